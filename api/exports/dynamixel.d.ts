// Written by `npm run api`. Do not edit it: everything here is promised to users.

import type { Bus } from '@taxelkit/device-link';
import { SimulatedReply } from '@taxelkit/device-link';
import { SimulatedWire } from '@taxelkit/device-link';
import { SimulatorCommands } from '@taxelkit/device-link';
import { WireTiming } from '@taxelkit/device-link';

const ANY_X_SERIES: {
    External_Port_Mode_1: readonly [56, "u8"];
    External_Port_Mode_2: readonly [57, "u8"];
    External_Port_Mode_3: readonly [58, "u8"];
    External_Port_Data_1: readonly [152, "u16"];
    External_Port_Data_2: readonly [154, "u16"];
    External_Port_Data_3: readonly [156, "u16"];
    Present_Load: readonly [126, "s16r"];
    Current_Limit: readonly [38, "u16"];
    Goal_Current: readonly [102, "s16"];
    Present_Current: readonly [126, "s16r"];
    Model_Number: readonly [0, "u16r"];
    Firmware_Version: readonly [6, "u8r"];
    ID: readonly [7, "u8"];
    Baud_Rate: readonly [8, "u8"];
    Return_Delay_Time: readonly [9, "u8"];
    Drive_Mode: readonly [10, "u8"];
    Operating_Mode: readonly [11, "u8"];
    Secondary_ID: readonly [12, "u8"];
    Protocol_Version: readonly [13, "u8"];
    Homing_Offset: readonly [20, "s32"];
    Moving_Threshold: readonly [24, "u32"];
    Temperature_Limit: readonly [31, "u8"];
    Max_Voltage_Limit: readonly [32, "u16"];
    Min_Voltage_Limit: readonly [34, "u16"];
    PWM_Limit: readonly [36, "u16"];
    Acceleration_Limit: readonly [40, "u32"];
    Velocity_Limit: readonly [44, "u32"];
    Max_Position_Limit: readonly [48, "u32"];
    Min_Position_Limit: readonly [52, "u32"];
    Startup_Configuration: readonly [60, "u8"];
    Shutdown: readonly [63, "u8"];
    Torque_Enable: readonly [64, "u8"];
    LED: readonly [65, "u8"];
    Status_Return_Level: readonly [68, "u8"];
    Registered_Instruction: readonly [69, "u8r"];
    Hardware_Error_Status: readonly [70, "u8r"];
    Velocity_I_Gain: readonly [76, "u16"];
    Velocity_P_Gain: readonly [78, "u16"];
    Position_D_Gain: readonly [80, "u16"];
    Position_I_Gain: readonly [82, "u16"];
    Position_P_Gain: readonly [84, "u16"];
    Feedforward_2nd_Gain: readonly [88, "u16"];
    Feedforward_1st_Gain: readonly [90, "u16"];
    Bus_Watchdog: readonly [98, "s8"];
    Goal_PWM: readonly [100, "s16"];
    Goal_Velocity: readonly [104, "s32"];
    Profile_Acceleration: readonly [108, "u32"];
    Profile_Velocity: readonly [112, "u32"];
    Goal_Position: readonly [116, "s32"];
    Realtime_Tick: readonly [120, "u16r"];
    Moving: readonly [122, "u8r"];
    Moving_Status: readonly [123, "u8r"];
    Present_PWM: readonly [124, "s16r"];
    Present_Velocity: readonly [128, "s32r"];
    Present_Position: readonly [132, "s32r"];
    Velocity_Trajectory: readonly [136, "s32r"];
    Position_Trajectory: readonly [140, "s32r"];
    Present_Input_Voltage: readonly [144, "u16r"];
    Present_Temperature: readonly [146, "u8r"];
    Backup_Ready: readonly [147, "u8r"];
};

export const BAUD_RATES: readonly number[];

export type ControlTable = ReadonlyMap<string, Register>;

