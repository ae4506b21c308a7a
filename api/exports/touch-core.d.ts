// Written by `npm run api`. Do not edit it: everything here is promised to users.

export class CueMeter {
    constructor(taxelCount: number, input: Pick<SlipModel, 'quickSec' | 'slowSec'>);
    measure(loads: Float64Array, noises: Float64Array, elapsedSec: number): MeasuredCues | undefined;
    reset(): void;
}

export class FrameClock {
    step(sensorSec: number, stampSec: number): number;
}

export interface MeasuredCues {
    cues: SlipCues;
    stepSec: number;
}

export interface PadReading {
    activeCount: number;
    column: number;
    isInContact: boolean;
    isRead: boolean;
    isSlipping: boolean;
    isZeroing: boolean;
    normal: number;
    row: number;
    shearX: number;
    shearY: number;
    stuckTaxels: readonly number[];
}

export class PadTracker {
    constructor(kind: SensorKind, cells: readonly {
        row: number;
        column: number;
    }[], slipModel?: SlipModel);
    readonly cells: readonly {
        row: number;
        column: number;
    }[];
    get kind(): SensorKind;
    readonly loads: Float64Array;
    get noises(): Float64Array;
    setFloor(floor: number): void;
    tare(): void;
    update(raw: ArrayLike<number>, elapsedSec: number): PadReading;
}

export const SENSOR_KINDS: {
    readonly xelaCounts: {
        readonly unit: "counts";
        readonly axes: 3;
        readonly floor: 100;
        readonly creepShare: 0.06;
        readonly maxCreep: 300;
        readonly rails: readonly [0, 65535];
    };
    readonly xelaNewtons: {
        readonly unit: "N";
        readonly axes: 3;
        readonly floor: 0.1;
        readonly creepShare: 0.06;
        readonly maxCreep: 0.4;
        readonly rails: readonly [number, number];
    };
    readonly inspireFtp: {
        readonly unit: "counts";
        readonly axes: 1;
        readonly floor: 41;
        readonly creepShare: 0.14;
        readonly maxCreep: 400;
        readonly rails: readonly [-1, 4095];
    };
};

export interface SensorKind {
    axes: 1 | 3;
    creepShare: number;
    floor: number;
    maxCreep: number;
    rails: readonly [number, number];
    standardFloor?: number;
    unit: 'counts' | 'N';
}

export const SLIP_MODEL: SlipModel;

export class SlipAlarm {
    constructor(model: SlipModel);
    get isSlipping(): boolean;
    reset(): void;
    update(cues: SlipCues, stepSec: number): void;
}

export interface SlipCues {
    ageSec: number;
    loadChange: number;
    patternChange: number;
}

export interface SlipModel {
    bias: number;
    endScore: number;
    quickSec: number;
    slowSec: number;
    startScore: number;
    weights: SlipCues;
}

export function withFloor(kind: SensorKind, floor: number): SensorKind;
