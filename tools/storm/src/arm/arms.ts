import {
  DRIVE_BITS,
  MODELS,
  SimulatedServoBus,
  type ModelName,
  type SimulatedServo,
} from '@taxelkit/dynamixel/internal';
import { scratchFile } from '@taxelkit/testing';

export interface ArmSetup {
  arm: keyof typeof ARMS;
  /** The dangerous reading of what a servo does with its goal when torque comes on. */
  keepsOldGoals: boolean;
  wakesOnGoal: boolean;
  startsBeyondLimit: boolean;
  isViaGateway: boolean;
  /** Of the USB adapter. */
  latencyMs: number;
  /** The stock mode config, and no parameter set but the arm's description. That overrules the two below. */
  usesDefaults: boolean;
  watchdogMs?: number;
  updateRateHz: number;
}

interface JointPlan {
  name: string;
  /** The master, then any shadows. */
  models: readonly ModelName[];
  sister?: string;
}

export const GRIPPER = 'gripper';

const ARMS = {
  'shadow and gripper': [
    { name: 'lift', models: ['XM540-W270', 'XM540-W270'] },
    { name: 'wrist', models: ['XL430-W250'] },
    { name: GRIPPER, models: ['XL430-W250'] },
  ],
  'two-in-one': [
    { name: 'pan', models: ['2XL430-W250'], sister: 'tilt' },
    { name: 'tilt', models: ['2XL430-W250'], sister: 'pan' },
    { name: 'roll', models: ['XH430-V350'] },
  ],
  'mixed shadows': [
    { name: 'waist', models: ['XM430-W350'] },
    { name: 'elbow', models: ['XM430-W350', 'XC430-W150'] },
    { name: GRIPPER, models: ['XM430-W350'] },
  ],
} as const satisfies Record<string, readonly JointPlan[]>;

export const ARM_NAMES = Object.keys(ARMS) as (keyof typeof ARMS)[];
export const JOINT_COUNT = 3;

/** Far from step 2048, so that a zero read as an angle is a large move. */
const START_STEPS = 2700;
const LIMITS = { Min_Position_Limit: 600, Max_Position_Limit: 3400 };
const BEYOND_LIMIT_STEPS = 3550;
const START_PROFILE_MS = { own: 300, stock: 2000 };

export const startProfileMs = ({ usesDefaults }: ArmSetup): number =>
  START_PROFILE_MS[usesDefaults ? 'stock' : 'own'];

/** Registers that the storm reads. They never change, and those of one size differ. */
export const CONSTANTS = {
  Present_Temperature: 36,
  Hardware_Error_Status: 0,
  Moving_Threshold: 10,
  ...LIMITS,
};

export interface SimulatedJoint {
  name: string;
  sister: string | undefined;
  servos: SimulatedServo[];
}

const configFiles = new Map<string, { motor_configs: string; mode_configs: string }>();

function writeConfigFiles(plans: readonly JointPlan[]): { motor_configs: string; mode_configs: string } {
  const names = plans.map(({ name }) => name);
  const motors: Record<string, { ID: number }> = {};
  const shadows: Record<string, object> = {};
  for (const { name, models } of plans) {
    motors[name] = { ID: Object.keys(motors).length + 1 };
    if (models.length === 1) continue;
    motors[`${name}_shadow`] = { ID: Object.keys(motors).length + 1 };
    shadows[name] = { shadow_list: [`${name}_shadow`], calibrate: true };
  }
  const hasGripper = names.includes(GRIPPER);
  const motorConfig = {
    joint_order: names,
    groups: { arm: names.filter((name) => name !== GRIPPER) },
    grippers: hasGripper ? { [GRIPPER]: {} } : {},
    sisters: Object.fromEntries(plans.flatMap(({ name, sister }) => (sister ? [[name, sister]] : []))),
    shadows,
    motors,
  };
  const modeConfig = {
    groups: { arm: { profile_type: 'time', profile_velocity: START_PROFILE_MS.own } },
    singles: hasGripper ? { [GRIPPER]: { operating_mode: 'pwm' } } : {},
  };
  return {
    motor_configs: scratchFile('motors.yaml', JSON.stringify(motorConfig)),
    mode_configs: scratchFile('modes.yaml', JSON.stringify(modeConfig)),
  };
}

/** A limp simulated arm, and the parameters of its driver. */
export function buildArm(setup: ArmSetup): {
  bus: SimulatedServoBus;
  joints: SimulatedJoint[];
  parameters: Record<string, string | number | undefined>;
} {
  const plans: readonly JointPlan[] = ARMS[setup.arm];
  const servoPlans = plans.flatMap(({ name, models }) =>
    models.map((model, place) => ({ name, model, place })),
  );
  const bus = new SimulatedServoBus(
    servoPlans.map(({ name, model, place }, index) => ({
      id: index + 1,
      model: MODELS[model],
      position: setup.startsBeyondLimit && name !== GRIPPER ? BEYOND_LIMIT_STEPS : START_STEPS,
      eeprom: {
        ...LIMITS,
        Return_Delay_Time: 0,
        Secondary_ID: place === 0 ? 255 : index,
        Drive_Mode: setup.wakesOnGoal ? DRIVE_BITS.torqueOnByGoal : 0,
      },
    })),
    { latencyMs: setup.latencyMs },
  );
  const servos = [...bus.servos.values()];
  const servosOf = (name?: string): SimulatedServo[] =>
    servos.filter((_servo, index) => servoPlans[index]?.name === name);
  const joints = plans.map(({ name, sister }) => ({ name, sister, servos: servosOf(name) }));
  for (const joint of joints) {
    for (const servo of joint.servos) {
      servo.keepsOldGoals = setup.keepsOldGoals;
      servo.sister = servosOf(joint.sister).at(0);
      if (servo !== joint.servos[0]) joint.servos[0]?.shareBracket(servo);
    }
  }
  const files = configFiles.get(setup.arm) ?? writeConfigFiles(plans);
  configFiles.set(setup.arm, files);
  const defaults = { motor_configs: files.motor_configs, robot_model: 'px100' };
  const watchdog = setup.watchdogMs === undefined ? {} : { bus_watchdog_ms: setup.watchdogMs };
  const own = { ...files, ...watchdog, update_rate: setup.updateRateHz };
  return { bus, joints, parameters: setup.usesDefaults ? defaults : own };
}
