// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { FrameMapper } from '@taxelkit/xela-core';
import { HandSide } from '@taxelkit/xela-core';
import { MappedModule } from '@taxelkit/xela-core';
import { NodeDefinition } from '@taxelkit/ros-runtime';
import { RosNode } from '@taxelkit/ros-runtime';
import type { Time } from '@taxelkit/ros-interfaces';
import { z } from 'zod';

interface BridgeOutput {
    handSide?: HandSide;
    mapFrame: FrameMapper;
    topic: string;
}

export type BridgeParameters = z.output<typeof bridgeParameters>;

export const bridgeParameters: z.ZodObject<{
    ws_host: z.ZodDefault<z.ZodString>;
    ws_port: z.ZodDefault<z.ZodInt>;
    frame_ids_yaml: z.ZodDefault<z.ZodString>;
    header_frame_id: z.ZodDefault<z.ZodString>;
    use_ros_time_for_sensor_time: z.ZodDefault<z.ZodBoolean>;
    publisher_qos_depth: z.ZodDefault<z.ZodInt>;
    input_json_path: z.ZodDefault<z.ZodString>;
    playback_interval_ms: z.ZodDefault<z.ZodInt>;
    playback_loop: z.ZodDefault<z.ZodBoolean>;
    csv_model: z.ZodDefault<z.ZodString>;
    silence_timeout_ms: z.ZodDefault<z.ZodInt>;
}, z.core.$strip>;

export function encodeTaxelArray(header: TaxelArrayHeader, modules: readonly MappedModule[]): Uint8Array;

export function runCanSetup(argv?: readonly string[]): void;

export interface TaxelArrayHeader {
    frameId: string;
    message: number;
    stamp: Time;
    timeSecOf(sentSec: number | undefined): number;
}

export function wireBridge(node: RosNode, parameters: BridgeParameters, input: BridgeOutput): void;

export const xelaServiceNode: NodeDefinition<z.ZodObject, void>;
