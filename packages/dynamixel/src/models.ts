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
export const DRIVE_BITS = { reversed: 1, timeProfile: 4 } as const;
export const STEPS_PER_TURN = 4096;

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

const FAMILIES = {
  'XL-320': [350, XL320],
  'XH430-W350': [1000, XM430],
  'XH430-W210': [1010, XM430],
  'XM430-W350': [1020, XM430],
  'XM430-W210': [1030, XM430],
  'XH430-V350': [1040, XH430_V],
  'XH430-V210': [1050, XH430_V],
  'XL430-W250': [1060, XL430],
  'XC430-W150': [1070, XC430],
  'XC430-W240': [1080, XC430],
  '2XL430-W250': [1090, XL430],
  'XM540-W270': [1120, XM540],
  'XM540-W150': [1130, XM540],
  '2XC430-W250': [1160, XC430],
} as const;

export type ModelName = keyof typeof FAMILIES;

export const MODELS = Object.fromEntries(
  Object.entries(FAMILIES).map(([name, [modelNumber, family]]): [string, ServoModel] => [
    name,
    { name, modelNumber, ...family },
  ]),
) as Readonly<Record<ModelName, ServoModel>>;

export function findModel(modelNumber: number): ServoModel | undefined {
  return Object.values(MODELS).find((model) => model.modelNumber === modelNumber);
}

/** Toward zero, as Interbotix does. The nudge lets a reading that went through a 32-bit float come back as itself. */
export const truncateToRaw = (value: number): number => Math.trunc(value + Math.sign(value) * 1e-3) || 0;

export const stepsToRadians = ({ zeroStep, radPerStep }: ServoModel, steps: number): number =>
  (steps - zeroStep) * radPerStep;

export const radiansToSteps = ({ zeroStep, radPerStep }: ServoModel, radians: number): number =>
  truncateToRaw(radians / radPerStep + zeroStep);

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
