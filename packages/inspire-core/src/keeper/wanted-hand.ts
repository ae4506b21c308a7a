import { WantedGoals } from '@taxelkit/device-link';
import { POSITION_PER_ANGLE, RAW_OPEN } from '../joints/joints.js';
import { LIMIT_GROUPS, MOVE_GROUPS, type HandWishes, type LimitGroup, type MoveGroup } from './hand-port.js';
import { Limits } from './limits.js';

const givenJoints = (values: readonly number[] = []): [joint: number, value: number][] =>
  [...values.entries()].filter(([, value]) => value >= 0);

/** A stream's steps are smaller than this raw angle. */
const RETREAT_ANGLE = 100;

const toAngle = (group: MoveGroup, value: number): number =>
  group === 'targetAngles' ? value : RAW_OPEN - value / POSITION_PER_ANGLE;

export interface AskedMoves {
  joints: readonly number[];
  /** Calls them off, unless newer ones have replaced them. */
  withdraw(): void;
}

/** All that is wanted of a hand. Nothing here sends a byte. */
export class WantedHand {
  readonly limits: Readonly<Record<LimitGroup, Limits>>;
  /** The stops of `targetAngles` mean "hold here". */
  readonly goals: Readonly<Record<MoveGroup, WantedGoals<number>>> = {
    targetAngles: new WantedGoals(),
    targetPositions: new WantedGoals(),
  };

  /** For each finger, the most closed target that the hand may have. */
  readonly #deepestAngles = new Map<number, number>();

  constructor(writesSingleLimits: boolean) {
    this.limits = {
      forceLimits: new Limits('forceLimits', writesSingleLimits),
      speeds: new Limits('speeds', writesSingleLimits),
    };
  }

  get hasMoves(): boolean {
    return MOVE_GROUPS.some((group) => this.goals[group].moves.size > 0);
  }

  get awaitsHold(): boolean {
    return this.goals.targetAngles.stops.size > 0;
  }

  /** A grip has ended, and its fingers do not have their own limits back. */
  get isGivingBack(): boolean {
    return LIMIT_GROUPS.some((group) => this.limits[group].isGivingBack);
  }

  get hasWork(): boolean {
    const hasDueLimit = LIMIT_GROUPS.some((group) => this.limits[group].hasWork);
    return this.hasMoves || this.awaitsHold || this.isGivingBack || hasDueLimit;
  }

  /** The newest wins for each joint and group. */
  ask(wishes: HandWishes, askedMs: number, isBorrowed: boolean): AskedMoves {
    if (!isBorrowed) this.#holdBeforeRise(wishes);
    for (const group of LIMIT_GROUPS)
      for (const [joint, value] of givenJoints(wishes[group]))
        this.limits[group].ask(joint, value, isBorrowed, askedMs);

    const moves = MOVE_GROUPS.flatMap((group) =>
      givenJoints(wishes[group]).map(([joint, value]) => ({ goals: this.goals[group], joint, value })),
    );
    for (const { joint } of moves) this.#withdrawMove(joint);
    const withdrawals = moves.map(({ goals, joint, value }) => {
      goals.move(joint, value, askedMs);
      const move = goals.moves.get(joint);
      return () => goals.withdrawMove(joint, move);
    });
    return {
      joints: moves.map(({ joint }) => joint),
      withdraw: () => withdrawals.forEach((withdraw) => withdraw()),
    };
  }

  /** A finger that stopped on force still has a target further in, and would go there under its old limit. */
  giveBack(joints: readonly number[]): void {
    for (const joint of joints) {
      this.#withdrawMove(joint);
      this.goals.targetAngles.stop(joint);
      for (const group of LIMIT_GROUPS) this.limits[group].giveBack(joint);
    }
  }

  /** Until a move is acknowledged, the hand may have either it or the one before. */
  noteWritten(group: MoveGroup, joint: number, value: number, isAcknowledged: boolean): void {
    const before = isAcknowledged ? RAW_OPEN : (this.#deepestAngles.get(joint) ?? RAW_OPEN);
    this.#deepestAngles.set(joint, Math.min(before, toAngle(group, value)));
  }

  /** Lets the waiting moves and limits wait this much longer before they are too old. */
  extendDeadlines(durationMs: number): void {
    for (const group of LIMIT_GROUPS) this.limits[group].extendDeadlines(durationMs);
    for (const group of MOVE_GROUPS)
      for (const move of this.goals[group].moves.values())
        move.askedMs = Math.min(performance.now(), move.askedMs + durationMs);
  }

  /** Returns the joints whose moves were too old. */
  dropStaleMoves(): number[] {
    return MOVE_GROUPS.flatMap((group) => this.goals[group].dropStaleMoves());
  }

  /** Limits arrive before their move. A finger that is told to open faster must not close faster until then. */
  #holdBeforeRise(wishes: HandWishes): void {
    const rises = (joint: number): boolean =>
      LIMIT_GROUPS.some((group) => this.limits[group].mayBeRise(joint, wishes[group]?.[joint] ?? -1));
    for (const group of MOVE_GROUPS) {
      for (const [joint, value] of givenJoints(wishes[group])) {
        const retreat = toAngle(group, value) - (this.#deepestAngles.get(joint) ?? RAW_OPEN);
        if (retreat > RETREAT_ANGLE && rises(joint)) this.goals.targetAngles.stop(joint);
      }
    }
  }

  #withdrawMove(joint: number): void {
    for (const group of MOVE_GROUPS) this.goals[group].withdrawMove(joint);
  }
}