export function decodeValue(input: Register, bytes: Buffer, offset?: number): number;

export const DEFAULT_BAUD_RATE = 1000000;

export function describeHardwareError(status: number): string;

export const DRIVE_BITS: {
    readonly reversed: 1;
    readonly timeProfile: 4;
    readonly torqueOnByGoal: 8;
};

export class DynamixelBus {
    constructor(link: Bus, baudRate?: number);
    readonly baudRate: number;
    readonly link: Bus;
    ping(id: number, attempts?: number): Promise<ServoIdentity>;
    pingAll(waitMs?: number): Promise<Map<number, ServoIdentity>>;
    read(id: number, register: Register, attempts?: number): Promise<number>;
    readBytes(id: number, address: number, length: number): Promise<Buffer>;
    reboot(id: number): Promise<void>;
    syncRead(ids: readonly number[], address: number, length: number, maxLength?: number): Promise<Map<number, Reply>>;
    syncReadOnce(ids: readonly number[], address: number, length: number): Promise<Map<number, Reply>>;
    syncWrite(register: Register, values: ReadonlyMap<number, number>): Promise<void>;
    write(id: number, register: Register, value: number): Promise<void>;
    writeOnce(id: number, register: Register, value: number): Promise<boolean>;
}

export const EEPROM_END = 64;

export function findModel(modelNumber: number): ServoModel | undefined;

export function findPackets(received: Uint8Array): Generator<Packet, undefined>;

export const FIRST_FIRMWARE: {
    readonly watchdog: 38;
    readonly timeProfile: 42;
};

export const foldIntoOneTurn: (steps: number) => number;

export const GOAL_LIMITS: Readonly<Partial<Record<RegisterName, RegisterName>>>;

export function homingShift(offset: number, operatingMode: number, driveMode: number): number;

export const INSTRUCTIONS: {
    readonly ping: 1;
    readonly read: 2;
    readonly write: 3;
    readonly reboot: 8;
    readonly status: 85;
    readonly syncRead: 130;
    readonly syncWrite: 131;
    readonly bulkRead: 146;
    readonly bulkWrite: 147;
};

export const isEeprom: (name: RegisterName) => boolean;

export function isReadRequest(frame: Uint8Array): boolean;

export const isRegisterName: (name: string) => name is RegisterName;

export function latencyWarning(port: string, rateHz: number, devicesFolder?: string): string | undefined;

export const MAX_ID = 252;

export const MAX_MULTI_TURN_STEPS = 1048575;

export const MAX_SINGLE_TURN_OFFSET = 1024;

export type ModelName = keyof typeof VARIANTS;

export const modelName: (modelNumber: number) => string;

export const MODELS: Readonly<Record<ModelName, ServoModel>>;

export const NO_MASTER = 255;

export const OPERATING_MODES: {
    readonly current: 0;
    readonly velocity: 1;
    readonly position: 3;
    readonly extendedPosition: 4;
    readonly currentBasedPosition: 5;
    readonly pwm: 16;
};

export interface Packet {
    end: number;
    id: number;
    instruction: number;
    parameters: Buffer;
    start: number;
}

export const radiansToSteps: (input: ServoModel, radians: number) => number;

export function readLatencyTimer(port: string, devicesFolder?: string): {
    latencyMs: number;
    path: string;
} | undefined;

export interface Register {
    address: number;
    isSigned: boolean;
    isWritable: boolean;
    name: string;
    size: number;
}

export type RegisterName = keyof typeof ANY_X_SERIES;

export const REGISTERS: Readonly<Record<RegisterName, Register>>;

export interface Reply {
    data: Buffer;
    hasAlert: boolean;
    readAtMs?: number;
}

export interface ServoIdentity {
    firmware: number;
    hasAlert: boolean;
    modelNumber: number;
}

