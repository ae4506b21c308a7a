import { Owners } from '@taxelkit/device-link';
import { didYouMean, TaxelkitError, type Logger, WarningCounter } from '@taxelkit/foundation/internal';
import type { Arm, JointReading } from '../arm/arm.js';
import { angleForGap, fingerPosition } from '../config/gripper.js';
import { MODES, type Mode, type ModeSetting } from '../config/modes.js';
import { ALL } from '../config/motor-config.js';
import type { RobotConfig } from '../config/robot-config.js';
import { CalibrationGuard } from './calibration-guard.js';
import { OpeningGuard } from './opening-guard.js';

/** A group or a single motor, as a request names it. */
export interface Target {
  name: string;
  isGroup: boolean;
  motors: readonly string[];
}

export function refuse(problem: string): never {
  throw new TaxelkitError('REQUEST_INVALID', problem);
}

export const quoted = (name: string): string => `"${name.slice(0, 80)}"`;

function hasSameUnit(first: Mode, second: Mode): boolean {
  const isEitherAGap = first === 'linear_position' || second === 'linear_position';
  return first === second || (MODES[first].goal === MODES[second].goal && !isEitherAGap);
}

/** The names, groups and grippers of a robot, over either arm. */
export class Robot {
  /** The joints, then each gripper's two fingers. */
  readonly stateNames: readonly string[];
  /** Of the last reading, in the same order. NaN where there is none. */
  positions: readonly number[] = [];
  /** For each gripper, the servo's angle at which it is closed. */
  readonly gripperOffsets = new Map<string, number>();
  readonly calibrationGuard: CalibrationGuard;
  readonly openingGuard: OpeningGuard;
  /** Rule 4: a motor follows a trajectory or plain commands, never both. */
  readonly owners = new Owners<string>();
  readonly #groupSettings: Map<string, ModeSetting>;
  readonly #warnings: WarningCounter;

  constructor(
    readonly config: RobotConfig,
    readonly arm: Arm,
    logger: Logger,
  ) {
    this.stateNames = [
      ...config.jointOrder,
      ...[...config.grippers.values()].flatMap(({ leftFinger, rightFinger }) => [leftFinger, rightFinger]),
    ];
    this.calibrationGuard = new CalibrationGuard(arm, logger);
    this.openingGuard = new OpeningGuard(config, arm);
    this.#groupSettings = new Map(config.modes.groups);
    this.#warnings = new WarningCounter(logger);
  }

  resolve(commandType: string, name: string): Target {
    const { groups, motors } = this.config;
    if (commandType !== 'group' && commandType !== 'single')
      refuse(`cmd_type cannot be ${quoted(commandType)}: it takes group or single`);
    const isGroup = commandType === 'group';
    const single = motors.has(name) ? [name] : undefined;
    const members = isGroup ? groups.get(name) : single;
    if (members === undefined)
      refuse(
        `There is no ${isGroup ? 'group' : 'joint'} ${quoted(name)}.${didYouMean(name.slice(0, 80), [...(isGroup ? groups : motors).keys()])}`,
      );
    return { name, isGroup, motors: members };
  }

  /** For `all`, what its joints have in common, or else "mixed". For a group that was never given a mode, nothing. */
  describeMode({ name, isGroup, motors }: Target, key: 'mode' | 'profileType'): string {
    if (isGroup && name !== ALL) return this.#groupSettings.get(name)?.[key] ?? '';
    const askedOf = (motor: string): ModeSetting => {
      const setting = this.arm.settingOf(motor);
      return { ...setting, mode: this.arm.unmetRequestOf(motor)?.mode ?? setting.mode };
    };
    const values = [...new Set(motors.map((motor) => askedOf(motor)[key]))];
    return values.length === 1 ? values.join() : 'mixed';
  }

  async setMode({ name, isGroup, motors }: Target, setting: ModeSetting): Promise<void> {
    const other = motors.find((motor) => !this.config.grippers.has(motor));
    if (setting.mode === 'linear_position' && other !== undefined)
      refuse(`linear_position is for grippers, and ${other} is none`);
    // Rule 1: numbers have the new unit from this moment, however the change goes.
    if (isGroup) this.#groupSettings.set(name, setting);
    await this.arm.setMode(motors, setting, isGroup);
  }

  /** The mode in which each value of a command is read. It is undefined for a joint that is to ignore its value. */
  commandModes({ name, isGroup, motors }: Target): (Mode | undefined)[] {
    const followsGroup = isGroup && name !== ALL && !this.arm.isSimple;
    const groupMode = followsGroup
      ? (this.#groupSettings.get(name)?.mode ??
        refuse(`The group ${name} has no mode yet; call set_operating_modes`))
      : undefined;
    return motors.map((motor) => {
      const isShadow = [...this.config.shadows.values()].some(({ names }) => names.includes(motor));
      if (isShadow) refuse(`${motor} is a shadow; command its master`);
      const reason = this.#reasonToIgnore(motor, groupMode);
      if (reason === undefined) return this.arm.settingOf(motor).mode;
      this.#warnings.warn(`mode ${motor}`, `Commands for ${name} leave ${motor} alone, because ${reason}`);
      return undefined;
    });
  }

