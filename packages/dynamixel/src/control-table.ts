export interface Register {
  name: string;
  address: number;
  size: number;
  isSigned: boolean;
  isWritable: boolean;
}

export type ControlTable = ReadonlyMap<string, Register>;

/** On the X series, the addresses below this are EEPROM, which is locked while torque is on. */
export const EEPROM_END = 64;

/** By their code in `Baud_Rate`. */
export const BAUD_RATES: readonly number[] = [
  9600, 57_600, 115_200, 1_000_000, 2_000_000, 3_000_000, 4_000_000, 4_500_000,
];

/** The address, then the type, with an `r` after it if it is read-only. */
type Layout = Readonly<Record<string, readonly [number, `${'u' | 's'}${8 | 16 | 32}${'' | 'r'}`]>>;

// prettier-ignore
const X_SERIES = {
  Model_Number: [0, 'u16r'], Firmware_Version: [6, 'u8r'], ID: [7, 'u8'], Baud_Rate: [8, 'u8'],
  Return_Delay_Time: [9, 'u8'], Drive_Mode: [10, 'u8'], Operating_Mode: [11, 'u8'], Secondary_ID: [12, 'u8'],
  Protocol_Version: [13, 'u8'], Homing_Offset: [20, 's32'], Moving_Threshold: [24, 'u32'],
  Temperature_Limit: [31, 'u8'], Max_Voltage_Limit: [32, 'u16'], Min_Voltage_Limit: [34, 'u16'],
  PWM_Limit: [36, 'u16'], Acceleration_Limit: [40, 'u32'], Velocity_Limit: [44, 'u32'],
  Max_Position_Limit: [48, 'u32'], Min_Position_Limit: [52, 'u32'], Startup_Configuration: [60, 'u8'],
  Shutdown: [63, 'u8'],

  Torque_Enable: [64, 'u8'], LED: [65, 'u8'], Status_Return_Level: [68, 'u8'],
  Registered_Instruction: [69, 'u8r'], Hardware_Error_Status: [70, 'u8r'], Velocity_I_Gain: [76, 'u16'],
  Velocity_P_Gain: [78, 'u16'], Position_D_Gain: [80, 'u16'], Position_I_Gain: [82, 'u16'],
  Position_P_Gain: [84, 'u16'], Feedforward_2nd_Gain: [88, 'u16'], Feedforward_1st_Gain: [90, 'u16'],
  Bus_Watchdog: [98, 's8'], Goal_PWM: [100, 's16'], Goal_Velocity: [104, 's32'],
  Profile_Acceleration: [108, 'u32'], Profile_Velocity: [112, 'u32'], Goal_Position: [116, 's32'],
  Realtime_Tick: [120, 'u16r'], Moving: [122, 'u8r'], Moving_Status: [123, 'u8r'], Present_PWM: [124, 's16r'],
  Present_Velocity: [128, 's32r'], Present_Position: [132, 's32r'], Velocity_Trajectory: [136, 's32r'],
  Position_Trajectory: [140, 's32r'], Present_Input_Voltage: [144, 'u16r'], Present_Temperature: [146, 'u8r'],
  Backup_Ready: [147, 'u8r'],
} as const satisfies Layout;

const WITH_CURRENT = {
  Current_Limit: [38, 'u16'],
  Goal_Current: [102, 's16'],
  Present_Current: [126, 's16r'],
} as const satisfies Layout;
const WITH_LOAD = { Present_Load: [126, 's16r'] } as const satisfies Layout;

// prettier-ignore
const EXTERNAL_PORTS = {
  External_Port_Mode_1: [56, 'u8'], External_Port_Mode_2: [57, 'u8'], External_Port_Mode_3: [58, 'u8'],
  External_Port_Data_1: [152, 'u16'], External_Port_Data_2: [154, 'u16'], External_Port_Data_3: [156, 'u16'],
} as const satisfies Layout;

