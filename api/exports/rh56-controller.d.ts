// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { Bus } from '@taxelkit/device-link';
import type { DdsStructTopic } from '@taxelkit/unitree-dds';
import { GraspedObject } from '@taxelkit/inspire-core';
import { GroupName } from '@taxelkit/inspire-core';
import { HandKeeper } from '@taxelkit/inspire-core';
import { HandTraitOptions } from '@taxelkit/inspire-core';
import { Logger } from '@taxelkit/foundation';
import { NodeDefinition } from '@taxelkit/ros-runtime';
import type { ServiceType } from '@taxelkit/ros-interfaces';
import { SimulatedHand } from '@taxelkit/inspire-core';
import { SimulatedReply } from '@taxelkit/device-link';
import { SimulatedWire } from '@taxelkit/device-link';
import { SimulatorCommands } from '@taxelkit/device-link';
import { TrafficLog } from '@taxelkit/device-link';
import { WireTiming } from '@taxelkit/device-link';
import { z } from 'zod';

export const AdaptiveForce: ServiceType<AdaptiveForceRequest, AdaptiveForceResponse>;

export interface AdaptiveForceGoal {
    angles: readonly number[];
    forces: readonly number[];
    maxIterations?: number;
    stepSize?: number;
}

export interface AdaptiveForceOptions {
    onProgress?: (sample: HandSample) => void;
    signal?: AbortSignal;
}

interface AdaptiveForceRequest {
    max_iterations: number;
    step_size: number;
    target_angles: Int32Array;
    target_forces: Int32Array;
}

const AdaptiveForceRequest: {
    readonly typeName: "rh56_controller/srv/AdaptiveForce_Request";
    readonly definition: string;
    readonly defaults: () => AdaptiveForceRequest;
};

interface AdaptiveForceResponse {
    final_angles: Int32Array;
    final_forces: Int32Array;
    message: string;
    success: boolean;
}

const AdaptiveForceResponse: {
    readonly typeName: "rh56_controller/srv/AdaptiveForce_Response";
    readonly definition: string;
    readonly defaults: () => AdaptiveForceResponse;
};

export interface AdaptiveForceResult extends HandSample {
    history: AdaptiveForceRound[];
    message: string;
    success: boolean;
}

export interface AdaptiveForceRound extends HandSample, RoundCommands {
    elapsedMs: number;
}

export function createBus(port: string, options?: {
    baudRate?: number;
    logger?: Logger;
    simulator?: SimulatedBusOptions;
    trafficLog?: TrafficLog;
}): Bus;

export const DEFAULT_BAUD_RATE = 115200;

export interface HandOptions {
    baudRate?: number;
    bus: Bus;
    handId: number;
}

export interface HandSample {
    angles: number[];
    forces: number[];
}

export const ID_ADDRESS = 1000;

export function isReadRequest(bytes: Uint8Array): boolean;

export const MAX_READ_BYTES = 252;

export function registerReader(bus: Bus, input: {
    handId: number;
    baudRate: number;
    replyMarginMs?: number;
}): (address: number, byteCount: number) => Promise<Uint8Array>;

export const RH56_UNITREE_TOPICS: {
    cmd: DdsStructTopic<{
        cmds: UnitreeMotorCommand[];
    }>;
    state: DdsStructTopic<{
        states: UnitreeMotorState[];
    }>;
};

export class RH56Hand {
    constructor(input: HandOptions);
    adaptiveForce(goal: AdaptiveForceGoal, options?: AdaptiveForceOptions): Promise<AdaptiveForceResult>;
    readonly bus: Bus;
    get busyWith(): string | undefined;
    calibrate(input?: {
        waitMs?: number;
        signal?: AbortSignal;
    }): Promise<number[]>;
    clearErrors(): Promise<void>;
    readonly handId: number;
    idle(): Promise<void>;
    get isCalibrating(): boolean;
    readonly keeper: HandKeeper;
    static open(port: string, handId?: number, options?: Parameters<typeof createBus>[1]): Promise<RH56Hand>;
    read(group: GroupName, attempts?: number): Promise<number[]>;
    readFaults(): Promise<string[]>;
    save(): Promise<void>;
    setAngles(angles: readonly number[], attempts?: number, askedMs?: number): Promise<void>;
    setForceLimits(forces: readonly number[]): Promise<void>;
    setSpeeds(speeds: readonly number[]): Promise<void>;
}

export const rh56Node: NodeDefinition<z.ZodObject, void>;

interface RoundCommands {
    forceLimits: number[];
    speeds: number[];
    targetAngles: number[];
}

export interface SimulatedBusOptions extends Partial<WireTiming>, HandTraitOptions {
    handIds?: readonly number[];
    object?: GraspedObject;
}

export class SimulatedRh56Bus extends SimulatedWire {
    constructor(input?: SimulatedBusOptions);
    protected answer(request: Buffer): SimulatedReply[];
    get commands(): SimulatorCommands;
    protected findRequest(bytes: Buffer): {
        start: number;
        end: number;
    } | undefined;
    readonly hands: ReadonlyMap<number, SimulatedHand>;
    protected strayReply(reply: Uint8Array): Uint8Array;
}

interface UnitreeMotorCommand {
    dq: number;
    kd: number;
    kp: number;
    mode: number;
    q: number;
    reserve: number[];
    tau: number;
}

interface UnitreeMotorState {
    ddq: number;
    ddq_raw: number;
    dq: number;
    dq_raw: number;
    lost: number;
    mode: number;
    q: number;
    q_raw: number;
    reserve: number[];
    tau_est: number;
    temperature: number;
}
