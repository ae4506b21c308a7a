import { HandState, MotorStates } from '@taxelkit/inspire-hand-msgs';
import type { RosNode } from '@taxelkit/ros-runtime';
import { JointState } from '@taxelkit/standard-msgs';
import { parameters } from '@taxelkit/testing';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';

/** What one message says: a reading that the device could have given, none, or one that it could not. */
export type Verdict = 'reading' | 'none' | 'invented';

export interface Device {
  name: string;
  simulator(port: number): [bin: string, words: string[]];
  driverParameters(port: number): Record<string, string | number | boolean>;
  watch(node: RosNode, onVerdict: (verdict: Verdict, message: unknown) => void): void;
  /** How noise shows on its link. TCP has its own checksum, so there it can only be bytes out of place. */
  damage(bytes: Buffer, random: () => number): Buffer;
}

const sim =
  (...words: string[]) =>
  (port: number): [string, string[]] => ['taxelkit', ['sim', ...words, '--tcp', String(port)]];
const url = (port: number): string => `tcp://127.0.0.1:${port}`;
const verdict = (isPossible: boolean): Verdict => (isPossible ? 'reading' : 'invented');

function flipBit(bytes: Buffer, random: () => number): Buffer {
  const at = Math.floor(random() * bytes.length);
  bytes.writeUInt8(bytes.readUInt8(at) ^ (1 << Math.floor(8 * random())), at);
  return bytes;
}

const putNoiseFirst = (bytes: Buffer): Buffer => Buffer.concat([Buffer.alloc(5, 0xff), bytes]);

/** The soak moves only each hand's thumb rotation and the arm's waist, so all other values are known. */
const HAND_FORCES = [12, -15, -6, 9, -23, 4];
const isHandJoint = (joint: number, angle: number, force: number, celsius: number): boolean =>
  (joint === 5 ? angle >= 400 && angle <= 1000 : angle === 1000) &&
  [HAND_FORCES[joint], NaN].includes(force) &&
  [38 + joint, NaN].includes(celsius);
const ARM_ASLEEP = [0, -1.8, 1.55, 0, 0.8, 0, 0];

export const DEVICES: readonly Device[] = [
  {
    name: 'XELA',
    simulator: (port) => [
      'sim_xela_server_node',
      parameters({
        model_name: 'uSPa46',
        variation_mode: 'contact',
        bind_host: '127.0.0.1',
        bind_port: port,
      }),
    ],
    driverParameters: (port) => ({ ws_host: '127.0.0.1', ws_port: port }),
    watch: (node, onVerdict) =>
      node.subscribe(XTaxelSensorTArray, '/x_taxel_2f', (message) => {
        const taxels = message.x_modules.flatMap((module) => module.taxels);
        onVerdict(
          verdict(
            taxels.length === 48 && taxels.every(({ x, y, z }) => Math.min(x, y, z) > 28_000 && z < 50_000),
          ),
          message,
        );
      }),
    damage: putNoiseFirst,
  },
  {
    name: 'RH56',
    simulator: sim('rh56'),
    driverParameters: (port) => ({ 'rh56_driver:serial_port': url(port) }),
    watch: (node, onVerdict) =>
      node.subscribe(MotorStates, '/hands/state', (message) => {
        const read = [...message.motor_states.entries()].filter(([, { q_raw }]) => !Number.isNaN(q_raw));
        const isPossible = read.every(([index, { q_raw, tau_raw, temperature }]) =>
          isHandJoint(index % 6, q_raw, tau_raw, temperature),
        );
        onVerdict(isPossible && read.length < 12 ? 'none' : verdict(isPossible), message);
      }),
    damage: flipBit,
  },
  {
    name: 'FTP',
    simulator: sim('inspire-ftp'),
    driverParameters: (port) => ({ ip: '127.0.0.1', 'inspire_hand_driver:port': port, unitree_dds: false }),
    watch: (node, onVerdict) =>
      node.subscribe(HandState, '/inspire_hand/r/state', (message) => {
        const { angle_act, force_act, temperature } = message;
        onVerdict(
          verdict(
            angle_act.length === 6 &&
              angle_act.every((angle, joint) =>
                isHandJoint(joint, angle, force_act[joint] ?? NaN, temperature[joint] ?? NaN),
              ),
          ),
          message,
        );
      }),
    damage: putNoiseFirst,
  },
  {
    name: 'arm',
    simulator: sim('dynamixel', '--robot-model', 'wx250s'),
    driverParameters: (port) => ({ robot_model: 'wx250s', 'xs_sdk:port': url(port) }),
    watch: (node, onVerdict) =>
      node.subscribe(JointState, '/joint_states', (message) => {
        onVerdict(
          verdict(
            ARM_ASLEEP.every(
              (angle, joint) =>
                Math.abs((message.position[joint] ?? NaN) - angle) < (joint === 0 ? 0.6 : 0.002),
            ),
          ),
          message,
        );
      }),
    damage: flipBit,
  },
];
