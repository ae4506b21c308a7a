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
  /** The fingers close no faster than this share of their travel in a second. */
  closingSpeedPerSec: number;
}

export interface PadSample {
  isInContact: boolean;
  isZeroing: boolean;
  normal: number;
  /** The size of the shear load. It is NaN on a pad that feels none, which then gets the lightest grip. */
  shear: number;
}

/** `timeSec` is when the event reached the controller, on a clock that never jumps. */
export type ReflexEvent = { timeSec: number } & (
  | /** `pads` has an entry for each pad of the gripper, which is `undefined` if this frame lacks that pad. */
    { kind: 'touch'; pads: readonly (PadSample | undefined)[] }
  | { kind: 'position'; closure: Closure }
  | /** Time alone has passed. Send this every 20 ms or so, so that silence is noticed. */
    { kind: 'tick' }
  | { kind: 'grasp' }
  | { kind: 'release' }
  | /** Something else has gone wrong, such as a driver that cannot follow. */
    { kind: 'fail'; reason: string }
);

/** What the pads feel together. */
export interface Feel {
  timeSec: number;
  touchingCount: number;
  padCount: number;
  meanNormal: number;
  maxNormal: number;
  meanShear: number;
}

/** What the controller has learnt about the object since all pads touched it. */
export interface Grip {
  /** The force for each whole travel of the fingers. */
  stiffness: number;
  /** How much movement that estimate rests on. */
  evidence: number;
  /** Slow averages of the position and the force. Changes are measured from them. */
  usualClosure: Closure;
  usualForce: number;
  /** Where the fingers are taken to have got to, on their way to the goal. */
  reachedGoal: Closure;
  /** The grip that the shear load has asked for of late. */
  neededForce: number;
  /** How long the grip has been too light for the shear load. */
  overloadedSec: number;
  targetForce: number;
}

export interface ReflexState {
  phase: GraspPhase;
  /** Why it is `empty`, `lost` or in a `fault`. */
  reason: string;
  /** Where the fingers are to go. Until the first grasp or release there is none, so starting moves nothing. */
  goal: Closure | undefined;
  /** The last frame in which every pad had a reading. */
  feel: Feel | undefined;
  /** What was wrong with the newest frame. */
  touchProblem: string | undefined;
  position: { closure: Closure; timeSec: number } | undefined;
  grip: Grip | undefined;
  /** The pads may have been zeroed with an object between them. They then read too little, so the cap would not hold. */
  isZeroDoubtful: boolean;
  /** When the fingers or the pads last showed that the grasp is getting somewhere. */
  progress: { closure: Closure; timeSec: number };
}
