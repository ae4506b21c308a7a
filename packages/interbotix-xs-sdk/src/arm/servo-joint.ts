import {
  DRIVE_BITS,
  EEPROM_END,
  OPERATING_MODES,
  radiansToSteps,
  REGISTERS,
  STEPS_PER_TURN,
  truncateToRaw,
  type RegisterName,
} from '@taxelkit/dynamixel';
import { TaxelkitError, type Logger } from '@taxelkit/foundation';
import { DEFAULT_SETTING, MODE_NAMES, MODES, type ModeSetting } from '../config/modes.js';
import type { Servo } from './servo.js';
import { calibrateShadow } from './shadow-calibration.js';

const MAX_MULTI_TURN_STEPS = 1_048_575;
const SYMMETRIC_LIMITS = {
  Goal_Velocity: 'Velocity_Limit',
  Goal_Current: 'Current_Limit',
  Goal_PWM: 'PWM_Limit',
} as const;

export type RegisterValues = ReadonlyMap<RegisterName, number>;

/** A master servo with its shadows. It remembers all that a reboot makes them forget. */
export class ServoJoint {
  setting = DEFAULT_SETTING;
  /** The other axis of a two-in-one servo, whose torque locks this one's EEPROM too. */
  sister: ServoJoint | undefined;
  /** While set, its goals wait: they might be meant for the mode before. */
  isBusy = false;
  /** It may have lost its settings, or have gone on moving unseen. */
  needsRestoring = false;
  readonly #remembered = new Map<RegisterName, number>();
  readonly #logger: Logger;
  #goalRange: readonly [number, number] = [0, 0];

  constructor(
    readonly master: Servo,
    readonly shadows: readonly Servo[],
    public watchdogUnits: number,
    logger: Logger,
  ) {
    this.#logger = logger;
  }

  get servos(): Servo[] {
    return [this.master, ...this.shadows];
  }

  /** Throws for a goal that the servo would refuse, which in a sync write it would do in silence. */
  toRawGoal(goal: number): number {
    const { model, name } = this.master;
    const unit = {
      Goal_Position: NaN,
      Goal_Velocity: model.radPerSecPerUnit,
      Goal_Current: model.milliampsPerUnit ?? NaN,
      Goal_PWM: 1,
    }[MODES[this.setting.mode].goal];
    const isPosition = MODES[this.setting.mode].goal === 'Goal_Position';
    const raw = isPosition ? radiansToSteps(model, goal) : truncateToRaw(goal / unit);
    if (raw >= this.#goalRange[0] && raw <= this.#goalRange[1]) return raw;
    const range = this.#goalRange.map((end) =>
      (isPosition ? (end - model.zeroStep) * model.radPerStep : end * unit).toFixed(3),
    );
    throw new TaxelkitError(
      'GOAL_OUT_OF_RANGE',
      `${name} takes ${range.join(' to ')} in ${this.setting.mode} mode, not ${goal.toFixed(3)}`,
    );
  }

