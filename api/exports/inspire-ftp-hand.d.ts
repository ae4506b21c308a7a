// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { $strip } from 'zod/v4/core';
import { Bus } from '@taxelkit/device-link';
import { DdsParticipant } from '@taxelkit/unitree-dds';
import type { DdsTopic } from '@taxelkit/unitree-dds';
import { GraspedObject } from '@taxelkit/inspire-core';
import { HandKeeper } from '@taxelkit/inspire-core';
import { HandTraitOptions } from '@taxelkit/inspire-core';
import { HandWishes } from '@taxelkit/inspire-core';
import type { Logger } from '@taxelkit/foundation';
import { NodeDefinition } from '@taxelkit/ros-runtime';
import { SimulatedHand } from '@taxelkit/inspire-core';
import { SimulatedReply } from '@taxelkit/device-link';
import { SimulatedWire } from '@taxelkit/device-link';
import { SimulatorCommands } from '@taxelkit/device-link';
import { TouchField } from '@taxelkit/inspire-core/touch';
import { TrafficLog } from '@taxelkit/device-link';
import { WireTiming } from '@taxelkit/device-link';
import { ZodArray } from 'zod';
import { ZodBoolean } from 'zod';
import { ZodDefault } from 'zod';
import { ZodEnum } from 'zod';
import { ZodInt } from 'zod';
import { ZodNumber } from 'zod';
import { ZodObject } from 'zod';
import { ZodOptional } from 'zod';
import { ZodString } from 'zod';

export const BAUD_RATES: readonly number[];

const COMMAND_FIELDS: readonly [{
    readonly field: "force_set";
    readonly modeBit: 4;
    readonly group: "forceLimits";
    readonly max: 3000;
}, {
    readonly field: "speed_set";
    readonly modeBit: 8;
    readonly group: "speeds";
    readonly max: 1000;
}, {
    readonly field: "angle_set";
    readonly modeBit: 1;
    readonly group: "targetAngles";
    readonly max: 1000;
}, {
    readonly field: "pos_set";
    readonly modeBit: 2;
    readonly group: "targetPositions";
    readonly max: 2000;
}];

type CommandField = (typeof COMMAND_FIELDS)[number]['field'];

export function createFtpBus(link: FtpLink, input?: FtpBusOptions): Bus;

export { DdsParticipant }

export const DEFAULT_TCP_PORT = 6000;

interface FtpBusOptions {
    logger?: Logger;
    simulator?: SimulatedFtpOptions;
    trafficLog?: TrafficLog;
}

export class FtpHand {
    constructor(bus: Bus, link: FtpLink, input?: FtpHandOptions);
    admit(command: HandCommand): HandWishes;
    readonly bus: Bus;
    calibrate(input?: {
        waitMs?: number;
        signal?: AbortSignal;
    }): Promise<number[]>;
    clearErrors(): Promise<void>;
    factoryReset(): Promise<void>;
    get handId(): number;
    isCalibrating: boolean;
    get isMergingReads(): boolean;
    readonly keeper: HandKeeper;
    static open(link: FtpLink, options?: FtpHandOptions & FtpBusOptions): Promise<FtpHand>;
    ping(): Promise<void>;
    readSettings(): Promise<FtpSettings>;
    readState(): Promise<FtpState>;
    readTouch(): Promise<FtpTouch>;
    save(): Promise<void>;
    send(command: HandCommand, askedMs?: number): Promise<void>;
    writeSettings(wanted: Partial<FtpSettings>): Promise<SettingName[]>;
}

export const ftpHandNode: NodeDefinition<ZodObject<    {
traffic_log: ZodDefault<ZodString>;
traffic_log_max_mb: ZodDefault<ZodNumber>;
side: ZodDefault<ZodEnum<    {
l: "l";
r: "r";
both: "both";
}>>;
ip: ZodDefault<ZodString>;
port: ZodDefault<ZodInt>;
device_id: ZodDefault<ZodInt>;
use_serial: ZodOptional<ZodBoolean>;
serial_port: ZodDefault<ZodString>;
baudrate: ZodDefault<ZodInt>;
left_ip: ZodDefault<ZodString>;
right_ip: ZodDefault<ZodString>;
left_port: ZodOptional<ZodInt>;
right_port: ZodOptional<ZodInt>;
left_device_id: ZodOptional<ZodInt>;
right_device_id: ZodOptional<ZodInt>;
left_serial_port: ZodDefault<ZodString>;
right_serial_port: ZodDefault<ZodString>;
state_groups: ZodDefault<ZodArray<ZodEnum<    {
pos_act: "pos_act";
angle_act: "angle_act";
force_act: "force_act";
current: "current";
err: "err";
status: "status";
temperature: "temperature";
}>>>;
state_rate: ZodDefault<ZodNumber>;
touch_rate: ZodOptional<ZodNumber>;
finger_speed: ZodOptional<ZodInt>;
finger_force_limit: ZodOptional<ZodInt>;
max_retries: ZodDefault<ZodInt>;
retry_delay: ZodDefault<ZodNumber>;
unitree_dds: ZodDefault<ZodBoolean>;
dds_domain: ZodDefault<ZodInt>;
network: ZodDefault<ZodString>;
topic_suffix: ZodDefault<ZodString>;
left_topic_suffix: ZodDefault<ZodString>;
right_topic_suffix: ZodDefault<ZodString>;
sim_object_angle: ZodDefault<ZodInt>;
}, $strip>, {
commandCount(): number;
}>;

