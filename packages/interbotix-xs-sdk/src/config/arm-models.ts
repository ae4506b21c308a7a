// The facts of Interbotix's 15 arms, from their motor configs, URDFs and documentation.
import type { ModelName } from '@taxelkit/dynamixel/internal';

export interface JointLimits {
  lower: number;
  upper: number;
  velocity: number;
}

/** Limits in steps, then in degrees; whether the motor is reversed; and the same for its shadow, if it has one. */
type Pitch = readonly [
  minStep: number,
  maxStep: number,
  lowerDeg: number,
  upperDeg: number,
  drive: 0 | 1,
  shadowDrive?: 0 | 1,
];

interface ArmFacts {
  jointCount: 4 | 5 | 6;
  shoulder: Pitch;
  elbow: Pitch;
  wrist_angle: Pitch;
  /** Of those three. */
  sleepRad: readonly [number, number, number];
  /** One letter for each ID: XL430, XM430, XM540 (5) or XC430. */
  servos: string;
  hornAndArmM: readonly [number, number];
  fingerRangeM: readonly [number, number];
  hasSlowShoulder?: boolean;
  gripperCurrentLimit?: number;
}

const SMALL = {
  jointCount: 5,
  wrist_angle: [910, 3447, -100, 123, 1],
  sleepRad: [-1.8, 1.55, 0.8],
  hornAndArmM: [0.014, 0.024],
  fingerRangeM: [0.015, 0.037],
} as const;
const px100: ArmFacts = {
  ...SMALL,
  jointCount: 4,
  shoulder: [784, 3265, -111, 107, 1],
  elbow: [671, 3094, -121, 92, 1],
  sleepRad: [-1.88, 1.5, 0.8],
  servos: 'LLLLL',
};
const rx200: ArmFacts = {
  ...SMALL,
  shoulder: [819, 3333, -108, 113, 0, 1],
  elbow: [819, 3106, -108, 93, 1],
  servos: 'LMMMLLL',
  hasSlowShoulder: true,
};
const wx200: ArmFacts = { ...rx200, sleepRad: [-1.88, 1.5, 0.8], servos: 'MMMMMLL' };
const wx250: ArmFacts = {
  ...SMALL,
  shoulder: [819, 3345, -108, 114, 0, 1],
  elbow: [648, 3094, -123, 92, 0, 1],
  servos: 'MMMMMMLL',
};
const wx250s: ArmFacts = { ...wx250, jointCount: 6, servos: 'MMMMMMMLL' };
const vx300: ArmFacts = {
  jointCount: 5,
  shoulder: [841, 2867, -106, 72, 1, 0],
  elbow: [898, 3094, -101, 92, 1, 0],
  wrist_angle: [830, 3504, -107, 128, 1],
  sleepRad: [-1.85, 1.55, 0.8],
  servos: '555555MM',
  hornAndArmM: [0.022, 0.036],
  fingerRangeM: [0.021, 0.057],
};
const vx300s: ArmFacts = { ...vx300, jointCount: 6, servos: '5555555MM' };

const ARMS = {
  px100,
  px150: {
    ...SMALL,
    shoulder: [762, 3311, -113, 111, 0, 1],
    elbow: [682, 3129, -120, 95, 0, 1],
    servos: 'LLLLLLLL',
  },
  rx150: { ...SMALL, shoulder: [841, 3185, -106, 100, 1], elbow: [887, 3129, -102, 95, 1], servos: 'MMMLLL' },
  rx200,
  wx200,
  wx250,
  wx250s,
  vx250: {
    ...SMALL,
    shoulder: [887, 3185, -102, 100, 1, 0],
    elbow: [887, 3094, -102, 92, 1],
    sleepRad: [-1.76, 1.55, 0.8],
    servos: '5555MMM',
    hasSlowShoulder: true,
  },
  vx300,
  vx300s,
  aloha_wx250s: { ...wx250s, sleepRad: [-1.88, 1.6, -1.6], servos: 'MMMMMMMMC', hornAndArmM: [0.02, 0.02] },
  aloha_vx300s: {
    ...vx300s,
    sleepRad: [-2.05, 1.7, -2],
    hornAndArmM: [0.0275, 0.035],
    gripperCurrentLimit: 200,
  },
  mobile_px100: px100,
  mobile_wx200: { ...wx200, hasSlowShoulder: false },
  mobile_wx250s: wx250s,
} satisfies Record<string, ArmFacts>;

export type ArmModelName = keyof typeof ARMS;
export const ARM_MODEL_NAMES = Object.keys(ARMS) as ArmModelName[];

const SERVO_LETTERS: Partial<Record<string, ModelName>> = {
  L: 'XL430-W250',
  M: 'XM430-W350',
  5: 'XM540-W270',
  C: 'XC430-W150',
};
const PITCH_JOINTS = ['shoulder', 'elbow', 'wrist_angle'] as const;
const FULL_TURN: JointLimits = { lower: -Math.PI + 1e-5, upper: Math.PI - 1e-5, velocity: Math.PI };