  #reasonToIgnore(motor: string, groupMode: Mode | undefined): string | undefined {
    const unmet = this.arm.unmetRequestOf(motor);
    // A request for this joint alone has not changed what its group's numbers mean.
    if (unmet !== undefined && (unmet.isForGroup || groupMode === undefined)) return unmet.lack;
    const { mode } = this.arm.settingOf(motor);
    if (groupMode === undefined || hasSameUnit(mode, groupMode)) return undefined;
    return `it is in ${mode} mode and the group in ${groupMode}`;
  }

  /** Checks a whole command, and turns it into goals for the arm. */
  toGoals(
    { name, motors }: Target,
    modes: readonly (Mode | undefined)[],
    values: ArrayLike<number>,
  ): Map<string, number> {
    if (values.length !== motors.length)
      refuse(`${name} takes ${motors.length} values, not ${values.length}`);
    const goals = new Map<string, number>();
    for (const [index, motor] of motors.entries()) {
      const value = values[index];
      const mode = modes[index];
      if (value === undefined || !Number.isFinite(value)) refuse(`${motor} cannot take ${String(value)}`);
      if (mode !== undefined) goals.set(motor, this.#toGoal(motor, mode, value));
      else if (value === 0 && this.#isStoppedByZero(motor)) goals.set(motor, 0);
    }
    return goals;
  }

  #toGoal(motor: string, mode: Mode, value: number): number {
    if (MODES[mode].field !== 'positions') return value;
    const gripper = this.config.grippers.get(motor);
    const angle = mode === 'linear_position' && gripper !== undefined ? angleForGap(gripper, value) : value;
    if (Number.isNaN(angle)) refuse(`The fingers of ${motor} cannot make a gap of ${value.toPrecision(3)} m`);
    return angle + (this.gripperOffsets.get(motor) ?? 0);
  }

  /** A gripper that lacks `current` keeps its PWM. 0 means the same in both units, so it can still be let go. */
  #isStoppedByZero(motor: string): boolean {
    const askedMode = this.arm.unmetRequestOf(motor)?.mode;
    if (askedMode === undefined) return false;
    return [askedMode, this.arm.settingOf(motor).mode].every((mode) => MODES[mode].field !== 'positions');
  }

  command(target: Target, values: ArrayLike<number>, askedMs?: number): void {
    let goals: Map<string, number>;
    try {
      goals = this.toGoals(target, this.commandModes(target), values);
    } catch (error) {
      this.#stopWhatTurns(target);
      throw error;
    }
    this.owners.interrupt('a command has taken over', [...goals.keys()]);
    this.calibrationGuard.noteGoals(goals);
    this.arm.command(goals, askedMs);
  }

  /** For a command that was refused. Its sender has still called off the speed from before it. */
  #stopWhatTurns({ motors }: Target): void {
    const turning = motors.filter((motor) => this.arm.settingOf(motor).mode === 'velocity');
    this.owners.interrupt('a command was refused', turning);
    this.arm.command(new Map(turning.map((motor) => [motor, 0])));
  }

  /** The grippers that ask for calibration and have had none. */
  get uncalibratedGrippers(): string[] {
    const asking = [...this.config.grippers].filter(([, { calibrate }]) => calibrate);
    return asking.map(([name]) => name).filter((name) => !this.gripperOffsets.get(name));
  }

  /** In the order of `stateNames`; undefined for what was not read. */
  async readState(): Promise<(JointReading | undefined)[]> {
    const { jointOrder, grippers } = this.config;
    const readings = await this.arm.readJoints();
    const joints = jointOrder.map((name, index) => {
      const reading = readings[index];
      const offset = this.gripperOffsets.get(name) ?? 0;
      return reading && { ...reading, position: reading.position - offset };
    });
    const fingers = [...grippers].flatMap(([name, gripper]) => {
      const reading = joints[jointOrder.indexOf(name)];
      if (reading === undefined) return [undefined, undefined];
      const fingerM = fingerPosition(gripper, reading.position);
      this.openingGuard.noteFinger(name, fingerM);
      return [fingerM, -fingerM].map((position) => ({ position, velocity: 0, effort: 0 }));
    });
    const state = [...joints, ...fingers];
    this.positions = state.map((reading) => reading?.position ?? NaN);
    return state;
  }
}