export interface ServoModel {
    defaults: Partial<Record<RegisterName, number>>;
    milliampsPerUnit: number | undefined;
    modelNumber: number;
    name: string;
    operatingModes: readonly number[];
    radPerSecPerUnit: number;
    radPerStep: number;
    table: ControlTable;
    zeroStep: number;
}

export interface ServoOptions {
    eeprom?: Partial<Record<RegisterName, number>>;
    endStops?: readonly [number, number];
    id: number;
    model: ServoModel;
    position?: number;
}

class ServoRegisters {
    constructor(model: ServoModel);
    get(name: RegisterName): number;
    readonly memory: Buffer<ArrayBuffer>;
    readonly model: ServoModel;
    parseWrite(address: number, data: Buffer, isEepromLocked: boolean): [RegisterName, number][] | number;
    reset(matches: (register: Register) => boolean): void;
    set(name: RegisterName, value: number): void;
}

export type { SimulatedServo };
class SimulatedServo {
    constructor(input: ServoOptions);
    advance(): void;
    get bearsLoad(): boolean;
    readonly counts: {
        eepromWrites: number;
        releases: number;
        engagements: number;
    };
    fail(errorBits: number): void;
    get hasTorque(): boolean;
    hear(): void;
    get isListening(): boolean;
    isPluggedIn: boolean;
    keepsOldGoals: boolean;
    read(address: number, length: number): Buffer | undefined;
    reboot(): void;
    readonly registers: ServoRegisters;
    get shaft(): number;
    set shaft(steps: number);
    shareBracket(shadow: SimulatedServo): void;
    sister: SimulatedServo | undefined;
    write(address: number, data: Buffer): number;
}

export class SimulatedServoBus extends SimulatedWire {
    constructor(servos: readonly ServoOptions[], input?: Partial<WireTiming>);
    protected answer(request: Buffer): SimulatedReply[];
    get commands(): SimulatorCommands;
    protected findRequest(bytes: Buffer): Packet | undefined;
    powerCycle(): void;
    readonly servos: ReadonlyMap<number, SimulatedServo>;
    protected strayReply(reply: Uint8Array): Uint8Array;
}

export const STEPS_PER_TURN = 4096;

export const stepsToRadians: (input: ServoModel, steps: number) => number;

export function storableRange(input: Register): {
    min: number;
    max: number;
};

export const TICK_PERIOD_MS = 32768;

export const truncateToRaw: (value: number) => number;

