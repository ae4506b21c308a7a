import { TABLES, type ControlTable, type RegisterName } from './control-table.js';

export const OPERATING_MODES = {
  current: 0,
  velocity: 1,
  position: 3,
  extendedPosition: 4,
  currentBasedPosition: 5,
  pwm: 16,
} as const;
/** Of `Drive_Mode`. */
export const DRIVE_BITS = { reversed: 1, timeProfile: 4, torqueOnByGoal: 8 } as const;
export const STEPS_PER_TURN = 4096;
/** In the two modes that count turns. */
export const MAX_MULTI_TURN_STEPS = 1_048_575;
/** In position mode, a servo ignores a larger `Homing_Offset`. */
export const MAX_SINGLE_TURN_OFFSET = 1024;
export const WATCHDOG_UNIT_MS = 20;
/** `Realtime_Tick` counts milliseconds since the boot, and starts again at 0 after this many. */
export const TICK_PERIOD_MS = 32_768;
/** The first firmware version that has each feature. */
export const FIRST_FIRMWARE = { watchdog: 38, timeProfile: 42 } as const;

export interface ServoModel {
  name: string;
  modelNumber: number;
  table: ControlTable;
  /** Empty on the XL-320, which has no such register. */
  operatingModes: readonly number[];
  zeroStep: number;
  radPerStep: number;
  radPerSecPerUnit: number;
  /** Undefined on a model that measures load, in 0.1 %, instead of current. */
  milliampsPerUnit: number | undefined;
  /** Where they differ from the XM430-W350's. Those of unlisted variants are taken from their nearest relative. */
  defaults: Partial<Record<RegisterName, number>>;
}

const { velocity, position, extendedPosition, pwm } = OPERATING_MODES;
const X_SERIES = { zeroStep: 2048, radPerStep: Math.PI / 2048, radPerSecPerUnit: 0.0239808 };
const WITH_LOAD = {
  ...X_SERIES,
  table: TABLES.load,
  operatingModes: [velocity, position, extendedPosition, pwm],
  milliampsPerUnit: undefined,
};
const XM430 = {
  ...X_SERIES,
  table: TABLES.current,
  operatingModes: Object.values(OPERATING_MODES),
  milliampsPerUnit: 2.69,
  defaults: {},
};
const XM540 = { ...XM430, table: TABLES.x540, defaults: { Current_Limit: 2047, Velocity_Limit: 128 } };
const XH430_V = {
  ...XM430,
  milliampsPerUnit: 1.34,
  defaults: { Current_Limit: 689, Velocity_Limit: 135, Min_Voltage_Limit: 110, Max_Voltage_Limit: 300 },
};
const AT_24_VOLTS = { Min_Voltage_Limit: 110, Max_Voltage_Limit: 300 };
const XH430_W = { ...XM430, defaults: { Current_Limit: 648 } };
const XH540_V = { ...XM540, defaults: { ...XM540.defaults, ...AT_24_VOLTS } };
const XW = { ...XM540, table: TABLES.waterproof };
const XW540_H = { ...XW, defaults: { Current_Limit: 1188, ...AT_24_VOLTS } };
const XC430 = {
  ...WITH_LOAD,
  defaults: { Velocity_Limit: 460, Position_P_Gain: 460, Min_Voltage_Limit: 60 },
};
const XL430 = {
  ...WITH_LOAD,
  defaults: {
    Velocity_Limit: 265,
    Position_P_Gain: 640,
    Position_D_Gain: 4000,
    Velocity_I_Gain: 1000,
    Temperature_Limit: 72,
    Min_Voltage_Limit: 60,
    Max_Voltage_Limit: 140,
  },
};
const XL320 = {
  table: TABLES.xl320,
  operatingModes: [],
  zeroStep: 512,
  radPerStep: 2.61799 / 512,
  radPerSecPerUnit: 0.011519,
  milliampsPerUnit: undefined,
  defaults: {},
};

