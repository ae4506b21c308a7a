// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { Logger } from '@taxelkit/foundation';
import { z } from 'zod';

export class Bus {
    constructor(target: LinkTarget, logger?: Logger);
    close(): Promise<void>;
    readonly counts: {
        timeouts: number;
        discardedBytes: number;
        reconnections: number;
    };
    get downReason(): string | undefined;
    expectsSilence: boolean;
    get healthValues(): Record<string, number>;
    get heldMs(): number;
    get isClosed(): boolean;
    readonly name: string;
    open(): Promise<void>;
    openOrClose(): Promise<void>;
    request<Reply>(request: BusRequest<Reply>): Promise<Reply>;
    send(frame: Uint8Array): Promise<void>;
    get sharingProblem(): string | undefined;
    whenNotHeld(): Promise<void>;
    get yieldedMs(): number;
}

export interface BusRequest<Reply> {
    findReply: (received: Uint8Array) => ReplySearch<Reply>;
    frame: Uint8Array;
    isLateReply?: (received: Uint8Array) => boolean;
    isStillWanted?: () => boolean;
    isUrgent?: boolean;
    onSent?: (sentMs: number) => void;
    replyTimer?: ReplyTimer;
    silenceMs?: number;
    timeoutMs: number;
}

export interface ByteLink {
    close(): Promise<void>;
    write(bytes: Uint8Array): void;
}

export interface Claim<Joint> {
    readonly joints: readonly Joint[];
    release(): void;
    readonly signal: AbortSignal;
}

export class ControlLoop {
    constructor(step: ControlStep, onBug: (error: unknown) => void);
    stop(): Promise<void>;
    until(condition: () => boolean, timeoutMs: number): Promise<boolean>;
    wake(): void;
}

export type ControlStep = () => Promise<number>;

export function describeSimulatorCommands(commands: SimulatorCommands): string;

export type DeviceEndpoint = {
    tcpPort: number;
} | {
    serialPath: string;
    baudRate: number;
    onLost(reason: string): void;
};

export interface DeviceSession {
    close(): void;
    receive(bytes: Uint8Array): void;
}

export const isSimulatedPort: (port: string) => boolean;

export class KnownValues<Key> {
    expect(key: Key): (value: number | undefined) => void;
    forget(key: Key): void;
    forgetAll(): void;
    forgetWhere(matches: (key: Key) => boolean): void;
    get(key: Key): number | undefined;
    learn<Value extends number | undefined>(key: Key, request: () => Promise<Value>): Promise<Value>;
}

export interface LinkEvents {
    onData(bytes: Uint8Array): void;
    onLost(reason: string): void;
}

export interface LinkFacts {
    baudRate: number;
    device: string;
}

export interface LinkTarget {
    readonly deliversLate?: boolean;
    findOtherHolders?(): Promise<string[]>;
    readonly name: string;
    noteTimeout?(message: string): void;
    open(events: LinkEvents): Promise<ByteLink>;
}

export function linkTarget(port: string, options: PortOptions): LinkTarget;

export function listSerialPorts(deviceFolder?: string): string[];

export interface Move {
    askedMs: number;
    value: number;
}

export function offerInProcess(device: SimulatedDevice): {
    name: string;
    close: () => void;
};

export function openBuses(buses: readonly Bus[], logger: Logger): Promise<void>;

export function openTrafficLog(user: TrafficLogUser, settings: {
    traffic_log?: string;
    traffic_log_max_mb?: number;
}): Promise<TrafficLog | undefined>;

export class Owners<Joint> {
    claim(joints: readonly Joint[], reason: string, onInterrupted: (reason: string) => void): Claim<Joint>;
    interrupt(reason: string, joints?: readonly Joint[]): void;
}

export interface PaceOptions {
    maxLinkShare?: number;
    minGapMs?: number;
}

export function patiently<Result>(request: () => Promise<Result>, attempts?: number): Promise<Result>;

export function permissionRemedy(path: string): string;

interface PortOptions {
    baudRate: number;
    busyAdvice?: string;
    lowersLatency?: boolean;
    simulate(): SimulatedDevice;
}

export class Presence {
    constructor(name: string, logger: Logger, advice?: string);
    absence: string | undefined;
    get isWorthAsking(): boolean;
    noteAnswer(): void;
    noteFailure(error: unknown): boolean;
}