const VARIANTS: {
    readonly 'XL-320': readonly [350, {
        table: ControlTable;
        operatingModes: never[];
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
        milliampsPerUnit: undefined;
        defaults: {};
    }];
    readonly 'XH430-W350': readonly [1000, {
        defaults: {
            Current_Limit: number;
        };
        table: ControlTable;
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 130];
    readonly 'XD430-T350': readonly [1001, {
        defaults: {
            Current_Limit: number;
        };
        table: ControlTable;
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 130];
    readonly 'XH430-W210': readonly [1010, {
        defaults: {
            Current_Limit: number;
        };
        table: ControlTable;
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 210];
    readonly 'XD430-T210': readonly [1011, {
        defaults: {
            Current_Limit: number;
        };
        table: ControlTable;
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 210];
    readonly 'XM430-W350': readonly [1020, {
        table: ControlTable;
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        defaults: {};
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }];
    readonly 'XM430-W210': readonly [1030, {
        table: ControlTable;
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        defaults: {};
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 330];
    readonly 'XH430-V350': readonly [1040, {
        milliampsPerUnit: number;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
            Min_Voltage_Limit: number;
            Max_Voltage_Limit: number;
        };
        table: ControlTable;
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }];
    readonly 'XH430-V210': readonly [1050, {
        milliampsPerUnit: number;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
            Min_Voltage_Limit: number;
            Max_Voltage_Limit: number;
        };
        table: ControlTable;
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }];
    readonly 'XL430-W250': readonly [1060, {
        defaults: {
            Velocity_Limit: number;
            Position_P_Gain: number;
            Position_D_Gain: number;
            Velocity_I_Gain: number;
            Temperature_Limit: number;
            Min_Voltage_Limit: number;
            Max_Voltage_Limit: number;
        };
        table: ControlTable;
        operatingModes: (16 | 3 | 4 | 1)[];
        milliampsPerUnit: undefined;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }];
    readonly 'XC430-W150': readonly [1070, {
        defaults: {
            Velocity_Limit: number;
            Position_P_Gain: number;
            Min_Voltage_Limit: number;
        };
        table: ControlTable;
        operatingModes: (16 | 3 | 4 | 1)[];
        milliampsPerUnit: undefined;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }];
    readonly 'XC430-W240': readonly [1080, {
        defaults: {
            Velocity_Limit: number;
            Position_P_Gain: number;
            Min_Voltage_Limit: number;
        };
        table: ControlTable;
        operatingModes: (16 | 3 | 4 | 1)[];
        milliampsPerUnit: undefined;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 306];
    readonly '2XL430-W250': readonly [1090, {
        defaults: {
            Velocity_Limit: number;
            Position_P_Gain: number;
            Position_D_Gain: number;
            Velocity_I_Gain: number;
            Temperature_Limit: number;
            Min_Voltage_Limit: number;
            Max_Voltage_Limit: number;
        };
        table: ControlTable;
        operatingModes: (16 | 3 | 4 | 1)[];
        milliampsPerUnit: undefined;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 250];
    readonly 'XH540-W270': readonly [1100, {
        table: ControlTable;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
        };
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 167];
    readonly 'XD540-T270': readonly [1101, {
        table: ControlTable;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
        };
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 167];
    readonly 'XH540-W150': readonly [1110, {
        table: ControlTable;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
        };
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 300];
    readonly 'XD540-T150': readonly [1111, {
        table: ControlTable;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
        };
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 300];
    readonly 'XM540-W270': readonly [1120, {
        table: ControlTable;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
        };
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }];
    readonly 'XM540-W150': readonly [1130, {
        table: ControlTable;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
        };
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 230];
    readonly 'XH540-V270': readonly [1140, {
        defaults: {
            Min_Voltage_Limit: number;
            Max_Voltage_Limit: number;
            Current_Limit: number;
            Velocity_Limit: number;
        };
        table: ControlTable;
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }];
    readonly 'XH540-V150': readonly [1150, {
        defaults: {
            Min_Voltage_Limit: number;
            Max_Voltage_Limit: number;
            Current_Limit: number;
            Velocity_Limit: number;
        };
        table: ControlTable;
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 230];
    readonly '2XC430-W250': readonly [1160, {
        defaults: {
            Velocity_Limit: number;
            Position_P_Gain: number;
            Min_Voltage_Limit: number;
        };
        table: ControlTable;
        operatingModes: (16 | 3 | 4 | 1)[];
        milliampsPerUnit: undefined;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 275];
    readonly 'XW540-T260': readonly [1170, {
        table: ControlTable;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
        };
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 167];
    readonly 'XW540-T140': readonly [1180, {
        table: ControlTable;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
        };
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 304];
    readonly 'XW430-T333': readonly [1270, {
        table: ControlTable;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
        };
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 139];
    readonly 'XW430-T200': readonly [1280, {
        table: ControlTable;
        defaults: {
            Current_Limit: number;
            Velocity_Limit: number;
        };
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 235];
    readonly 'XW540-H260': readonly [1310, {
        defaults: {
            Min_Voltage_Limit: number;
            Max_Voltage_Limit: number;
            Current_Limit: number;
        };
        table: ControlTable;
        operatingModes: (0 | 16 | 3 | 4 | 5 | 1)[];
        milliampsPerUnit: number;
        zeroStep: number;
        radPerStep: number;
        radPerSecPerUnit: number;
    }, 145];
};

export const WATCHDOG_UNIT_MS = 20;

export function writableRange(name: RegisterName): {
    min: number;
    max: number;
};
