import type { RegisterName } from '@taxelkit/dynamixel';
import type { Health } from '@taxelkit/ros-runtime';
import type { Mode, ModeSetting } from '../config/modes.js';

/** In radians, radians a second and milliamps. The simple arm has only the position. */
export interface JointReading {
  position: number;
  velocity?: number;
  effort?: number;
  /** The `performance.now()` at which the servo was read. */
  readAtMs?: number;
}

/** A mode request that a joint's servos cannot follow. Numbers are still read in its unit, and so the joint ignores them. */
export interface UnmetRequest {
  mode: Mode;
  /** A sentence that says what is lacking. */
  lack: string;
  isForGroup: boolean;
}

/** What the node needs of an arm, real or simple. Motors are named as in the motor config, and are known to exist. */
export interface Arm {
  /** True for the arm of `xs_sdk_sim`, which has no torque, limits or shadows. */
  readonly isSimple: boolean;
  /** Called when something has happened that a trajectory must not run on through, or one with these motors. */
  onInterruption: (reason: string, motors?: readonly string[]) => void;

  /** In the joint order; undefined for a joint that did not answer. */
  readJoints(): Promise<(JointReading | undefined)[]>;
  /** Each goal is in its motor's unit, with a gap already turned into an angle. Its age counts from `askedMs`. */
  command(goals: ReadonlyMap<string, number>, askedMs?: number): void;
  /** True for a gripper whose last goal to leave was a push to open. */
  isOpening(gripper: string): boolean;
  /** The wanted one, which a change alters as soon as it is called. */
  settingOf(motor: string): ModeSetting;
  unmetRequestOf(motor: string): UnmetRequest | undefined;

  setMode(motors: readonly string[], setting: ModeSetting, isForGroup: boolean): Promise<void>;
  /** For a mode request that came too late to be carried out. A joint that it would have changed ignores numbers from now on. */
  missMode(motors: readonly string[], setting: ModeSetting): void;
  setTorque(motors: readonly string[], isOn: boolean): Promise<void>;
  reboot(motors: readonly string[], options: { enables: boolean; onlyFaulted: boolean }): Promise<void>;
  writeRegisters(motors: readonly string[], values: ReadonlyMap<RegisterName, number>): Promise<void>;
  /** Undefined for a register that this arm does not model. */
  readRegister(motor: string, name: RegisterName): Promise<number | undefined>;

  /** With one value for each joint: its mode, and what else is known of it. */
  health(): Health;
}