// prettier-ignore
const XL320 = {
  Model_Number: [0, 'u16r'], ID: [3, 'u8'], Baud_Rate: [4, 'u8'], Return_Delay_Time: [5, 'u8'],
  CW_Angle_Limit: [6, 'u16'], CCW_Angle_Limit: [8, 'u16'], Control_Mode: [11, 'u8'], Torque_Enable: [24, 'u8'],
  LED: [25, 'u8'], Goal_Position: [30, 'u16'], Moving_Speed: [32, 'u16'], Present_Position: [37, 'u16r'],
  Present_Speed: [39, 'u16r'], Present_Load: [41, 'u16r'], Hardware_Error_Status: [50, 'u8r'],
} as const satisfies Layout;

function tableOf(layout: Layout): ControlTable {
  const registers = Object.entries(layout).map(([name, [address, type]]): Register => ({
    name,
    address,
    size: parseInt(type.slice(1)) / 8,
    isSigned: type.startsWith('s'),
    isWritable: !type.endsWith('r'),
  }));
  return new Map(registers.map((register) => [register.name, register]));
}

const WATERPROOF = Object.entries({ ...X_SERIES, ...WITH_CURRENT }).filter(([name]) => name !== 'LED');

export const TABLES = {
  load: tableOf({ ...X_SERIES, ...WITH_LOAD }),
  current: tableOf({ ...X_SERIES, ...WITH_CURRENT }),
  x540: tableOf({ ...X_SERIES, ...WITH_CURRENT, ...EXTERNAL_PORTS }),
  waterproof: tableOf(Object.fromEntries(WATERPROOF)),
  xl320: tableOf(XL320),
};

const ANY_X_SERIES = { ...X_SERIES, ...WITH_CURRENT, ...WITH_LOAD, ...EXTERNAL_PORTS };
export type RegisterName = keyof typeof ANY_X_SERIES;

/** Every register that some X-series servo has. */
export const REGISTERS = Object.fromEntries(tableOf(ANY_X_SERIES)) as Readonly<
  Record<RegisterName, Register>
>;

export const isRegisterName = (name: string): name is RegisterName => Object.hasOwn(REGISTERS, name);

export const isEeprom = (name: RegisterName): boolean => REGISTERS[name].address < EEPROM_END;

const MAX_GAIN = 16_383;
const MAX_HOMING_OFFSET = 1_044_479;

// prettier-ignore
const MAXIMA: Partial<Record<RegisterName, number>> = {
  ID: 252, Baud_Rate: 7, Return_Delay_Time: 254, Temperature_Limit: 100, PWM_Limit: 885, Velocity_Limit: 1023,
  Moving_Threshold: 1023, Max_Position_Limit: 4095, Min_Position_Limit: 4095, Current_Limit: 2047,
  Torque_Enable: 1, LED: 1, Status_Return_Level: 2, Profile_Velocity: 32_767, Profile_Acceleration: 32_767,
};

/** The values that fit into a register's bytes. */
export function storableRange({ size, isSigned }: Register): { min: number; max: number } {
  const valueCount = 2 ** (8 * size);
  const min = isSigned ? -valueCount / 2 : 0;
  return { min, max: min + valueCount - 1 };
}

/** No X-series servo takes a value outside this range. A model, or a limit register, may narrow it. */
export function writableRange(name: RegisterName): { min: number; max: number } {
  if (name === 'Homing_Offset') return { min: -MAX_HOMING_OFFSET, max: MAX_HOMING_OFFSET };
  const storable = storableRange(REGISTERS[name]);
  if (name === 'Bus_Watchdog') return { min: 0, max: storable.max };
  const max = name.endsWith('_Gain') ? MAX_GAIN : MAXIMA[name];
  return { min: storable.min, max: max ?? storable.max };
}

/** The register that limits each of these goals, in both directions. */
export const GOAL_LIMITS: Readonly<Partial<Record<RegisterName, RegisterName>>> = {
  Goal_PWM: 'PWM_Limit',
  Goal_Current: 'Current_Limit',
  Goal_Velocity: 'Velocity_Limit',
};

/** Cut to the register's width. */
export function encodeValue({ size }: Register, value: number): number[] {
  const bytes: number[] = [];
  for (let byte = 0; byte < size; byte++) bytes.push((value >> (8 * byte)) & 0xff);
  return bytes;
}

export function decodeValue({ size, isSigned }: Register, bytes: Buffer, offset = 0): number {
  return isSigned ? bytes.readIntLE(offset, size) : bytes.readUIntLE(offset, size);
}
