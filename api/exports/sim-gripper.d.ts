// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { NodeDefinition } from '@taxelkit/ros-runtime';
import { z } from 'zod';

export function findThing(name: string): Thing;

export class GripperWorld {
    constructor(thing: Thing, servo?: Partial<Servo>);
    begin(motion: Motion): string | undefined;
    dispose(): void;
    get isResting(): boolean;
    load(): Promise<void>;
    readonly padLoadsN: readonly Float64Array[];
    setGoal(fingerM: number): void;
    step(seconds: number): void;
    readonly thing: Thing;
    get truth(): Truth;
}

export function leastForceN(input: Pick<Thing, 'massKg' | 'friction'>, accelerationMPerSec2?: number): number;

export type Motion = 'lifting' | 'shaking' | 'filling';

export const MOTION_SEC: Readonly<Record<Motion, number>>;

export const OPEN_M = 0.04;

export class PadSkin {
    constructor(seed: number);
    read(loadsN: Float64Array): number[];
}

interface Pose {
    fingerM: number;
    liftM: number;
    thingYM: number;
    thingZM: number;
}

export function randomThing(seed: number): Thing;

export interface Servo {
    lagSec: number;
    maxSpeedMPerSec: number;
}

export const SHAKE_M_PER_SEC2: number;

export const SHELF: readonly Thing[];

export interface SimGripperHandle {
    port: number;
    truth(): Truth;
}

export const simGripperNode: NodeDefinition<z.ZodObject, SimGripperHandle>;

export interface Thing {
    crushForceN: number;
    friction: number;
    heightM: number;
    massKg: number;
    name: string;
    offsetM: number;
    shape: 'box' | 'cylinder' | 'egg';
    stiffnessNPerM: number;
    widthM: number;
}

export interface Truth extends Pose {
    activity: Motion | 'resting';
    gripForceN: number;
    isCrushed: boolean;
    isDropped: boolean;
    leastForceN: number;
    massKg: number;
    padZM: number;
    peakForceN: number;
    slidM: number;
}
