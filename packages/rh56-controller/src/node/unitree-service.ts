import { JOINT_COUNT, JOINT_NAMES, LEAVE_ALONE, RAW_OPEN } from '@taxelkit/inspire-core/internal';
import type { Health, RosNode } from '@taxelkit/ros-runtime';
import type { DdsParticipant } from '@taxelkit/unitree-dds';
import { SIDES, type DrivenHand } from './driven-hand.js';
import { COMMAND_TOPIC, STATE_TOPIC, type UnitreeMotorState } from './unitree-topics.js';

const MOTOR_COUNT = SIDES.length * JOINT_COUNT;

const NEVER_READ: UnitreeMotorState = {
  mode: 0,
  q: NaN,
  dq: NaN,
  ddq: NaN,
  tau_est: NaN,
  q_raw: NaN,
  dq_raw: NaN,
  ddq_raw: NaN,
  temperature: 0,
  lost: 0,
  reserve: [0, 0],
};

function toSetpoint({ q }: { q: number }): number {
  if (Number.isNaN(q)) return LEAVE_ALONE;
  return Math.round(RAW_OPEN * Math.min(1, Math.max(0, q)));
}

/** Stands in for Unitree's dfx_inspire_service, whose client is xr_teleoperate. */
export class UnitreeService {
  readonly #node: RosNode;
  readonly #hands: readonly DrivenHand[];
  readonly #writeState: (sample: { states: UnitreeMotorState[] }) => void;
  readonly #motors = SIDES.flatMap((side) =>
    JOINT_NAMES.map((_, joint) => ({ side, joint, state: { ...NEVER_READ } })),
  );
  readonly #counts = { commands: 0, commands_refused: 0 };

  constructor(node: RosNode, dds: DdsParticipant, hands: readonly DrivenHand[]) {
    this.#node = node;
    this.#hands = hands;
    this.#writeState = dds.createWriter(STATE_TOPIC);
    node.onStart(() =>
      dds.subscribe(COMMAND_TOPIC, ({ cmds }, { arrivedMs }) => {
        if (!node.stopSignal.aborted) this.#obey(cmds, arrivedMs);
      }),
    );
    node.reportHealth('Unitree DDS', () => this.#health());
  }

  /** Call it after each poll. A motor that went unread keeps its last `q`, and its `lost` rises. */
  publishState(): void {
    for (const { side, joint, state } of this.#motors) {
      const hand = this.#hands.find((candidate) => candidate.side === side);
      const angle = hand?.watcher.value('angles', joint) ?? NaN;
      if (Number.isNaN(angle)) state.lost += 1;
      else state.q = angle / RAW_OPEN;
    }
    if (this.#hasReadFirstHand()) this.#writeState({ states: this.#motors.map(({ state }) => state) });
  }

  /** xr_teleoperate starts once a `q` of the right hand is not 0. NaN would start it with that hand missing. */
  #hasReadFirstHand(): boolean {
    return this.#motors.some(({ side, state }) => side === this.#hands[0]?.side && !Number.isNaN(state.q));
  }

  #obey(motors: readonly { q: number }[], askedMs: number): void {
    this.#counts.commands += 1;
    if (motors.length !== MOTOR_COUNT) {
      this.#counts.commands_refused += 1;
      this.#node.warnings.warn(
        'DDS command length',
        `Refused a command on ${COMMAND_TOPIC.topicName} with ${motors.length} joints: it takes ${MOTOR_COUNT}, the right hand's first`,
      );
      return;
    }
    for (const hand of this.#hands) {
      const first = SIDES.indexOf(hand.side) * JOINT_COUNT;
      hand.stream(motors.slice(first, first + JOINT_COUNT).map(toSetpoint), askedMs);
    }
  }

  #health(): Health {
    const report = { hardwareId: COMMAND_TOPIC.topicName, values: { ...this.#counts } };
    if (this.#hasReadFirstHand()) return { ...report, level: 'ok', message: 'Ready' };
    const message = `No state is published until the ${this.#hands[0]?.side ?? ''} hand has answered`;
    return { ...report, level: 'warn', message };
  }
}