/** The model number, the family, and the factory's `Velocity_Limit` where the e-manual gives one. */
const VARIANTS = {
  'XL-320': [350, XL320],
  'XH430-W350': [1000, XH430_W, 130],
  'XD430-T350': [1001, XH430_W, 130],
  'XH430-W210': [1010, XH430_W, 210],
  'XD430-T210': [1011, XH430_W, 210],
  'XM430-W350': [1020, XM430],
  'XM430-W210': [1030, XM430, 330],
  'XH430-V350': [1040, XH430_V],
  'XH430-V210': [1050, XH430_V],
  'XL430-W250': [1060, XL430],
  'XC430-W150': [1070, XC430],
  'XC430-W240': [1080, XC430, 306],
  '2XL430-W250': [1090, XL430, 250],
  'XH540-W270': [1100, XM540, 167],
  'XD540-T270': [1101, XM540, 167],
  'XH540-W150': [1110, XM540, 300],
  'XD540-T150': [1111, XM540, 300],
  'XM540-W270': [1120, XM540],
  'XM540-W150': [1130, XM540, 230],
  'XH540-V270': [1140, XH540_V],
  'XH540-V150': [1150, XH540_V, 230],
  '2XC430-W250': [1160, XC430, 275],
  'XW540-T260': [1170, XW, 167],
  'XW540-T140': [1180, XW, 304],
  'XW430-T333': [1270, XW, 139],
  'XW430-T200': [1280, XW, 235],
  'XW540-H260': [1310, XW540_H, 145],
} as const;

export type ModelName = keyof typeof VARIANTS;

export const MODELS = Object.fromEntries(
  Object.entries(VARIANTS).map(([name, [modelNumber, family, velocityLimit]]): [string, ServoModel] => {
    const ownDefaults = velocityLimit === undefined ? {} : { Velocity_Limit: velocityLimit };
    return [name, { name, modelNumber, ...family, defaults: { ...family.defaults, ...ownDefaults } }];
  }),
) as Readonly<Record<ModelName, ServoModel>>;

export function findModel(modelNumber: number): ServoModel | undefined {
  return Object.values(MODELS).find((model) => model.modelNumber === modelNumber);
}

export const modelName = (modelNumber: number): string =>
  findModel(modelNumber)?.name ?? `model ${modelNumber}`;

/** The `Secondary_ID` of a servo that follows no other. */
export const NO_MASTER = 255;

/** Toward zero, as Interbotix does. The nudge lets a reading that went through a 32-bit float come back as itself. */
export const truncateToRaw = (value: number): number => Math.trunc(value + Math.sign(value) * 1e-3) || 0;

export const stepsToRadians = ({ zeroStep, radPerStep }: ServoModel, steps: number): number =>
  (steps - zeroStep) * radPerStep;

export const radiansToSteps = ({ zeroStep, radPerStep }: ServoModel, radians: number): number =>
  truncateToRaw(radians / radPerStep + zeroStep);

/** What `Homing_Offset` adds to a reading. A reversed servo subtracts it, or shadow calibration could not work. */
export function homingShift(offset: number, operatingMode: number, driveMode: number): number {
  const isIgnored = operatingMode === OPERATING_MODES.position && Math.abs(offset) > MAX_SINGLE_TURN_OFFSET;
  if (isIgnored) return 0;
  return driveMode & DRIVE_BITS.reversed ? -offset : offset;
}

export const foldIntoOneTurn = (steps: number): number =>
  steps - STEPS_PER_TURN * Math.floor(steps / STEPS_PER_TURN);

export const HARDWARE_ERRORS = {
  voltage: 0x01,
  overheating: 0x04,
  encoder: 0x08,
  shock: 0x10,
  overload: 0x20,
} as const;

const ERROR_WORDS: Partial<Record<number, string>> = {
  0x01: 'input voltage',
  0x04: 'overheating',
  0x08: 'encoder fault',
  0x10: 'electrical shock or too little power',
  0x20: 'overload',
};

/** `Hardware_Error_Status` in words. */
export function describeHardwareError(status: number): string {
  return [0, 1, 2, 3, 4, 5, 6, 7]
    .filter((bit) => status & (1 << bit))
    .map((bit) => ERROR_WORDS[1 << bit] ?? `error bit ${bit}`)
    .join(', ');
}
