// Written by `npm run api`. Do not edit it: everything here is promised to users.

import type { Cell } from '@taxelkit/xela-core/geometry';
import type { Header } from '@taxelkit/standard-msgs';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { NodeDefinition } from '@taxelkit/ros-runtime';
import { PadReading } from '@taxelkit/touch-core';
import { PadTracker } from '@taxelkit/touch-core';
import { SENSOR_KINDS } from '@taxelkit/touch-core';
import { SensorKind } from '@taxelkit/touch-core';
import type { WarningCounter } from '@taxelkit/foundation';
import { z } from 'zod';

export const DEFAULT_FLOORS: XelaFloors;

type KindName = keyof typeof SENSOR_KINDS;

export const MAX_FLOORS: XelaFloors;

export type { Pad };
class Pad {
    constructor(name: string, kind: SensorKind, frame: PadFrame);
    get centre(): {
        x: number;
        y: number;
    };
    fits(kind: SensorKind, input: PadFrame): boolean;
    isOfKind(input: SensorKind): boolean;
    readonly name: string;
    readonly pitch: Cell;
    reading: PadReading;
    readonly size: Cell;
    stepSec: number;
    timeSec: number;
    readonly tracker: PadTracker;
    update(input: PadFrame, stampSec: number): void;
}

export interface PadFrame {
    kind: KindName;
    name: string;
    readCounts?(): number[];
    sensorTimeSec?: number;
    shape(): {
        cells: readonly Cell[];
        pitchMm?: Cell;
    };
    values: ArrayLike<number>;
}

export { PadReading }

export class PadTable {
    constructor(floors: XelaFloors, warnings: WarningCounter);
    get pads(): Pad[];
    setFloor(kindName: KindName, floor: number): void;
    tare(): void;
    update(topic: string, frames: readonly PadFrame[], stampSec: number): Pad[];
}

export { PadTracker }

export { SENSOR_KINDS }

export { SensorKind }

export const TAXEL_TYPE_NAMES: readonly string[];

export interface TaxelMessage {
    frames: PadFrame[];
    header: Header | undefined;
}

export type TaxelReader = (cdr: Uint8Array) => TaxelMessage;

export function taxelReaderFor(recorded: MessageType): TaxelReader | undefined;

export const touchProcessorNode: NodeDefinition<z.ZodObject, void>;

export interface XelaFloors {
    counts: number;
    newtons: number;
}

export const xelaFrames: (cdr: Uint8Array) => TaxelMessage;
