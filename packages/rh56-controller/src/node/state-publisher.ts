import { JOINT_NAMES, RAW_OPEN, rawToRadians, type GroupName } from '@taxelkit/inspire-core/internal';
import { MotorStates, type MotorState } from '@taxelkit/inspire-hand-msgs';
import { watchAtRate, type RosNode } from '@taxelkit/ros-runtime/internal';
import { JointState } from '@taxelkit/standard-msgs';
import { SIDES, type DrivenHand } from './driven-hand.js';
import type { ForceCalibration } from './force-calibration.js';
import { repeatingHeldRounds, roundsOnOwnAdapters, roundsOnSharedBus, STALE_POLL_MS } from './poll-rounds.js';

function motorState(read: (group: GroupName) => number): MotorState {
  const angle = read('angles');
  const force = read('forces');
  const limit = read('forceLimits');
  return {
    mode: 0,
    q: (angle / RAW_OPEN) * Math.PI,
    q_raw: angle,
    tau: force,
    tau_raw: force,
    tau_lim: limit,
    tau_lim_raw: limit,
    current: read('currents'),
    temperature: read('temperatures'),
    dq: NaN,
    dq_raw: NaN,
    ddq: NaN,
  };
}

/** Polls the hands at the given rate, or as fast as the bus allows, and publishes what each poll read. */
export function publishState(
  node: RosNode,
  hands: readonly DrivenHand[],
  firstRateHz: number,
  toNewtons: ForceCalibration,
  afterPoll: () => void,
): void {
  const states = node.createPublisher(MotorStates, 'hands/state');
  const jointStates = node.createPublisher(JointState, 'hands/joint_states');
  const forces = node.createPublisher(JointState, 'hands/forces');
  const joints = hands.flatMap(({ side, watcher }) =>
    JOINT_NAMES.map((joint, index) => ({
      side,
      joint,
      read: (group: GroupName) => watcher.value(group, index),
    })),
  );

  const publish = (): void => {
    const readerFor = (side: string, joint: string): ((group: GroupName) => number) =>
      joints.find((known) => known.side === side && known.joint === joint)?.read ?? (() => NaN);
    states.publish({
      motor_states: SIDES.flatMap((side) => JOINT_NAMES.map((joint) => motorState(readerFor(side, joint)))),
    });
    // Joints that were not read are left out: NaN would break robot_state_publisher's transforms.
    const present = joints.filter(({ read }) => !Number.isNaN(read('angles')));
    if (present.length === 0) return;
    const named = {
      header: { stamp: node.clock.now() },
      name: present.map(({ side, joint }) => `${side}_${joint}`),
    };
    jointStates.publish({
      ...named,
      position: present.map(({ joint, read }) => rawToRadians(joint, read('angles'))),
    });
    forces.publish({
      ...named,
      effort: present.map(({ side, joint, read }) => toNewtons(side, joint, read('forces'))),
    });
  };

  const haveOwnAdapters = new Set(hands.map(({ hand }) => hand.bus)).size > 1;
  const watchers = hands.map(({ watcher }) => watcher);
  let rateHz = firstRateHz;
  const periodMs = (): number => 1000 / rateHz;
  const round = haveOwnAdapters ? roundsOnOwnAdapters(watchers, periodMs) : roundsOnSharedBus(watchers);
  const poll = repeatingHeldRounds(round);
  const poller = watchAtRate(node, rateHz, async (isToPublish) => {
    await poll();
    if (!isToPublish) return;
    // A hand that is late shows what it read before, but not for long.
    if (haveOwnAdapters) for (const watcher of watchers) watcher.forgetFastReadings(STALE_POLL_MS);
    publish();
    afterPoll();
  });
  node.tune('publish_rate', {
    apply(newRateHz) {
      rateHz = newRateHz;
      poller.setRate(newRateHz);
    },
  });
}
