// Written by `npm run api`. Do not edit it: everything here is promised to users.

import type { Bus } from '@taxelkit/device-link';
import type { Logger } from '@taxelkit/foundation';
import { PaceOptions } from '@taxelkit/device-link';
import type { ReplyTimer } from '@taxelkit/device-link';
import { SimulatorCommands } from '@taxelkit/device-link';
import type { WarningCounter } from '@taxelkit/foundation';
import { z } from 'zod';

export function checkedValues(what: string, values: readonly number[], input?: {
    max?: number | undefined;
    mayLeaveAlone?: boolean | undefined;
}): number[];

export function contactDepth(input: FingerModel, force: number, stiffness: number): number;

export function decodeGroup(input: Pick<RegisterGroup, 'bytesPerJoint'>, bytes: Uint8Array): number[];

export function describeFaults(errorBits: number, status: number): string[];

export function describeHandFaults(errors: ArrayLike<number>, statuses: ArrayLike<number>): string[];

export function encodeValues(input: Pick<RegisterGroup, 'bytesPerJoint'>, values: readonly number[]): Uint8Array;

export function fingerForceLimitSchema(maxForceLimit: number): z.ZodOptional<z.ZodInt>;

export interface FingerModel {
    commandDeadTimeMs?: number;
    depthAtMaxForce: number;
    forceFilterShare: number;
    forceStopDelayMs: number;
    maxForce: number;
    maxForceLimit: number;
    maxUnitsPerSec: number;
    refreshPeriodMs: number;
    traitRanges?: (joint: JointName) => TraitRanges;
    unitsPerSecPerSpeed: number;
}

export const fingerSpeedSchema: z.ZodOptional<z.ZodInt>;

export interface FingerTraits {
    bendingForce?: number;
    drag?: number;
    ignoredOpening?: number;
    refreshPhaseMs?: number;
    settlingError?: number;
}

export interface GraspedObject {
    stiffness: number;
    touchAngle: number;
}

export type GroupName = keyof typeof GROUPS;

export const GROUPS: {
    readonly powerOnSpeeds: {
        readonly address: 1032;
        readonly bytesPerJoint: 2;
    };
    readonly powerOnForces: {
        readonly address: 1044;
        readonly bytesPerJoint: 2;
    };
    readonly targetPositions: {
        readonly address: 1474;
        readonly bytesPerJoint: 2;
    };
    readonly targetAngles: {
        readonly address: 1486;
        readonly bytesPerJoint: 2;
    };
    readonly forceLimits: {
        readonly address: 1498;
        readonly bytesPerJoint: 2;
    };
    readonly speeds: {
        readonly address: 1522;
        readonly bytesPerJoint: 2;
    };
    readonly positions: {
        readonly address: 1534;
        readonly bytesPerJoint: 2;
    };
    readonly angles: {
        readonly address: 1546;
        readonly bytesPerJoint: 2;
    };
    readonly forces: {
        readonly address: 1582;
        readonly bytesPerJoint: 2;
    };
    readonly currents: {
        readonly address: 1594;
        readonly bytesPerJoint: 2;
    };
    readonly errors: {
        readonly address: 1606;
        readonly bytesPerJoint: 1;
    };
    readonly statuses: {
        readonly address: 1612;
        readonly bytesPerJoint: 1;
    };
    readonly temperatures: {
        readonly address: 1618;
        readonly bytesPerJoint: 1;
    };
};

export function handCommands(hands: ReadonlyMap<number, SimulatedHand>): SimulatorCommands;

export function handHealth<Health extends {
    level: string;
    message: string;
}>(health: Health, input: HandKeeper, input2: Bus): Health;

export const handIdSchema: z.ZodInt;

export class HandKeeper {
    constructor(port: HandPort);
    get awaited(): string | undefined;
    checkLimits(): Promise<void>;
    deliver(wishes: HandWishes, input?: {
        attempts?: number | undefined;
        isBorrowed?: boolean | undefined;
        askedMs?: number | undefined;
    }): Promise<void>;
    finish(): Promise<void>;
    giveBack(joints: readonly number[]): Promise<void>;
    keepLimits(firstLimits: HandWishes, listener: LimitListener): void;
    noteSettingsChange(powerOnLimits?: HandWishes): void;
    offer(wishes: HandWishes, askedMs?: number): void;
    settle(): Promise<void>;
    supervise(supervision: KeeperSupervision): void;
}

