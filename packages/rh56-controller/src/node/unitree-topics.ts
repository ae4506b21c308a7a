// The two topics of Unitree's dfx_inspire_service. Each holds twelve motors, and uses only `q` and `lost`.
import type { DdsPlainField, DdsStructTopic } from '@taxelkit/unitree-dds/internal';

export interface UnitreeMotorCommand {
  mode: number;
  /** From 0, closed, to 1, open. NaN leaves the motor alone. */
  q: number;
  dq: number;
  tau: number;
  kp: number;
  kd: number;
  reserve: number[];
}

export interface UnitreeMotorState {
  mode: number;
  /** From 0, closed, to 1, open. */
  q: number;
  dq: number;
  ddq: number;
  tau_est: number;
  q_raw: number;
  dq_raw: number;
  ddq_raw: number;
  temperature: number;
  /** How many states have gone out without a reading of this motor. */
  lost: number;
  reserve: number[];
}

const floats = (...names: string[]): DdsPlainField[] => names.map((name) => ({ name, element: 'float32' }));

const MOTOR_COMMAND: DdsPlainField[] = [
  { name: 'mode', element: 'uint8' },
  ...floats('q', 'dq', 'tau', 'kp', 'kd'),
  { name: 'reserve', element: 'uint32', length: 3 },
];

const MOTOR_STATE: DdsPlainField[] = [
  { name: 'mode', element: 'uint8' },
  ...floats('q', 'dq', 'ddq', 'tau_est', 'q_raw', 'dq_raw', 'ddq_raw'),
  { name: 'temperature', element: 'uint8' },
  { name: 'lost', element: 'uint32' },
  { name: 'reserve', element: 'uint32', length: 2 },
];

export const COMMAND_TOPIC: DdsStructTopic<{ cmds: UnitreeMotorCommand[] }> = {
  topicName: 'rt/inspire/cmd',
  typeName: 'unitree_go::msg::dds_::MotorCmds_',
  fields: [{ name: 'cmds', element: MOTOR_COMMAND, bound: Infinity }],
};

export const STATE_TOPIC: DdsStructTopic<{ states: UnitreeMotorState[] }> = {
  topicName: 'rt/inspire/state',
  typeName: 'unitree_go::msg::dds_::MotorStates_',
  fields: [{ name: 'states', element: MOTOR_STATE, bound: Infinity }],
};

/** For a client of your own, with `DdsParticipant` of @taxelkit/unitree-dds. */
export const RH56_UNITREE_TOPICS = { cmd: COMMAND_TOPIC, state: STATE_TOPIC };