const REPLY_FAULTS: {
    drop: string;
    corrupt: string;
    noise: string;
    split: string;
    late: string;
    unrequested: string;
};

export type ReplyFault = keyof typeof REPLY_FAULTS;

export type ReplySearch<Reply> = {
    reply: Reply;
    byteCount: number;
} | {
    waitMs: number;
} | undefined;

export class ReplyTimer {
    constructor(minMarginMs: number);
    get marginMs(): number;
    noteReply(delayMs: number): void;
    get slownessMs(): number;
}

const REQUEST_FAULTS: {
    drop: string;
    corrupt: string;
};

export type RequestFault = keyof typeof REQUEST_FAULTS;

export function runSimulatorCommand(commands: SimulatorCommands, line: string): void;

export function serveDevice(device: SimulatedDevice, endpoint: DeviceEndpoint): Promise<{
    name: string;
    close(): Promise<void>;
}>;

export class SetpointStream<Key> {
    constructor(options: SetpointStreamOptions<Key>);
    deliver(setpoints: readonly (readonly [Key, number])[]): Promise<void>;
    droppedCount: number;
    flush(): Promise<void>;
    offer(setpoints: Iterable<readonly [Key, number]>): void;
    whenOfferedAreDone(): Promise<void>;
    withdraw(keys?: Iterable<Key>): void;
}

interface SetpointStreamOptions<Key> extends PaceOptions {
    onDropped(reason: string, keys: readonly Key[]): void;
    whenReady?(): Promise<void>;
    write(setpoints: ReadonlyMap<Key, number>): Promise<void>;
}

export interface SimulatedDevice {
    connect(send: (bytes: Uint8Array) => void): DeviceSession;
}

export function simulatedLink(device: SimulatedDevice): LinkTarget;

export interface SimulatedReply {
    afterMs?: number;
    bytes: Uint8Array;
    pauseMs?: number;
}

export abstract class SimulatedWire implements SimulatedDevice {
    constructor(timing: WireTiming);
    protected abstract answer(request: Buffer): SimulatedReply[];
    get commands(): SimulatorCommands;
    connect(send: (bytes: Uint8Array) => void): DeviceSession;
    protected abstract findRequest(bytes: Buffer): {
        start: number;
        end: number;
    } | undefined;
    protected forgetSessions(): void;
    protected fragileByte(reply: Uint8Array): number;
    isCut: boolean;
    readonly nextFaults: ReplyFault[];
    readonly nextRequestFaults: RequestFault[];
    onRequest: ((frame: Uint8Array) => void) | undefined;
    protected abstract strayReply(reply: Uint8Array): Uint8Array;
    readonly timing: WireTiming;
}

interface SimulatorCommand {
    meaning: string;
    run(words: string[]): boolean;
    usage: string;
}

export function simulatorCommand<Values extends unknown[]>(usage: string, meaning: string, schema: z.ZodType<Values>, perform: (...values: Values) => unknown): SimulatorCommand;

export type SimulatorCommands = Readonly<Record<string, SimulatorCommand>>;

export function tcpLink(host: string, port: number): LinkTarget;

export interface TrafficLog {
    watch(target: LinkTarget, facts: LinkFacts): LinkTarget;
}

export const trafficLogParameters: {
    traffic_log: z.ZodDefault<z.ZodString>;
    traffic_log_max_mb: z.ZodDefault<z.ZodNumber>;
};

export interface TrafficLogUser {
    logger: Logger;
    onStop(hook: () => Promise<void>): void;
}

export class WantedGoals<Joint> {
    confirmStop(joint: Joint): void;
    dropStaleMoves(): Joint[];
    move(joint: Joint, value: number, askedMs?: number): void;
    get moves(): ReadonlyMap<Joint, Move>;
    stop(joint: Joint): void;
    get stops(): ReadonlySet<Joint>;
    withdrawMove(joint: Joint, move?: Move): void;
}

export function wireTimeMs(byteCount: number, baudRate: number): number;

export interface WireTiming {
    baudRate: number;
    isExact?: boolean;
    latencyMs?: number;
    turnaroundMs: number;
}

export function wordFor<Device>(devices: ReadonlyMap<number, Device>): z.ZodType<Device>;

export class WritePace {
    constructor(options: PaceOptions);
    restAfter(tookMs: number): number;
}