export interface HandPort {
    readonly bus: Bus;
    readonly limitOrder: readonly LimitGroup[];
    poll(group: GroupName): Promise<number[]>;
    read(group: GroupName): Promise<number[]>;
    readonly replyTimer: ReplyTimer;
    write(group: GroupName, values: readonly number[], isStillWanted: () => boolean): Promise<void>;
    readonly writesSingleLimits: boolean;
}

export interface HandTraitOptions {
    isIdeal?: boolean;
    seed?: number;
}

export type HandWishes = Partial<Record<LimitGroup | MoveGroup, readonly number[]>>;

export const JOINT_COUNT: 6;

export const JOINT_NAMES: readonly ["pinky", "ring", "middle", "index", "thumb_bend", "thumb_rotation"];

export type JointName = (typeof JOINT_NAMES)[number];

export interface KeeperSupervision extends PaceOptions {
    absence(): string | undefined;
    onDropped(reason: string): void;
}

export function keepLimits(node: LimitHost, handName: string, hand: {
    readonly keeper: HandKeeper;
    readonly isCalibrating: boolean;
}, parameters: LimitParameters): void;

export const LEAVE_ALONE = -1;

const LIMIT_GROUPS: readonly ["forceLimits", "speeds"];

type LimitGroup = (typeof LIMIT_GROUPS)[number];

interface LimitHost {
    createTimer(options: {
        periodMs: number;
    }, onTick: () => unknown): unknown;
    readonly logger: Logger;
    onStart(hook: () => unknown): void;
    tune(name: string, tuner: {
        apply(value: number, arrival: {
            arrivedMs: number;
        }): void;
    }): void;
    readonly warnings: WarningCounter;
}

interface LimitListener {
    onFound(speeds: readonly number[], forceLimits: readonly number[]): void;
    onLost(): void;
}

export interface LimitParameters {
    finger_force_limit?: number;
    finger_speed?: number;
}

export const MAX_HAND_ID = 254;

const MOVE_GROUPS: readonly ["targetAngles", "targetPositions"];

type MoveGroup = (typeof MOVE_GROUPS)[number];

export const RAW_OPEN = 1000;

export function rawToRadians(joint: JointName, rawAngle: number): number;

export interface RegisterGroup {
    address: number;
    bytesPerJoint: 1 | 2;
}

export function requireHandId(handId: number): void;

export function requireRestingForces(forces: number[], faults?: readonly string[]): number[];

export const RH56_FINGER: FingerModel;

type Setting = 'targetAngle' | 'speed' | 'forceLimit';

export const simObjectAngleSchema: z.ZodDefault<z.ZodInt>;

export class SimulatedFinger {
    constructor(model: FingerModel, forceOffset?: number, traits?: FingerTraits);
    advanceTo(timeMs: number): void;
    forceOffset: number;
    halt(): void;
    get isMoving(): boolean;
    object: GraspedObject | undefined;
    peakForceReading: number;
    peakTrueForce: number;
    readonly reading: {
        angle: number;
        force: number;
        status: number;
    };
    readonly traits: FingerTraits;
    get trueAngle(): number;
    get trueForce(): number;
    write(setting: Setting, value: number): void;
    readonly written: Record<Setting, number>;
    zeroSensor(): void;
}

export class SimulatedHand {
    constructor(model: FingerModel, options?: HandTraitOptions);
    advance(): void;
    protected calibrate(): void;
    readonly errorBits: number[];
    failsToSave: boolean;
    readonly fingers: readonly SimulatedFinger[];
    isPluggedIn: boolean;
    protected readonly memory: Buffer<ArrayBuffer>;
    place(object: GraspedObject | undefined): void;
    read(address: number, length: number): Buffer;
    restart(): void;
    write(address: number, data: Buffer): void;
}

export const SWITCHES: {
    readonly clearErrors: 1004;
    readonly save: 1005;
    readonly factoryReset: 1006;
    readonly calibrate: 1009;
};

export type TraitRange = readonly [lowest: number, highest: number];

export type TraitRanges = Partial<Record<keyof FingerTraits, TraitRange>>;

export function writtenRuns(group: RegisterGroup, values: readonly number[]): {
    address: number;
    data: Uint8Array;
}[];
