// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { $strip } from 'zod/v4/core';
import { NodeDefinition } from '@taxelkit/ros-runtime';
import type { TouchPad } from '@taxelkit/taxelkit-msgs';
import { ZodArray } from 'zod';
import { ZodDefault } from 'zod';
import { ZodEnum } from 'zod';
import { ZodNumber } from 'zod';
import { ZodObject } from 'zod';
import { ZodOptional } from 'zod';
import { ZodString } from 'zod';

interface Answer {
    closure: Closure;
    feltGoal: Closure;
    force: number;
    forcePerTravel: number;
}

export type Closure = number;

export const closureAt: (input: Travel, position: number) => Closure;

interface Demand {
    neededForce: number;
    overloadedSec: number;
    targetForce: number;
}

interface Feel {
    maxNormal: number;
    meanNormal: number;
    meanShear: number;
    minNormal: number;
    padCount: number;
    timeSec: number;
    touchedTaxelCount: number;
    touchingCount: number;
}

const FORCE_UNITS: readonly ["N", "counts"];

type ForceDefaults = Pick<ReflexSettings, 'minForce' | 'minTaxelForce' | 'fullSpeedForce'>;

type ForceUnit = (typeof FORCE_UNITS)[number];

export type GraspPhase = 'open' | 'closing' | 'holding' | 'empty' | 'lost' | 'fault';

export const graspReflexNode: NodeDefinition<ZodObject<    {
gripper: ZodDefault<ZodEnum<    {
position: "position";
interbotix: "interbotix";
inspire_ftp: "inspire_ftp";
}>>;
joint: ZodDefault<ZodString>;
open_position: ZodOptional<ZodNumber>;
closed_position: ZodOptional<ZodNumber>;
max_force: ZodOptional<ZodNumber>;
min_force: ZodOptional<ZodNumber>;
force_unit: ZodOptional<ZodEnum<    {
N: "N";
counts: "counts";
}>>;
pads: ZodDefault<ZodArray<ZodString>>;
shear_ratio: ZodDefault<ZodNumber>;
closing_speed: ZodOptional<ZodNumber>;
motor: ZodDefault<ZodString>;
side: ZodDefault<ZodString>;
}, $strip>, void>;

interface Grip extends Demand {
    answer: Answer;
    feltGoal: Closure;
    stiffness: Stiffness;
    touchingSec: number;
    untouchedSec: number;
}

export const INITIAL_STATE: ReflexState;

export const isGripping: (phase: GraspPhase) => boolean;

export interface PadSample {
    isInContact: boolean;
    isZeroing: boolean;
    normal: number;
    shear: number;
    touchedTaxelCount?: number;
}

interface Position {
    closure: Closure;
    timeSec: number;
}

export const positionAt: (input: Travel, closure: Closure) => number;

export type ReflexEvent =
/** `pads` has an entry for each pad of the gripper, which is `undefined` if this frame lacks that pad. */
    {
    kind: 'touch';
    timeSec: number;
    pads: readonly (PadSample | undefined)[];
} | {
    kind: 'position';
    timeSec: number;
    closure: Closure;
}
/** Time alone has passed. Send this every 20 ms or so, so that silence is noticed. */
| {
    kind: 'tick';
    timeSec: number;
} | {
    kind: 'grasp';
    timeSec: number;
} | {
    kind: 'release';
    timeSec: number;
}
/** Something else has gone wrong, such as a driver that cannot follow. */
| {
    kind: 'fail';
    timeSec: number;
    reason: string;
};

export interface ReflexSettings {
    closingSpeedPerSec: number;
    fullSpeedForce?: number;
    maxForce: number;
    maxLightGrip?: number;
    minForce: number;
    minTaxelForce?: number;
    shearRatio: number;
}

export interface ReflexState {
    feel: Feel | undefined;
    goal: Closure | undefined;
    grip: Grip | undefined;
    headway: (Position & {
        isStart: boolean;
    }) | undefined;
    phase: GraspPhase;
    position: Position | undefined;
    reason: string;
    touchProblem: string | undefined;
    zero: ZeroTrust;
}

export function sampleOf(pad: TouchPad): PadSample;

export function stepReflex(settings: ReflexSettings, before: ReflexState, event: ReflexEvent): ReflexState;

interface Stiffness {
    forcePerTravel: number;
    forceSquares: number;
    give: number;
    travelSquares: number;
    usualForce: number;
    usualTravel: number;
}

export interface Travel {
    closed: number;
    open: number;
}

interface Tuning {
    closingSpeedPerSec: number;
    forces: Readonly<Record<ForceUnit, ForceDefaults>>;
}

export function whyNotGrasp(state: ReflexState, timeSec: number): string | undefined;

export const XELA_TUNING: Tuning;

type ZeroTrust = {
    kind: 'doubted';
} | {
    kind: 'trusted';
    lastFeltClosure: Closure;
};
