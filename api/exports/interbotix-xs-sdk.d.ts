// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { Logger } from '@taxelkit/foundation';
import type { ModelName } from '@taxelkit/dynamixel';
import { NodeDefinition } from '@taxelkit/ros-runtime';
import { RegisterName } from '@taxelkit/dynamixel';
import { SimulatedServoBus } from '@taxelkit/dynamixel';
import type { WireTiming } from '@taxelkit/device-link';
import { z } from 'zod';

export const ARM_MODEL_NAMES: ArmModelName[];

interface ArmFacts {
    elbow: Pitch;
    fingerRangeM: readonly [number, number];
    gripperCurrentLimit?: number;
    hasSlowShoulder?: boolean;
    hornAndArmM: readonly [number, number];
    jointCount: 4 | 5 | 6;
    servos: string;
    shoulder: Pitch;
    sleepRad: readonly [number, number, number];
    wrist_angle: Pitch;
}

interface ArmModel {
    limits: Map<string, JointLimits>;
    modeConfig: object;
    motorConfig: object;
    name?: ArmModelName;
    servoModel(id: number): ModelName | undefined;
}

export type ArmModelName = keyof typeof ARMS;

const ARMS: {
    px100: ArmFacts;
    px150: {
        shoulder: [number, number, number, number, 0, 1];
        elbow: [number, number, number, number, 0, 1];
        servos: string;
        jointCount: 5;
        wrist_angle: readonly [910, 3447, -100, 123, 1];
        sleepRad: readonly [-1.8, 1.55, 0.8];
        hornAndArmM: readonly [0.014, 0.024];
        fingerRangeM: readonly [0.015, 0.037];
    };
    rx150: {
        shoulder: [number, number, number, number, 1];
        elbow: [number, number, number, number, 1];
        servos: string;
        jointCount: 5;
        wrist_angle: readonly [910, 3447, -100, 123, 1];
        sleepRad: readonly [-1.8, 1.55, 0.8];
        hornAndArmM: readonly [0.014, 0.024];
        fingerRangeM: readonly [0.015, 0.037];
    };
    rx200: ArmFacts;
    wx200: ArmFacts;
    wx250: ArmFacts;
    wx250s: ArmFacts;
    vx250: {
        shoulder: [number, number, number, number, 1, 0];
        elbow: [number, number, number, number, 1];
        sleepRad: [number, number, number];
        servos: string;
        hasSlowShoulder: true;
        jointCount: 5;
        wrist_angle: readonly [910, 3447, -100, 123, 1];
        hornAndArmM: readonly [0.014, 0.024];
        fingerRangeM: readonly [0.015, 0.037];
    };
    vx300: ArmFacts;
    vx300s: ArmFacts;
    aloha_wx250s: {
        sleepRad: [number, number, number];
        servos: string;
        hornAndArmM: [number, number];
        jointCount: 4 | 5 | 6;
        shoulder: Pitch;
        elbow: Pitch;
        wrist_angle: Pitch;
        fingerRangeM: readonly [number, number];
        hasSlowShoulder?: boolean;
        gripperCurrentLimit?: number;
    };
    aloha_vx300s: {
        sleepRad: [number, number, number];
        hornAndArmM: [number, number];
        gripperCurrentLimit: number;
        jointCount: 4 | 5 | 6;
        shoulder: Pitch;
        elbow: Pitch;
        wrist_angle: Pitch;
        servos: string;
        fingerRangeM: readonly [number, number];
        hasSlowShoulder?: boolean;
    };
    mobile_px100: ArmFacts;
    mobile_wx200: {
        hasSlowShoulder: false;
        jointCount: 4 | 5 | 6;
        shoulder: Pitch;
        elbow: Pitch;
        wrist_angle: Pitch;
        sleepRad: readonly [number, number, number];
        servos: string;
        hornAndArmM: readonly [number, number];
        fingerRangeM: readonly [number, number];
        gripperCurrentLimit?: number;
    };
    mobile_wx250s: ArmFacts;
};

export interface ArmServo {
    id: number;
    joint: string;
    masterId?: number;
    model: ModelName;
    name: string;
}

export function armServos(name: ArmModelName): ArmServo[];

interface Gripper {
    armLength: number;
    calibrate: boolean;
    hornRadius: number;
    leftFinger: string;
    pitchRadius: number;
    rightFinger: string;
    type: (typeof GRIPPER_TYPES)[number];
}

const GRIPPER_TYPES: readonly ["swing_arm", "rack_and_pinion"];

export const gripperCalibNode: NodeDefinition<z.ZodObject, void>;

interface JointLimits {
    lower: number;
    upper: number;
    velocity: number;
}

export function loadRobotConfig(input: RobotSources, logger?: Logger): Promise<RobotConfig>;

type Mode = keyof typeof MODES;

interface ModeConfig {
    groups: Map<string, StartSetting>;
    motors: Map<string, StartSetting>;
    port: string | undefined;
}

const MODES: {
    readonly position: {
        readonly code: 3;
        readonly goal: "Goal_Position";
        readonly field: "positions";
    };
    readonly linear_position: {
        readonly code: 3;
        readonly goal: "Goal_Position";
        readonly field: "positions";
    };
    readonly ext_position: {
        readonly code: 4;
        readonly goal: "Goal_Position";
        readonly field: "positions";
    };
    readonly current_based_position: {
        readonly code: 5;
        readonly goal: "Goal_Position";
        readonly field: "positions";
    };
    readonly velocity: {
        readonly code: 1;
        readonly goal: "Goal_Velocity";
        readonly field: "velocities";
    };
    readonly current: {
        readonly code: 0;
        readonly goal: "Goal_Current";
        readonly field: "effort";
    };
    readonly pwm: {
        readonly code: 16;
        readonly goal: "Goal_PWM";
        readonly field: "effort";
    };
};

interface ModeSetting {
    mode: Mode;
    profileAcceleration: number;
    profileType: (typeof PROFILE_TYPES)[number];
    profileVelocity: number;
}

interface MotorConfig {
    grippers: Map<string, Gripper>;
    groups: Map<string, string[]>;
    jointOrder: string[];
    motors: Map<string, {
        id: number;
        registers: Map<RegisterName, number>;
    }>;
    port: string;
    publishesNaN: boolean;
    publishesStates: boolean;
    shadows: Map<string, {
        names: string[];
        calibrate: boolean;
    }>;
    sisters: Map<string, string>;
    sleepPositions: Map<string, number>;
    topicName: string;
    updateRateHz: number;
}

type Pitch = readonly [
minStep: number,
maxStep: number,
lowerDeg: number,
upperDeg: number,
drive: 0 | 1,
shadowDrive?: 0 | 1
];

const PROFILE_TYPES: readonly ["velocity", "time"];

export interface RobotConfig extends MotorConfig {
    limits: Map<string, JointLimits>;
    model: ArmModel | undefined;
    modes: ModeConfig;
}

export interface RobotSources {
    load_configs?: boolean;
    mode_configs?: string;
    motor_configs?: string;
    robot_description?: string;
    robot_model?: ArmModelName;
}

export function simulateServos(config: RobotConfig, timing?: Partial<WireTiming>): SimulatedServoBus;

interface StartSetting extends ModeSetting {
    hasTorque: boolean;
}

export const xsSdkNode: NodeDefinition<z.ZodObject, void>;

export const xsSdkSimNode: NodeDefinition<z.ZodObject, void>;
