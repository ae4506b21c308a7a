/**
 * How far the fingers are closed: 0 at the open position and 1 at the closed one. The controller knows no other unit of travel,
 * so it suits sliding and turning fingers alike.
 */
export type Closure = number;

export type GraspPhase = 'open' | 'closing' | 'holding' | 'empty' | 'lost' | 'fault';

/** All forces are one pad's load, in the pads' own unit. */
export interface ReflexSettings {
  /** No pad is squeezed harder than this. */
  maxForce: number;
  /** The lightest grip. */
  minForce: number;
  /** The grip is kept above the shear load divided by this. It must be below the friction coefficient of every object. */
  shearRatio: number;
  /** The fingers seek the object at this share of their travel in a second. */
  closingSpeedPerSec: number;
  /** The lightest grip is at least this for each touched taxel. A pad no longer detects a load that is spread thinner. */
  minTaxelForce?: number;
  /** The lightest grip is at most this, however many taxels are touched. The load may still ask for more. */
  maxLightGrip?: number;
  /** With a cap below this, the fingers close more slowly in proportion, so that their first touch stays under it too. */
  fullSpeedForce?: number;
}

export interface PadSample {
  isInContact: boolean;
  isZeroing: boolean;
  normal: number;
  /** The size of the shear load. It is NaN on a pad that measures none, which then gets the lightest grip. */
  shear: number;
  touchedTaxelCount?: number;
}

/** `timeSec` is when the event reached the controller, on a clock that never jumps. */
export type ReflexEvent =
  /** `pads` has an entry for each pad of the gripper, which is `undefined` if this frame lacks that pad. */
  | { kind: 'touch'; timeSec: number; pads: readonly (PadSample | undefined)[] }
  | { kind: 'position'; timeSec: number; closure: Closure }
  /** Time alone has passed. Send this every 20 ms or so, so that silence is noticed. */
  | { kind: 'tick'; timeSec: number }
  | { kind: 'grasp'; timeSec: number }
  | { kind: 'release'; timeSec: number }
  /** Something else has gone wrong, such as a driver that cannot follow. */
  | { kind: 'fail'; timeSec: number; reason: string };

/** The readings of all pads in one frame. */
export interface TouchSummary {
  timeSec: number;
  padCount: number;
  touchingCount: number;
  /** Of the pad that has the most. */
  touchedTaxelCount: number;
  minNormal: number;
  meanNormal: number;
  maxNormal: number;
  meanShear: number;
}

export interface Position {
  closure: Closure;
  timeSec: number;
}

/** How stiff the object, the pads and the servo are together. */
export interface Stiffness {
  /** The force for each whole travel of the goal. */
  forcePerTravel: number;
  /** The squares of the recent changes, added up over time. */
  travelSquares: number;
  forceSquares: number;
  /** How far the servo has lately stayed behind its goal. */
  give: number;
  /** Recent averages, from which the changes are measured. */
  usualTravel: number;
  usualForce: number;
}

/** How hard to grip, and why. */
export interface Demand {
  /** What the shear load has asked for of late. */
  neededForce: number;
  /** How long the grip has been lighter than the shear load asks. */
  overloadedSec: number;
  targetForce: number;
}

/** The last moment at which the fingers showed that they follow their goal. */
export interface Answer {
  closure: Closure;
  force: number;
  laggedGoal: Closure;
  /** A cautious stiffness, by which the goals since then are judged. */
  forcePerTravel: number;
}

/** What the controller keeps from the moment that the pads have the object between them. */
export interface Grip extends Demand {
  stiffness: Stiffness;
  /** The part of the goal that has had time to show in the readings. */
  laggedGoal: Closure;
  answer: Answer;
  /** How long the pads have touched without a break, and how long they have not. One of the two is 0. */
  touchingSec: number;
  untouchedSec: number;
}

/** Whether the pads' zero is known to hold no load. `closureAtLastFrame` is where the fingers were at the last frame. */
export type ZeroTrust = { kind: 'doubted' } | { kind: 'trusted'; closureAtLastFrame: Closure };

export interface ReflexState {
  phase: GraspPhase;
  /** Why it is `empty`, `lost` or in a `fault`. */
  reason: string;
  /** Where the fingers are to go. Until the first grasp or release there is none, so starting moves nothing. */
  goal: Closure | undefined;
  /** The last frame in which every pad had a reading. */
  touch: TouchSummary | undefined;
  /** What was wrong with the newest frame. */
  touchProblem: string | undefined;
  position: Position | undefined;
  /** Where the fingers were when they last moved, or at the start of the grasp if they have not. */
  lastProgress: (Position & { isStart: boolean }) | undefined;
  grip: Grip | undefined;
  zero: ZeroTrust;
}

/** What one step of the fingers is worked out from. */
export interface Moment {
  touch: TouchSummary;
  closure: Closure;
  goal: Closure;
  /** The time since the frame before. */
  stepSec: number;
}
