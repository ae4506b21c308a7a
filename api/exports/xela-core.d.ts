// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { EventEmitter } from 'node:events';
import { Logger } from '@taxelkit/foundation';

export function allegroJointMap(side: HandSide): JointMap;

export interface AllegroTaxel extends Cell {
    jointName: string;
    model: string;
    sensorPos: number;
}

export function allegroTaxels(side: HandSide): AllegroTaxel[];

export type CaptureEntry =
/** `json` is the frame as the file has it, made strict. */
    {
    kind: 'frame';
    frame: XelaFrame;
    json: string;
} | ({
    kind: 'drop';
} & Drop);

export interface CaptureOptions extends CsvModelOptions {
    times?: 'needed' | 'paced' | 'unused';
}

export class CapturePlayer extends EventEmitter<FrameSourceEvents> implements FrameSource {
    constructor(options: CapturePlayerOptions);
    readonly origin: string;
    run(signal: AbortSignal): Promise<void>;
    setInterval(intervalMs: number): void;
    status: SourceStatus;
}

export interface CapturePlayerOptions extends Pick<CaptureOptions, 'csvModel' | 'handSide'> {
    ignoresTimes?: boolean;
    intervalMs: number;
    logger?: Logger;
    loop: boolean;
    path: string;
}

export interface Cell {
    column: number;
    row: number;
}

export function createGripperMapper(input: FrameIdConfig): FrameMapper;

export function createHandMapper(joints: JointMap, side: HandSide): FrameMapper;

interface CsvModelOptions {
    csvModel?: string;
    fallbackCsvModel?: string;
    handSide?: HandSide;
    onModelGuessed?: (model: string, taxelCount: number) => void;
}

export function decodeFrame(json: string | Buffer): DecodeResult;

export function decodeLikeVendor(json: string | Buffer, onLeftOut: (detail: string) => void): DecodeResult;

export type DecodeResult = {
    kind: 'frame';
    frame: XelaFrame;
} | {
    kind: 'greeting';
} | ({
    kind: 'drop';
} & Drop);

export const DEFAULT_SERVER_PORT = 5000;

export interface Drop {
    detail: string;
    reason: DropReason;
}

export const DROP_REASONS: readonly ["too_large", "invalid_json", "invalid_csv", "missing_field", "invalid_field", "out_of_range", "no_usable_module"];

export type DropReason = (typeof DROP_REASONS)[number];

export function formatHexCounts(counts: readonly number[]): string;

export interface FrameIdConfig {
    framePrefix: string;
    models: ReadonlyMap<string, ModelFrameIds>;
}

export type FrameMapper = (frame: XelaFrame, report: (issue: MappingIssue) => void) => MappedModule[];

export interface FrameSource extends EventEmitter<FrameSourceEvents> {
    readonly origin: string;
    run(signal: AbortSignal): Promise<void>;
    readonly status: SourceStatus;
}

interface FrameSourceEvents {
    drop: [drop: Drop];
    frame: [frame: XelaFrame];
}

export function guessModel(taxelCount: number): string | undefined;

export const HAND_CELLS: ReadonlyMap<string, Cell>;

export type HandSide = 'left' | 'right';

export function handSideOfModel(model: string): HandSide | undefined;

export type JointMap = readonly {
    taxelIndex: number;
    sensorPos: number;
    model: string;
    jointName: string;
}[];

export function loadFrameIdConfig(path: string, logger?: Logger): Promise<FrameIdConfig>;

export function loadJointMap(path: string, side: HandSide, logger?: Logger): Promise<JointMap>;

export interface MappedModule {
    layout: ModuleLayout;
    source: XelaModule;
}

export interface MappingIssue {
    detail: string;
    kind: 'unknown_model' | 'count_mismatch' | 'other_hand';
    model: string;
}

export const MAX_FRAME_BYTES: number;

interface ModelFrameIds {
    naming: {
        names: readonly string[];
    } | {
        generatedModel: string;
    };
    taxelCount: number | undefined;
}

export function moduleKeys(packet: object): string[];

export interface ModuleLayout {
    readonly frameIds: readonly string[];
    readonly model: string;
    readonly sensorPos: number;
    readonly taxelIndices: readonly number[];
}

export interface ModuleShape {
    cells: readonly Cell[];
    model: string;
    pitchMm?: {
        row: number;
        column: number;
    };
}

export function moduleShape(model: string): ModuleShape | undefined;

export function readCapture(path: string, options?: CaptureOptions): AsyncGenerator<CaptureEntry, void>;

export function refusePipe(path: string, verb: 'play' | 'read'): void;

export function serverUrl(host: string, port: number): string | undefined;

export interface SourceStatus {
    detail: string;
    reconnections: number;
    state: 'waiting' | 'streaming' | 'finished';
}

export function taxelCells(model: string, taxelCount: number, frameIds?: readonly string[]): readonly Cell[];

export function temperatureCelsius(kelvin: number | undefined): number;

export class XelaClient extends EventEmitter<FrameSourceEvents> implements FrameSource {
    constructor(input: XelaClientOptions);
    readonly origin: string;
    run(signal: AbortSignal): Promise<void>;
    status: SourceStatus;
}

export interface XelaClientOptions {
    decode?: (json: Buffer) => DecodeResult;
    fallbackUrls?: () => readonly string[];
    logger?: Logger;
    onDisconnect?: () => void;
    refusedAdvice?: string;
    silenceTimeoutMs?: number;
    url: string;
}

export interface XelaFrame {
    declaredModuleCount: number | undefined;
    message: number;
    modules: XelaModule[];
}

export interface XelaModule {
    counts: readonly number[];
    declaredTaxelCount: number | undefined;
    forcesN: readonly number[];
    model: string;
    sensorPos: number;
    temperaturesK: readonly number[];
    timeSec: number | undefined;
}