export interface FtpHandOptions {
    handId?: number;
    mergesReads?: boolean;
    stateFields?: readonly StateField[];
}

export type FtpLink = {
    ip: string;
    port?: number;
} | {
    serialPort: string;
    baudRate?: number;
};

export interface FtpSettings {
    baudRate?: number;
    handId: number;
    ip?: string;
    powerOnForces: number[];
    powerOnSpeeds: number[];
}

export type FtpState = Record<StateField, number[]>;

export type FtpTouch = Record<TouchField, Int16Array>;

export const G1_ADDRESSES: {
    l: string;
    r: string;
};

export type HandCommand = Partial<Record<CommandField, ArrayLike<number>>> & {
    mode?: number;
};

export function isReadRequest(protocol: Protocol, frame: Uint8Array): boolean;

const MERGED_READS: readonly ["answer", "refuse", "ignore"];

export function planChanges(present: FtpSettings, asked: Partial<FtpSettings>): {
    name: SettingName;
    bytes: Uint8Array;
}[];

type Protocol = 'tcp' | 'rtu';

export const REACHABILITY_SETTINGS: readonly SettingName[];

export function registerReader(bus: Bus, protocol: Protocol, input: {
    handId: number;
    baudRate: number;
    replyMarginMs?: number;
}): (address: number, byteCount: number) => Promise<Uint8Array>;

export function scanBus(serialPort: string, baudRates?: readonly number[], options?: FtpBusOptions): AsyncGenerator<ScanStep>;

export interface ScanStep {
    baudRate: number;
    handId: number;
    isFound: boolean;
}

export const SETTING_ADDRESSES: {
    readonly handId: 1000;
    readonly baudRate: 1002;
    readonly powerOnSpeeds: 1032;
    readonly powerOnForces: 1044;
    readonly ip: 1700;
};

type SettingName = keyof FtpSettings;

export const SETTINGS_ADVICE: {
    written: string;
    saved: string;
    reset: string;
};

export function showsWordPerValue(temperatureBytes: Uint8Array): boolean;

export class SimulatedFtpBus extends SimulatedWire {
    constructor(input?: SimulatedFtpOptions);
    protected answer(request: Buffer): SimulatedReply[];
    get commands(): SimulatorCommands;
    protected findRequest(bytes: Buffer): {
        start: number;
        end: number;
    } | undefined;
    protected fragileByte(reply: Uint8Array): number;
    readonly hands: ReadonlyMap<number, SimulatedFtpHand>;
    mergedReads: (typeof MERGED_READS)[number];
    readonly protocol: Protocol;
    restart(hand: SimulatedFtpHand): void;
    protected strayReply(reply: Uint8Array): Uint8Array;
}

class SimulatedFtpHand extends SimulatedHand {
    constructor(handId: number, baudRate: number, options?: HandTraitOptions);
    readonly active: {
        handId: number;
        baudRate: number;
    };
    readonly brokenRegions: Set<string>;
    protected calibrate(): void;
    givesWordPerValueAt(address: number): boolean;
    hasWordPerValue: boolean;
    read(address: number, length: number): Buffer;
    restart(): void;
    write(address: number, data: Buffer): void;
}

export interface SimulatedFtpOptions extends Partial<WireTiming>, HandTraitOptions {
    handIds?: readonly number[];
    object?: GraspedObject;
    protocol?: Protocol;
}

const STATE_FIELDS: readonly ["pos_act", "angle_act", "force_act", "current", "err", "status", "temperature"];

type StateField = (typeof STATE_FIELDS)[number];

export function unitreeTopics(suffix: string): {
    ctrl: DdsTopic<Required<HandCommand>>;
    state: DdsTopic<FtpState>;
    touch: DdsTopic<Record<TouchField, ArrayLike<number>>>;
};
