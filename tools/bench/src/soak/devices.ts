import { TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import { HandState, HandTouch, MotorStates } from '@taxelkit/inspire-hand-msgs';
import { OperatingModes, TorqueEnable } from '@taxelkit/interbotix-xs-msgs';
import type { RosNode } from '@taxelkit/ros-runtime';
import { JointState } from '@taxelkit/standard-msgs';
import { Touch, type TouchPad } from '@taxelkit/taxelkit-msgs';
import { parameters } from '@taxelkit/testing';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import type { Damage } from './faulty-cable.js';

/** What one message says: a possible reading, none, an impossible one, or that a joint has moved unasked. */
export type Verdict = 'reading' | 'none' | 'invented' | 'moved';

export interface Device {
  name: string;
  simulator(port: number): [bin: string, words: string[]];
  driverParameters(port: number): Record<string, string | number | boolean>;
  watch(node: RosNode, onVerdict: OnVerdict): void;
  /** For a device that moves: how far its commanded joint must travel to count as obeying. */
  obedientTravel?: number;
  /** A change that is called for as each fault begins, and again when it is over. */
  reconfigure?(node: RosNode, random: () => number): Promise<unknown>;
  damage: Damage;
}

const sim =
  (...words: string[]) =>
  (port: number): [string, string[]] => ['taxelkit', ['sim', ...words, '--tcp', String(port)]];
const url = (port: number): string => `tcp://127.0.0.1:${port}`;
const verdict = (isPossible: boolean): Verdict => (isPossible ? 'reading' : 'invented');

/** The soak moves only each hand's thumb rotation and the arm's waist, so all other values are known. */
export const MOVED_HAND_JOINT = 5;
const HAND_FORCES = [12, -15, -6, 9, -23, 4];
/** A finger that moves reads its drag, or on the FTP hand its own bending, on top. */
const MAX_ADDED_GRAMS = 230;
/** It is sent from 450 to 950, and starts open. A real one settles up to 16 below its target. */
const MIN_MOVED_ANGLE = 434;

interface HandJoint {
  joint: number;
  angle: number;
  force: number;
  celsius: number;
}

function judgeHandJoint({ joint, angle, force, celsius }: HandJoint): Verdict {
  const isMoved = joint === MOVED_HAND_JOINT;
  const load = force - (HAND_FORCES.at(joint) ?? NaN);
  const isForcePossible = Number.isNaN(force) || (load >= 0 && load <= (isMoved ? MAX_ADDED_GRAMS : 0));
  if (!isForcePossible || ![38 + joint, NaN].includes(celsius)) return 'invented';
  const isInPlace = angle <= 1000 && angle >= (isMoved ? MIN_MOVED_ANGLE : 1000);
  return isInPlace ? 'reading' : 'moved';
}

function judgeHand(joints: readonly HandJoint[]): Verdict {
  const verdicts = joints.map(judgeHandJoint);
  return verdicts.find((each) => each !== 'reading') ?? 'reading';
}

const ARM_ASLEEP = [0, -1.8, 1.55, 0, 0.8, 0, 0];

/** Nothing touches the FTP hand, so each taxel stays this near to its first reading. */
const FTP_NOISE_COUNTS = 6;

type OnVerdict = (verdict: Verdict, message: unknown, commandedJoint?: number) => void;

function watchTouch(
  node: RosNode,
  source: string,
  onVerdict: OnVerdict,
  isPossible: (pad: TouchPad) => boolean,
): void {
  node.subscribe(Touch, '/touch', (message) => {
    if (message.source === source) onVerdict(verdict(message.pads.every(isPossible)), message);
  });
}

function skin(
  name: string,
  bridge: '2f' | 'ah',
  model: Record<string, string | number>,
  taxelCount: number,
): Device {
  return {
    name,
    simulator: (port) => [
      'sim_xela_server_node',
      parameters({ ...model, variation_mode: 'contact', bind_host: '127.0.0.1', bind_port: port }),
    ],
    driverParameters: (port) => ({ ws_host: '127.0.0.1', [`xela_server2_${bridge}:ws_port`]: port }),
    watch(node, onVerdict) {
      node.subscribe(XTaxelSensorTArray, `/x_taxel_${bridge}`, (message) => {
        const taxels = message.x_modules.flatMap((module) => module.taxels);
        onVerdict(
          verdict(
            taxels.length === taxelCount &&
              taxels.every(({ x, y, z }) => Math.min(x, y, z) > 28_000 && z < 50_000),
          ),
          message,
        );
      });
      watchTouch(node, `/x_taxel_${bridge}`, onVerdict, ({ normal_load }) => normal_load >= 0);
    },
    damage: 'stray bytes',
  };
}

export const WAIST_SWING_RAD = 0.3;
/** It is sent zeros throughout, in these modes. It sleeps at 1.55 rad, so a zero that is read as an angle shows. */
export const STILL_JOINT = { name: 'elbow', modes: ['velocity', 'pwm', 'current'] };

export function isArmInPlace({ position }: JointState): boolean {
  return ARM_ASLEEP.every((angle, joint) => {
    const toleranceRad = joint === 0 ? WAIST_SWING_RAD + 0.002 : 0.002;
    return Math.abs((position.at(joint) ?? NaN) - angle) < toleranceRad;
  });
}

/** The driver goes on with a call while one more joint settles every four seconds, as on a computer with no idle time. */
const WAIT_FOR_ARM = { timeoutMs: 40_000 };

async function reconfigureArm(node: RosNode, random: () => number): Promise<void> {
  const mode = STILL_JOINT.modes.at(Math.floor(random() * STILL_JOINT.modes.length));
  await node.callService(
    OperatingModes,
    '/set_operating_modes',
    { cmd_type: 'single', name: STILL_JOINT.name, mode },
    WAIT_FOR_ARM,
  );
  // A simulator that was killed comes back limp.
  await node.callService(
    TorqueEnable,
    '/torque_enable',
    { cmd_type: 'group', name: 'all', enable: true },
    WAIT_FOR_ARM,
  );
}

export const DEVICES: readonly Device[] = [
  skin('XELA pads', '2f', { model_name: 'uSPa46' }, 48),
  skin('XELA hand', 'ah', { model_name: 'XR23AHLCPP', publish_period_ms: 20 }, 368),
  {
    name: 'RH56',
    simulator: sim('rh56'),
    driverParameters: (port) => ({ 'rh56_driver:serial_port': url(port) }),
    watch: (node, onVerdict) =>
      node.subscribe(MotorStates, '/hands/state', (message) => {
        const joints = message.motor_states.map(({ q_raw, tau_raw, temperature }, index) => ({
          joint: index % 6,
          angle: q_raw,
          force: tau_raw,
          celsius: temperature,
        }));
        const read = joints.filter(({ angle }) => !Number.isNaN(angle));
        const judged = judgeHand(read);
        const isPartial = judged === 'reading' && read.length < joints.length;
        onVerdict(isPartial ? 'none' : judged, message, joints.at(MOVED_HAND_JOINT)?.angle);
      }),
    obedientTravel: 5,
    damage: 'flipped bit',
  },
  {
    name: 'FTP',
    simulator: sim('inspire-ftp'),
    driverParameters: (port) => ({ ip: '127.0.0.1', 'inspire_hand_driver:port': port, unitree_dds: false }),
    watch(node, onVerdict) {
      watchTouch(node, '/inspire_hand/r/touch', onVerdict, ({ in_contact }) => !in_contact);
      const firstReadings = new Map<string, Int16Array>();
      node.subscribe(HandTouch, '/inspire_hand/r/touch', (message) => {
        const read = TOUCH_REGIONS.filter(({ field }) => message[field].length > 0);
        for (const { field } of read)
          if (!firstReadings.has(field)) firstReadings.set(field, message[field].slice());
        const isPossible = read.every(({ field }) =>
          message[field].every(
            (value, taxel) =>
              Math.abs(value - (firstReadings.get(field)?.[taxel] ?? NaN)) <= FTP_NOISE_COUNTS,
          ),
        );
        onVerdict(read.length === 0 ? 'none' : verdict(isPossible), message);
      });
      node.subscribe(HandState, '/inspire_hand/r/state', (message) => {
        const { angle_act, force_act, temperature } = message;
        const joints = [...angle_act].map((angle, joint) => ({
          joint,
          angle,
          force: force_act.at(joint) ?? NaN,
          celsius: temperature.at(joint) ?? NaN,
        }));
        onVerdict(
          joints.length === 6 ? judgeHand(joints) : 'invented',
          message,
          angle_act.at(MOVED_HAND_JOINT),
        );
      });
    },
    obedientTravel: 5,
    damage: 'stray bytes',
  },
  {
    name: 'arm',
    simulator: sim('dynamixel', '--robot-model', 'wx250s'),
    driverParameters: (port) => ({ robot_model: 'wx250s', 'xs_sdk:port': url(port) }),
    watch: (node, onVerdict) =>
      node.subscribe(JointState, '/joint_states', (message) => {
        onVerdict(isArmInPlace(message) ? 'reading' : 'moved', message, message.position.at(0));
      }),
    obedientTravel: 0.003,
    reconfigure: reconfigureArm,
    damage: 'flipped bit',
  },
];
