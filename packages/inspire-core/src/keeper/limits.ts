import { KnownValues } from '@taxelkit/device-link';
import { TaxelkitError } from '@taxelkit/foundation';
import { LEAVE_ALONE } from '../joint-values.js';
import { isAtRest } from '../joints/faults.js';
import { JOINT_NAMES } from '../joints/joints.js';
import { FingerLimit } from './finger-limit.js';
import type { LimitGroup } from './hand-port.js';
import type { Round } from './round.js';

/** How the limit that the hand last confirmed compares with the wanted one. */
type LimitState = 'unknown' | 'too high' | 'too low' | 'in place';

/** What a round does about one finger's limit. */
export interface LimitTask {
  joint: number;
  value: number;
  /** A higher limit can set a stopped finger going, so only a fresh command or the end of a grip allows one. */
  mayRise: boolean;
  /** A finger marked `leave` may still be written, if the read for another finger shows that its limit is wrong. */
  step: 'leave' | 'read first' | 'write';
}

function stateOf(known: number | undefined, wanted: number): LimitState {
  if (known === undefined) return 'unknown';
  if (known === wanted) return 'in place';
  return known > wanted ? 'too high' : 'too low';
}

const isDue = ({ step }: LimitTask): boolean => step !== 'leave';

/** The six speeds or the six force limits of a hand: what each finger should have, and what it is known to have. */
export class Limits {
  /** Called when a reading shows that the hand has lost a value that it had. */
  onLost: () => void = () => undefined;
  readonly #group: LimitGroup;
  readonly #writesSingleLimits: boolean;
  readonly #fingers = JOINT_NAMES.map(() => new FingerLimit());
  readonly #known = new KnownValues<number>();
  #awaitsFirstReading = false;
  #trustsPowerOn = true;

  constructor(group: LimitGroup, writesSingleLimits: boolean) {
    this.#group = group;
    this.#writesSingleLimits = writesSingleLimits;
  }

  /** Undefined while a finger's value has been neither given nor found. */
  get values(): number[] | undefined {
    const values = this.#fingers.flatMap(({ value }) => value ?? []);
    return values.length === JOINT_NAMES.length ? values : undefined;
  }

