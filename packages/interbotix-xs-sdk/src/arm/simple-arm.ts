import type { RegisterName } from '@taxelkit/dynamixel';
import { isLate, lateCommandError, WarningCounter, type Logger } from '@taxelkit/foundation/internal';
import type { Health } from '@taxelkit/ros-runtime';
import { DEFAULT_SETTING, MODES, type ModeSetting } from '../config/modes.js';
import type { RobotConfig } from '../config/robot-config.js';
import type { Arm, JointReading, UnmetRequest } from './arm.js';
import { missedRequest } from './mode-wishes.js';
import { RACK_END_STOPS_RAD } from './simulate-servos.js';

/** As in the original, a shorter profile gives a jump. */
const MIN_MOVE_MS = 300;
/** The original adds a 2000th of the command at each of its 20 ticks a second. */
const RAD_PER_SEC_PER_EFFORT = 20 / 2000;
const PROFILE_REGISTERS: Partial<Record<RegisterName, 'profileVelocity' | 'profileAcceleration'>> = {
  Profile_Velocity: 'profileVelocity',
  Profile_Acceleration: 'profileAcceleration',
};

class SimpleJoint {
  isPushedForwards = false;
  unmet: UnmetRequest | undefined;
  #positionAt: (nowMs: number) => number;

  constructor(
    public setting: ModeSetting,
    position: number,
    readonly endStops: readonly [number, number] = [-Infinity, Infinity],
  ) {
    this.#positionAt = () => position;
  }

  get position(): number {
    return Math.min(this.endStops[1], Math.max(this.endStops[0], this.#positionAt(performance.now())));
  }

  command(goal: number): void {
    const from = this.position;
    const startMs = performance.now();
    const { mode, profileVelocity: durationMs } = this.setting;
    this.isPushedForwards = MODES[mode].field === 'effort' && goal > 0;
    if (MODES[mode].field !== 'positions') {
      const radPerSec = mode === 'velocity' ? goal : goal * RAD_PER_SEC_PER_EFFORT;
      this.#positionAt = (nowMs) => from + (radPerSec * (nowMs - startMs)) / 1000;
      return;
    }
    this.#positionAt = (nowMs) => {
      const hasArrived = durationMs <= MIN_MOVE_MS || nowMs >= startMs + durationMs;
      return hasArrived ? goal : from + ((goal - from) * (nowMs - startMs)) / durationMs;
    };
  }

  halt(): void {
    this.isPushedForwards = false;
    const { position } = this;
    this.#positionAt = () => position;
  }
}

/** The arm of `xs_sdk_sim`: joints that go where they are told, from their sleep positions. */
export class SimpleArm implements Arm {
  readonly isSimple = true;
  onInterruption = (): void => undefined;
  readonly #joints: ReadonlyMap<string, SimpleJoint>;
  readonly #jointOrder: readonly string[];
  readonly #logger: Logger;
  readonly #warnings: WarningCounter;

  constructor({ motors, jointOrder, modes, sleepPositions, grippers }: RobotConfig, logger: Logger) {
    this.#logger = logger;
    this.#warnings = new WarningCounter(logger);
    this.#jointOrder = jointOrder;
    // A gripper that is to be calibrated needs something to close against.
    const create = (name: string): SimpleJoint =>
      new SimpleJoint(
        modes.motors.get(name) ?? DEFAULT_SETTING,
        sleepPositions.get(name) ?? 0,
        grippers.get(name)?.calibrate === true ? RACK_END_STOPS_RAD : undefined,
      );
    this.#joints = new Map([...motors.keys()].map((name) => [name, create(name)]));
  }

  readJoints(): Promise<JointReading[]> {
    return Promise.resolve(this.#named(this.#jointOrder).map(({ position }) => ({ position })));
  }

  /** A late command only stops the joints that turn, as it does on the real arm. */
  command(goals: ReadonlyMap<string, number>, askedMs = performance.now()): void {
    const cameLate = isLate(askedMs);
    if (cameLate) this.#warnings.warn('late', `Dropped a command. ${lateCommandError().message}`);
    for (const [motor, goal] of goals) {
      const isDrivenByPosition = MODES[this.settingOf(motor).mode].field === 'positions';
      if (!cameLate || !isDrivenByPosition) this.#joints.get(motor)?.command(cameLate ? 0 : goal);
    }
  }

  isOpening(gripper: string): boolean {
    return this.#joints.get(gripper)?.isPushedForwards ?? false;
  }

  settingOf(motor: string): ModeSetting {
    return this.#joints.get(motor)?.setting ?? DEFAULT_SETTING;
  }

  unmetRequestOf(motor: string): UnmetRequest | undefined {
    return this.#joints.get(motor)?.unmet;
  }

  missMode(motors: readonly string[], setting: ModeSetting): void {
    for (const joint of this.#named(motors))
      joint.unmet = missedRequest(joint.setting, setting) ?? joint.unmet;
  }

  setMode(motors: readonly string[], setting: ModeSetting): Promise<void> {
    for (const joint of this.#named(motors)) {
      if (joint.setting.mode !== setting.mode) joint.halt();
      joint.setting = setting;
      joint.unmet = undefined;
    }
    return Promise.resolve();
  }

  setTorque(motors: readonly string[], isOn: boolean): Promise<void> {
    this.#logger.info(
      `Torque is ${isOn ? 'on' : 'off'} for ${motors.join(', ')} (simulated, so nothing changes)`,
    );
    return Promise.resolve();
  }

  reboot(motors: readonly string[]): Promise<void> {
    this.#logger.info(`Rebooted ${motors.join(', ')} (simulated, so nothing changes)`);
    return Promise.resolve();
  }

  writeRegisters(motors: readonly string[], values: ReadonlyMap<RegisterName, number>): Promise<void> {
    for (const [name, value] of values) {
      const key = PROFILE_REGISTERS[name];
      if (key !== undefined)
        for (const joint of this.#named(motors)) joint.setting = { ...joint.setting, [key]: value };
    }
    return Promise.resolve();
  }

  readRegister(motor: string, name: RegisterName): Promise<number | undefined> {
    const key = PROFILE_REGISTERS[name];
    return Promise.resolve(key && this.settingOf(motor)[key]);
  }

  health(): Health {
    const values: Record<string, string> = {};
    for (const name of this.#jointOrder) {
      const { mode } = this.settingOf(name);
      Object.assign(values, { [name]: mode, [`${name}.mode`]: mode });
    }
    return { level: 'ok', message: 'Simulated', hardwareId: 'xs_sdk_sim', values };
  }

  #named(motors: readonly string[]): SimpleJoint[] {
    return motors.flatMap((name) => this.#joints.get(name) ?? []);
  }
}
