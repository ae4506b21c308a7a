// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { Logger } from '@taxelkit/foundation';

export class Broadcaster {
    constructor(logger: Logger);
    broadcast(text: string): void;
    get clientCount(): number;
    close(): Promise<void>;
    listen(host: string, port: number): Promise<number>;
    skippedFrames: number;
}

export interface FrameTemplate {
    frame: XelaFrame;
    json: string;
}

export class FrameWriter {
    constructor(reference: FrameTemplate, valuesFor: (base: XelaModule, index: number) => ModuleValues, warmupSec?: number);
    next(runningSec: number, wallTimeSec: number): string;
}

export type ModuleValues = (elapsedSec: number) => {
    counts?: number[];
    forcesN?: number[];
};

export function seededUniform(seed: number): () => number;

interface XelaFrame {
    declaredModuleCount: number | undefined;
    message: number;
    modules: XelaModule[];
}

interface XelaModule {
    counts: readonly number[];
    declaredTaxelCount: number | undefined;
    forcesN: readonly number[];
    model: string;
    sensorPos: number;
    temperaturesK: readonly number[];
    timeSec: number | undefined;
}
