import { didYouMean, TaxelkitError, type Logger, WarningCounter } from '@taxelkit/foundation';
import type { Arm, JointReading } from '../arm/arm.js';
import { angleForGap, fingerPosition } from '../config/gripper.js';
import { MODES, type Mode, type ModeSetting } from '../config/modes.js';
import { ALL } from '../config/motor-config.js';
import type { RobotConfig } from '../config/robot-config.js';
import { CalibrationGuard } from './calibration-guard.js';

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

/** The names, groups and grippers of a robot, over either arm. */
export class Robot {
  /** The joints, then each gripper's two fingers. */
  readonly stateNames: readonly string[];
  /** Of the last reading, in the same order. NaN where there is none. */
  positions: readonly number[] = [];
  /** For each gripper, the servo's angle at which it is closed. */
  readonly gripperOffsets = new Map<string, number>();
  readonly calibrationGuard: CalibrationGuard;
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
    this.#groupSettings = new Map(config.modes.groups);
    this.#warnings = new WarningCounter(logger);
  }

  resolve(commandType: string, name: string): Target {
    const { groups, motors } = this.config;
    if (commandType !== 'group' && commandType !== 'single')
      refuse(`cmd_type cannot be ${quoted(commandType)}: it takes group or single`);
    const isGroup = commandType === 'group';
    const members = isGroup ? groups.get(name) : motors.has(name) ? [name] : undefined;
    if (members === undefined)
      refuse(
        `There is no ${isGroup ? 'group' : 'joint'} ${quoted(name)}.${didYouMean(name.slice(0, 80), [...(isGroup ? groups : motors).keys()])}`,
      );
    return { name, isGroup, motors: members };
  }

  /** For `all`, what its joints have in common, or else "mixed". For a group that was never given a mode, nothing. */
  describeMode({ name, isGroup, motors }: Target, key: 'mode' | 'profileType'): string {
    if (isGroup && name !== ALL) return this.#groupSettings.get(name)?.[key] ?? '';
    const values = [...new Set(motors.map((motor) => this.arm.settingOf(motor)[key]))];
    return values.length === 1 ? values.join() : 'mixed';
  }

  async setMode({ name, isGroup, motors }: Target, setting: ModeSetting): Promise<void> {
    const other = motors.find((motor) => !this.config.grippers.has(motor));
    if (setting.mode === 'linear_position' && other !== undefined)
      refuse(`linear_position is for grippers, and ${other} is none`);
    await this.arm.setMode(motors, setting);
    if (isGroup) this.#groupSettings.set(name, setting);
  }

  /**
   * The mode in which each value of a command is read. It is undefined for a joint that has since been put in another
   * kind of mode than its group: an angle must not become its speed.
   */
  commandModes({ name, isGroup, motors }: Target): (Mode | undefined)[] {
    const followsGroup = isGroup && name !== ALL && !this.arm.isSimple;
    const groupMode = followsGroup
      ? (this.#groupSettings.get(name)?.mode ??
        refuse(`The group ${name} has no mode yet; call set_operating_modes`))
      : undefined;
    return motors.map((motor) => {
      if (
        !this.config.jointOrder.includes(motor) &&
        [...this.config.shadows.values()].some(({ names }) => names.includes(motor))
      )
        refuse(`${motor} is a shadow; command its master`);
      const { mode } = this.arm.settingOf(motor);
      if (
        groupMode === undefined ||
        mode === groupMode ||
        (MODES[mode].goal === MODES[groupMode].goal && ![mode, groupMode].includes('linear_position'))
      )
        return mode;
      this.#warnings.warn(
        `mode ${motor}`,
        `Commands for ${name} leave ${motor} alone, because it is in ${mode} mode and the group in ${groupMode}`,
      );
      return undefined;
    });
  }

  /** Checks a whole command, and turns it into goals for the arm. */
  toGoals(
    { name, motors }: Target,
    modes: readonly (Mode | undefined)[],
    values: ArrayLike<number>,
  ): Map<string, number> {
    if (values.length !== motors.length)
      refuse(`${name} takes ${motors.length} values, not ${values.length}`);
    return new Map(
      motors.flatMap((motor, index) => {
        const [mode, value = NaN, gripper] = [modes[index], values[index], this.config.grippers.get(motor)];
        if (!Number.isFinite(value)) refuse(`${motor} cannot take ${value}`);
        if (mode === undefined) return [];
        const goal =
          mode === 'linear_position' && gripper !== undefined ? angleForGap(gripper, value) : value;
        if (Number.isNaN(goal))
          refuse(`The fingers of ${motor} cannot make a gap of ${value.toPrecision(3)} m`);
        return [
          [
            motor,
            goal + (MODES[mode].field === 'positions' ? (this.gripperOffsets.get(motor) ?? 0) : 0),
          ] as const,
        ];
      }),
    );
  }

  command(target: Target, values: ArrayLike<number>): void {
    const goals = this.toGoals(target, this.commandModes(target), values);
    this.calibrationGuard.noteGoals(goals);
    this.arm.command(goals);
  }

  /** In the order of `stateNames`; undefined for what was not read. */
  async readState(): Promise<(JointReading | undefined)[]> {
    const { jointOrder, grippers } = this.config;
    const joints = (await this.arm.readJoints()).map(
      (reading, index) =>
        reading && {
          ...reading,
          position: reading.position - (this.gripperOffsets.get(jointOrder[index] ?? '') ?? 0),
        },
    );
    const fingers = [...grippers].flatMap(([name, gripper]) => {
      const reading = joints[jointOrder.indexOf(name)];
      return [1, -1].map(
        (sign) =>
          reading && { position: sign * fingerPosition(gripper, reading.position), velocity: 0, effort: 0 },
      );
    });
    const state = [...joints, ...fingers];
    this.positions = state.map((reading) => reading?.position ?? NaN);
    return state;
  }
}
