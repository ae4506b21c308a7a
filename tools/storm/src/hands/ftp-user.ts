import { RAW_OPEN } from '@taxelkit/inspire-core/internal';
import { SimulatedFtpBus } from '@taxelkit/inspire-ftp-hand';
import { HandCtrl, SendHandCommand } from '@taxelkit/inspire-hand-msgs';
import type { MessageInit } from '@taxelkit/ros-interfaces';
import type { Commander } from '../gateway-client.js';
import type { FtpCommand } from './events.js';
import type { FingerJudge } from './finger-judge.js';
import type { HandUser } from './hand-user.js';
import { ALL_JOINTS, CALL_TIMEOUT_MS, OBJECT, valuesFor } from './values.js';

const MODE = { angle: 1, limits: 12 };
/** For a sensor that reads 30 g too little, and for another moment of contact. */
const MARGIN = { grams: 30, share: 1.1 };
const CLOSING_MS = 2000;

const peaks = new Map<string, number>();

/** What a finger that never loses these limits presses with. */
function undisturbedPeak(force: number, speed: number): number {
  const key = `${force} ${speed}`;
  const known = peaks.get(key);
  if (known !== undefined) return known;
  const [hand] = new SimulatedFtpBus({ object: OBJECT, isIdeal: true }).hands.values();
  const finger = hand?.fingers.at(0);
  if (finger === undefined) throw new Error('The simulated hand has no finger');
  finger.write('forceLimit', force + MARGIN.grams);
  finger.write('speed', speed);
  finger.write('targetAngle', 0);
  finger.advanceTo(CLOSING_MS);
  peaks.set(key, finger.peakTrueForce);
  return finger.peakTrueForce;
}

/** Allows the force of the loosest limits that the finger was to keep at any time since then. */
function allowLoosest(judge: FingerJudge, sinceMs: number): void {
  const { forceLimit, speed } = judge.limits.loosestSince(sinceMs);
  judge.allow(MARGIN.share * undisturbedPeak(forceLimit, speed));
}

/** New limits also apply to a move that is under way, and may arrive one before the other. */
function allowForNewLimits(judges: readonly FingerJudge[]): void {
  for (const judge of judges) if (judge.allowedForce > 0) allowLoosest(judge, -Infinity);
}

/** Moves fingers and sets their limits, and expects no more force than those limits give. */
export class FtpUser implements HandUser<FtpCommand> {
  readonly isBusy = false;
  readonly #commander: Commander;
  readonly #judges: readonly FingerJudge[];
  readonly #commands: { publish(message: MessageInit<HandCtrl>): void };

  constructor(commander: Commander, judges: readonly FingerJudge[]) {
    this.#commander = commander;
    this.#judges = judges;
    this.#commands = commander.createPublisher(HandCtrl, 'inspire_hand/r/ctrl');
    for (const judge of judges) judge.onMove = ({ askedMs }) => allowLoosest(judge, askedMs);
  }

  act(command: FtpCommand): void {
    const message = this.#note(command);
    if (command.do === 'move' && command.by === 'service') void this.#call(message);
    else this.#commands.publish(message);
  }

  openAll(): void {
    this.act({ do: 'move', joints: ALL_JOINTS, angle: RAW_OPEN, by: 'topic' });
  }

  noteNewLimits(): void {
    allowForNewLimits(this.#judges);
  }

  leave(): void {
    // The hand may be left with some of the old limits, and some of the new.
    allowForNewLimits(this.#judges);
  }

  /** Tells the judges what the command asks, and gives it as a message. */
  #note(command: FtpCommand): MessageInit<HandCtrl> {
    const { joints, angle } = command;
    const judges = this.#judges.filter((_judge, joint) => joints.includes(joint));
    const move = { mode: angle === null ? 0 : MODE.angle, angle_set: valuesFor(joints, angle ?? -1) };
    if (angle !== null) for (const judge of judges) judge.permits.push({ angle, askedMs: performance.now() });
    if (command.do === 'move') return move;

    for (const judge of judges) judge.limits.give({ forceLimit: command.force, speed: command.speed });
    allowForNewLimits(judges);
    const limits = {
      force_set: valuesFor(joints, command.force),
      speed_set: valuesFor(joints, command.speed),
    };
    return { ...move, ...limits, mode: move.mode + MODE.limits };
  }

  async #call(command: MessageInit<HandCtrl>): Promise<void> {
    const service = 'inspire_hand/r/send_command';
    const options = { timeoutMs: CALL_TIMEOUT_MS };
    // A call fails when the driver shuts down.
    await this.#commander.callService(SendHandCommand, service, { command }, options).catch(() => undefined);
  }
}