  /** Takes the mode and profile that the servo has as the setting. */
  async adopt(): Promise<void> {
    const { master } = this;
    const code = await master.read('Operating_Mode');
    this.#take({
      mode: [this.setting.mode, ...MODE_NAMES].find((mode) => MODES[mode].code === code) ?? 'position',
      profileType: (await master.read('Drive_Mode')) & DRIVE_BITS.timeProfile ? 'time' : 'velocity',
      profileVelocity: await master.read('Profile_Velocity'),
      profileAcceleration: await master.read('Profile_Acceleration'),
    });
    await this.#readGoalRange();
  }

  requireMode({ mode }: ModeSetting): void {
    const unable = this.servos.find(({ model }) => !model.operatingModes.includes(MODES[mode].code));
    if (unable !== undefined)
      throw new TaxelkitError(
        'MODE_UNSUPPORTED',
        `${unable.name} is an ${unable.model.name}, which has no ${mode} mode`,
      );
  }

  /**
   * Brings the servos to a setting, merged with more EEPROM values for each. Only what differs is written, and torque is
   * released only for that. Without `wantsTorque`, torque ends up as it was.
   */
  async configure(
    setting: ModeSetting,
    options: {
      wantsTorque?: boolean;
      eepromOf?: (servo: Servo) => RegisterValues;
      calibratesShadows?: boolean;
    } = {},
  ): Promise<void> {
    for (const servo of this.servos) await servo.refresh();
    const wasLimp = this.servos.every(({ hasTorque }) => !hasTorque);
    const { eepromOf, calibratesShadows = false } = options;
    const changes = await this.#eepromChanges(setting, eepromOf);
    const sister = changes.length > 0 ? this.sister : undefined;
    await sister?.master.refresh();
    const holding = [this, sister].flatMap((joint) =>
      joint?.servos.some(({ hasTorque }) => hasTorque) === true ? [joint] : [],
    );
    const before = this.setting;
    try {
      if (changes.length > 0 && holding.length > 0) {
        this.#logger.warn(
          `Releasing ${holding.map(({ master }) => master.name).join(' and ')} for a moment, to change ${[...new Set(changes.map(({ name }) => name))].join(', ')}`,
        );
        for (const joint of holding) await joint.release();
      }
      for (const { servo, name, value } of changes) await servo.write(name, value);
      this.#take(setting);
      if (calibratesShadows && wasLimp)
        for (const shadow of this.shadows) await calibrateShadow(this.master, shadow, this.#logger);
    } catch (error) {
      // It must not be left hanging, in whatever mode it now has.
      await this.adopt();
      // A new mode has reset the profile to 0, which is full speed.
      const { mode, profileType } = this.setting;
      const isAsBefore = mode === before.mode && profileType === before.profileType;
      this.setting = { ...(isAsBefore ? before : setting), mode, profileType };
      if (!wasLimp) await this.#settle(true);
      throw error;
    } finally {
      if (sister !== undefined && holding.includes(sister)) await sister.#settle(true);
    }
    await this.#settle(
      options.wantsTorque ?? (changes.length > 0 && holding.includes(this) ? true : undefined),
    );
  }

  async release(): Promise<void> {
    // All are tried, because a silent servo is no reason to leave another one pulling.
    const outcomes = await Promise.allSettled(
      this.servos.map(async (servo) => {
        await servo.write('Torque_Enable', 0);
        servo.hasTorque = false;
        servo.changeCount += 1;
      }),
    );
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  /** RAM reaches the shadows through their secondary ID. What is not a goal is written again after a reboot. */
  async writeRegister(name: RegisterName, value: number, servo = this.master): Promise<void> {
    await servo.write(name, value);
    if (servo !== this.master) return;
    if (name === 'Operating_Mode' || name === 'Drive_Mode') await this.adopt();
    else if (REGISTERS[name].address < EEPROM_END) await this.#readGoalRange();
    else if (name === 'Profile_Velocity') this.setting = { ...this.setting, profileVelocity: value };
    else if (name === 'Profile_Acceleration') this.setting = { ...this.setting, profileAcceleration: value };
    else if (name === 'Bus_Watchdog') this.watchdogUnits = value;
    else if (name !== MODES[this.setting.mode].goal && name !== 'Goal_Position' && name !== 'Goal_Velocity')
      this.#remembered.set(name, value);
  }

  /** For when nobody will command it any more. Torque and a gripper's hold stay, which the watchdog would end. */
  async leave(): Promise<void> {
    if (this.setting.mode === 'velocity') await this.master.write('Goal_Velocity', 0);
    if (this.watchdogUnits > 0) await this.master.write('Bus_Watchdog', 0);
  }

  #take(setting: ModeSetting): void {
    // Gains and caps belong to a mode, and the servo has reset them.
    if (MODES[setting.mode].code !== MODES[this.setting.mode].code)
      for (const name of this.#remembered.keys())
        if (/_Gain$|^Goal_/.test(name)) this.#remembered.delete(name);
    this.setting = setting;
  }

  async #eepromChanges(
    { mode, profileType }: ModeSetting,
    eepromOf?: (servo: Servo) => RegisterValues,
  ): Promise<{ servo: Servo; name: RegisterName; value: number }[]> {
    const changes = [];
    for (const servo of this.servos) {
      const wanted = new Map(eepromOf?.(servo));
      const drive = wanted.get('Drive_Mode') ?? (await servo.read('Drive_Mode'));
      wanted.set(
        'Drive_Mode',
        (drive & ~DRIVE_BITS.timeProfile) | (profileType === 'time' ? DRIVE_BITS.timeProfile : 0),
      );
      wanted.set('Operating_Mode', MODES[mode].code);
      for (const [name, value] of wanted)
        if ((await servo.read(name)) !== value) changes.push({ servo, name, value });
    }
    return changes;
  }

  async #readGoalRange(): Promise<void> {
    const { code, goal } = MODES[this.setting.mode];
    if (code === OPERATING_MODES.position)
      this.#goalRange = [
        await this.master.read('Min_Position_Limit'),
        await this.master.read('Max_Position_Limit'),
      ];
    else {
      const limit =
        goal === 'Goal_Position' ? MAX_MULTI_TURN_STEPS : await this.master.read(SYMMETRIC_LIMITS[goal]);
      this.#goalRange = [-limit, limit];
    }
  }

  /** Writes the RAM, and then sees to the torque. */
  async #settle(wantsTorque: boolean | undefined): Promise<void> {
    const { master, setting } = this;
    await this.#readGoalRange();
    const hasTripped = (await master.read('Bus_Watchdog')) < 0;
    const ram = new Map<RegisterName, number>([
      ['Profile_Velocity', setting.profileVelocity],
      ['Profile_Acceleration', setting.profileAcceleration],
      ...this.#remembered,
    ]);
    if (hasTripped) await master.write('Bus_Watchdog', 0);
    const isLimp = this.servos.some(({ hasTorque }) => !hasTorque);
    if (hasTripped || (this.needsRestoring && setting.mode === 'velocity')) await this.#holdStill();
    for (const [name, value] of ram.set('Bus_Watchdog', this.watchdogUnits)) await master.write(name, value);
    this.needsRestoring = false;
    if (wantsTorque === false) await this.release();
    else if (wantsTorque === true && isLimp) await this.#engage();
  }

  async #engage(): Promise<void> {
    const faulted = this.servos.find(({ hardwareError, hasTorque }) => hardwareError !== 0 && !hasTorque);
    await this.#holdStill();
    await this.master.write('Torque_Enable', 1);
    for (const servo of this.servos) await servo.refresh();
    const limp = this.servos.find(({ hasTorque }) => !hasTorque);
    if (limp === undefined) return;
    this.#logger.error(
      `${limp.label} has no torque: ${faulted === undefined ? 'check its Secondary_ID, or start with load_configs' : `${faulted.name} needs a reboot first`}`,
    );
  }

  /** Whether a servo forgets its old goal when torque comes on is unconfirmed, so it gets one that moves nothing. */
  async #holdStill(): Promise<void> {
    const { goal, code } = MODES[this.setting.mode];
    if (goal !== 'Goal_Position') return this.master.write(goal, 0);
    const present = await this.master.read('Present_Position');
    const folded =
      code === OPERATING_MODES.position
        ? present - STEPS_PER_TURN * Math.floor(present / STEPS_PER_TURN)
        : present;
    // A joint that rests beyond its limit cannot be given that place as a goal.
    return this.master.write(goal, Math.min(this.#goalRange[1], Math.max(this.#goalRange[0], folded)));
  }
}