export interface ArmModel {
  name?: ArmModelName;
  /** As a file would have them. */
  motorConfig: object;
  modeConfig: object;
  limits: Map<string, JointLimits>;
  /** By ID. */
  servoModel(id: number): ModelName | undefined;
}

const STOCK_MODES = {
  groups: {
    arm: {
      operating_mode: 'position',
      profile_type: 'time',
      profile_velocity: 2000,
      profile_acceleration: 300,
    },
  },
  singles: { gripper: { operating_mode: 'pwm' } },
};

function armJoints({ jointCount }: ArmFacts): string[] {
  const forearm = jointCount === 6 ? ['forearm_roll'] : [];
  const wrist = jointCount > 4 ? ['wrist_angle', 'wrist_rotate'] : ['wrist_angle'];
  return ['waist', 'shoulder', 'elbow', ...forearm, ...wrist];
}

function pitchOf(facts: ArmFacts, joint: string): Pitch | undefined {
  const pitchJoint = PITCH_JOINTS.find((candidate) => candidate === joint);
  return pitchJoint && facts[pitchJoint];
}

export interface ArmServo {
  name: string;
  id: number;
  model: ModelName;
  /** The joint that it drives, which for a shadow is its master's name. */
  joint: string;
  masterId?: number;
}

/** IDs count up from 1, with each shadow straight after its master. */
export function armServos(name: ArmModelName): ArmServo[] {
  const facts: ArmFacts = ARMS[name];
  const servos: ArmServo[] = [];
  const add = (servo: Omit<ArmServo, 'id' | 'model'>): void => {
    const model = SERVO_LETTERS[facts.servos.charAt(servos.length)] ?? 'XM430-W350';
    servos.push({ ...servo, id: servos.length + 1, model });
  };
  for (const joint of [...armJoints(facts), 'gripper']) {
    add({ name: joint, joint });
    const [, , , , , shadowDrive] = pitchOf(facts, joint) ?? [];
    if (shadowDrive !== undefined) add({ name: `${joint}_shadow`, joint, masterId: servos.length });
  }
  return servos;
}

function registersOf(facts: ArmFacts, { id, joint, masterId }: ArmServo): object {
  const [minStep = 0, maxStep = 4095, , , drive = 0, shadowDrive] = pitchOf(facts, joint) ?? [];
  return {
    ID: id,
    Return_Delay_Time: 0,
    Drive_Mode: masterId === undefined ? drive : shadowDrive,
    Velocity_Limit: 131,
    Min_Position_Limit: minStep,
    Max_Position_Limit: maxStep,
    Secondary_ID: masterId ?? 255,
    Current_Limit: joint === 'gripper' ? facts.gripperCurrentLimit : undefined,
  };
}

function limitsOf(facts: ArmFacts, joint: string): JointLimits {
  const pitch = pitchOf(facts, joint);
  if (pitch === undefined) return FULL_TURN;
  const [, , lowerDeg, upperDeg] = pitch;
  const isSlow = joint === 'shoulder' && facts.hasSlowShoulder === true;
  return {
    lower: (lowerDeg * Math.PI) / 180,
    upper: (upperDeg * Math.PI) / 180,
    velocity: isSlow ? 1 : Math.PI,
  };
}

export function armModel(name: ArmModelName): ArmModel {
  const facts: ArmFacts = ARMS[name];
  const arm = armJoints(facts);
  const jointOrder = [...arm, 'gripper'];
  const servos = armServos(name);
  const shadows = servos.filter(({ masterId }) => masterId !== undefined);
  const sleepRad = new Map<string, number | undefined>(
    PITCH_JOINTS.map((joint, index) => [joint, facts.sleepRad[index]]),
  );
  const [hornRadius, armLength] = facts.hornAndArmM;
  const [fingerLower, fingerUpper] = facts.fingerRangeM;
  const motorConfig = {
    joint_order: jointOrder,
    sleep_positions: jointOrder.map((joint) => sleepRad.get(joint) ?? 0),
    groups: { arm },
    grippers: { gripper: { horn_radius: hornRadius, arm_length: armLength } },
    shadows: Object.fromEntries(
      shadows.map((shadow) => [shadow.joint, { shadow_list: [shadow.name], calibrate: true }]),
    ),
    motors: Object.fromEntries(servos.map((servo) => [servo.name, registersOf(facts, servo)])),
  };
  return {
    name,
    motorConfig,
    modeConfig: STOCK_MODES,
    limits: new Map([
      ['left_finger', { lower: fingerLower, upper: fingerUpper, velocity: 1 }],
      ...arm.map((joint) => [joint, limitsOf(facts, joint)] as const),
    ]),
    servoModel: (id) => servos.find((servo) => servo.id === id)?.model,
  };
}