  /** True if the hand is known to lack a value, or is not known to have one that was given. */
  get differs(): boolean {
    return this.#fingers.some(({ value, isGiven }, joint) => {
      const known = this.#known.get(joint);
      return known === undefined ? isGiven : known !== value;
    });
  }

  get isGivingBack(): boolean {
    return this.#fingers.some(({ isReturning }) => isReturning);
  }

  get hasWork(): boolean {
    return this.#awaitsFirstReading || this.plan([]).some(isDue);
  }

  get lacksPowerOn(): boolean {
    return this.#fingers.some(({ powerOn }) => powerOn === undefined);
  }

  /** The next round reads what the hand has, before any move. */
  find(): void {
    this.#awaitsFirstReading = true;
  }

  ask(joint: number, value: number, isBorrowed: boolean, askedMs: number): void {
    this.#fingers[joint]?.ask(value, isBorrowed, askedMs);
    this.#known.forget(joint);
  }

  mayBeRise(joint: number, value: number): boolean {
    return this.#fingers[joint]?.mayBeRise(value) ?? false;
  }

  extendDeadlines(durationMs: number): void {
    for (const finger of this.#fingers) finger.extendDeadline(durationMs);
  }

  giveBack(joint: number): void {
    this.#fingers[joint]?.giveBack();
    this.#known.forget(joint);
  }

  notePowerOn(values: readonly number[]): void {
    for (const [joint, finger] of this.#fingers.entries()) finger.powerOn = values[joint];
  }

  /** The hand's stored settings may have changed, so any limit may now be lost in a dip. `written` are the new ones, if known. */
  distrustPowerOn(written: readonly number[] = []): void {
    this.#trustsPowerOn = false;
    for (const [joint, value] of written.entries())
      if (value >= 0) this.#fingers[joint]?.expectPowerOn(value);
  }

  forgetKnown(): void {
    this.#known.forgetAll();
  }

  /** True if a power dip could change the value of one of these fingers. */
  isAtRisk(joints: readonly number[]): boolean {
    return joints.some((joint) => !this.#trustsPowerOn || this.#fingers[joint]?.survivesDip !== true);
  }

  /** The tasks of the next round, for the fingers whose limit has been given or found. */
  plan(movingJoints: readonly number[]): LimitTask[] {
    return this.#fingers.flatMap(
      (finger, joint) => this.#taskFor(finger, joint, movingJoints.includes(joint)) ?? [],
    );
  }

  /** Brings the hand's limits to the planned ones. */
  async apply(planned: readonly LimitTask[], round: Round): Promise<void> {
    const due = planned.filter(isDue);
    if (due.length === 0 && !this.#awaitsFirstReading) return;
    const coversGroup = this.#writesSingleLimits || due.length === JOINT_NAMES.length;
    const needsRead =
      this.#awaitsFirstReading || !coversGroup || due.some(({ step }) => step === 'read first');
    for (const { joint, value } of due) this.#fingers[joint]?.noteTried(value);

    const present = needsRead ? await this.#read(round) : undefined;
    const tasks = present === undefined ? due : await this.#chooseWrites(planned, present, round);
    if (tasks.length > 0) await this.#write(tasks, present, round);
    for (const [joint, finger] of this.#fingers.entries()) {
      const known = this.#known.get(joint);
      if (known !== undefined) finger.noteConfirmed(known);
    }
  }

  #taskFor(finger: FingerLimit, joint: number, isMoving: boolean): LimitTask | undefined {
    const { value } = finger;
    if (value === undefined) return undefined;
    const mayRise = isMoving || finger.mayRise;
    const leave: LimitTask = { joint, value, mayRise, step: 'leave' };
    const enforce: LimitTask = { ...leave, step: mayRise && finger.needsNoRead ? 'write' : 'read first' };
    switch (stateOf(this.#known.get(joint), value)) {
      case 'unknown':
      case 'too high':
        return enforce;
      case 'too low':
        return mayRise ? enforce : leave;
      case 'in place':
        // Rule 2: a power dip can be too short to notice, so a limit that it could change is checked before each move.
        return isMoving && this.isAtRisk([joint]) ? enforce : leave;
    }
  }

  async #read(round: Round): Promise<number[]> {
    const replies = JOINT_NAMES.map((_name, joint) => this.#known.expect(joint));
    let present: number[] = [];
    try {
      present = await round.read(this.#group);
    } finally {
      for (const [joint, settle] of replies.entries()) settle(present[joint]);
    }
    this.#awaitsFirstReading = false;
    const losses = present.map((value, joint) => this.#fingers[joint]?.noteReading(value));
    if (losses.includes(true)) this.onLost();
    return present;
  }

  /** A limit is lowered at any time. It is raised late only if no finger is short of its target, so that none starts. */
  async #chooseWrites(
    planned: readonly LimitTask[],
    present: readonly number[],
    round: Round,
  ): Promise<LimitTask[]> {
    const wrong = planned.filter(({ joint, value }) => {
      const finger = this.#fingers[joint];
      const isAdopted = finger?.isGiven === false && finger.value === present[joint];
      return present[joint] !== value && !isAdopted;
    });
    const harmless = wrong.filter(({ joint, value, mayRise }) => mayRise || value < Number(present[joint]));
    if (harmless.length > 0 || wrong.length === 0 || round.hasMoves) return harmless;
    const statuses = await round.read('statuses');
    return statuses.every(isAtRest) ? wrong : [];
  }

  async #write(
    tasks: readonly LimitTask[],
    present: readonly number[] | undefined,
    round: Round,
  ): Promise<void> {
    // For limits, -1 is not known to leave a finger alone. Where all six are written, the others get what they have.
    const others = this.#writesSingleLimits ? undefined : present;
    const values = JOINT_NAMES.map(
      (_name, joint) => tasks.find((task) => task.joint === joint)?.value ?? others?.[joint] ?? LEAVE_ALONE,
    );
    for (const { joint } of tasks) this.#known.forget(joint);
    const replies = tasks.map(({ joint, value }) => ({ value, settle: this.#known.expect(joint) }));
    let isConfirmed = false;
    try {
      await round.write(this.#group, values);
      const readBack = round.trustsAcknowledgement ? values : await round.read(this.#group);
      isConfirmed = tasks.every(({ joint, value }) => readBack[joint] === value);
    } finally {
      for (const { value, settle } of replies) settle(isConfirmed ? value : undefined);
    }
    if (!isConfirmed)
      throw new TaxelkitError('WRITE_LOST', 'The hand acknowledged a limit that it does not have');
  }
}
