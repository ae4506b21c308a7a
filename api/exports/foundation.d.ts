// Written by `npm run api`. Do not edit it: everything here is promised to users.

import type { Server } from 'node:net';
import { z } from 'zod';

export interface AdjustableTicker extends Ticker {
    setPeriod(periodMs: number): void;
}

export function callExactlyAt(dueMs: number, callback: () => void): PendingCall;

export function callRoughlyAt(dueMs: number, callback: () => void): PendingCall;

export function checkKeys(file: YamlFile, path: YamlPath, knownKeys: readonly string[], format: YamlFormat): string[];

export function describeError(error: unknown): string;

export function didYouMean(misspelt: string, candidates: Iterable<string>): string;

export function editDistance(first: string, second: string): number;

export function expandHome(path: string): string;

export function findMeantName(written: string, knownNames: readonly string[], givenNames?: readonly string[]): string | undefined;

export function hasCode(error: unknown, code: string): boolean;

export const inNaturalOrder: (x: string, y: string) => number;

export const isLate: (arrivedMs: number) => boolean;

export function isRemark(file: YamlFile, path: YamlPath, format: YamlFormat): boolean;

export function isYamlMap(value: unknown): value is Record<string, unknown>;

export const kindOfMistake: (text: string) => string;

export const lateCommandError: () => TaxelkitError;

export const lettersOf: (name: string) => string;

export function listen(server: Server, input: ListenOptions): Promise<number>;

export interface ListenOptions {
    host: string;
    hostSetting: string;
    port: number;
    portSetting: string;
}

export interface Logger {
    debug(text: string): void;
    error(text: string): void;
    info(text: string): void;
    warn(text: string): void;
}

export const MAX_COMMAND_AGE_MS = 250;

export interface PendingCall {
    cancel(): void;
}

export function readTextChunks(path: string): AsyncGenerator<string, void>;

export function readTextFile(path: string, maxCharacters: number): Promise<string>;

export const silentLogger: Logger;

export function sleep(durationMs: number, signal?: AbortSignal): Promise<void>;

export class StallWatch {
    arrivedMs(): number;
    stop(): void;
}

export function startAdjustableTicker(options: TickerOptions, onTick: () => void): AdjustableTicker;

export function startTicker(options: TickerOptions, onTick: () => void): Ticker;

export class TaxelkitError extends Error {
    constructor(code: string, message: string, options?: ErrorOptions);
    readonly code: string;
    readonly name: string;
}

export interface Ticker {
    stop(): void;
}

export interface TickerOptions {
    catchUpMs?: number;
    isExact?: boolean;
    periodMs: number;
}

export class UsageError extends TaxelkitError {
    readonly name = "UsageError";
}

export class WarningCounter {
    constructor(logger: Pick<Logger, 'warn'>);
    warn(kind: string, text: string): void;
}

export function wordsOf(name: string): string[];

export const yamlBoolean: z.ZodCodec<z.ZodString, z.ZodBoolean>;

export class YamlFile {
    constructor(name: string, text: string);
    at(path: YamlPath): unknown;
    describeUnknownKeys(path: YamlPath, knownKeys: readonly string[]): string[];
    error(path: YamlPath, problem: string): TaxelkitError;
    isAnchorHolder(path: YamlPath): boolean;
    locate(path: YamlPath): string;
    readonly name: string;
    parse<Value>(schema: z.ZodType<Value>, path?: YamlPath): Value;
    static read(path: string): Promise<YamlFile>;
    refuseDecimalCommas(path: YamlPath): void;
    readonly value: unknown;
}

export interface YamlFormat {
    isSetting?: (value: unknown) => boolean;
    keys: readonly string[];
}

export const yamlName: z.ZodString;

export const yamlNumber: z.ZodPipe<z.ZodString, z.ZodTransform<number, string>>;

export type YamlPath = readonly PropertyKey[];
