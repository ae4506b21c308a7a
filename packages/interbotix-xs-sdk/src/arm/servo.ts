import { KnownValues, Presence } from '@taxelkit/device-link';
import {
  DRIVE_BITS,
  FIRST_FIRMWARE,
  isEeprom,
  REGISTERS,
  type DynamixelBus,
  type RegisterName,
  type ServoModel,
} from '@taxelkit/dynamixel/internal';
import { describeError, hasCode, TaxelkitError, type Logger } from '@taxelkit/foundation/internal';
import { UptimeCheck } from './uptime-check.js';

const ATTEMPTS = 3;
/** A servo that has not been heard for this long could have restarted meanwhile. */
const MAX_UNHEARD_MS = 250;

/** These mean something else in each mode, so a value that was set for one mode is not carried into another. */
export const belongsToMode = (name: RegisterName): boolean =>
  name.endsWith('_Gain') || name.startsWith('Goal_') || name === 'Bus_Watchdog';

const isRam = (name: RegisterName): boolean => !isEeprom(name);

export interface ServoFacts {
  name: string;
  id: number;
  model: ServoModel;
  firmware: number;
}

/** One servo: what it has confirmed, and the reads and writes that keep that true. */
export class Servo {
  readonly name: string;
  readonly id: number;
  readonly model: ServoModel;
  readonly firmware: number;
  readonly presence: Presence;
  readonly known = new KnownValues<RegisterName>();
  /** Registers that a user set. Those in RAM stay here, to be restored. Those in EEPROM leave once they are written. */
  readonly wanted = new Map<RegisterName, number>();
  readonly uptime = new UptimeCheck();
  /** The shadows that also obey what is written to this servo's RAM. */
  followers: readonly Servo[] = [];
  /** For a shadow: whether the motor config reverses it against its master. Undefined if it does not say. */
  opposesMaster: boolean | undefined;
  /** The goal that held it in place when the driver last released it, for use beyond a position limit. */
  goalBeforeRelease: number | undefined;
  /** As last read, for reports. Decisions use `known`. */
  lastSeen = { hasTorque: false, hardwareError: 0 };
  /** Its position at the last poll. */
  lastSteps: number | undefined;
  onDoubt: () => void = () => undefined;
  onMissing: () => void = () => undefined;
  readonly #bus: DynamixelBus;
  #heardMs = performance.now();

  constructor({ name, id, model, firmware }: ServoFacts, bus: DynamixelBus, logger: Logger) {
    this.name = name;
    this.id = id;
    this.model = model;
    this.firmware = firmware;
    this.#bus = bus;
    this.presence = new Presence(`servo ${this.label}`, logger);
  }

  get label(): string {
    return `${this.name} (ID ${this.id})`;
  }

  get isMissing(): boolean {
    return this.presence.absence !== undefined;
  }

  get wasHeardLately(): boolean {
    return performance.now() - this.#heardMs <= MAX_UNHEARD_MS;
  }

  get hasWatchdog(): boolean {
    return this.firmware >= FIRST_FIRMWARE.watchdog;
  }

  /** True if a goal could give it torque that nobody asked for. */
  get mayWakeOnGoal(): boolean {
    const driveMode = this.known.get('Drive_Mode') ?? DRIVE_BITS.torqueOnByGoal;
    const surelyHasTorque = this.known.get('Torque_Enable') === 1 && this.wasHeardLately;
    return (driveMode & DRIVE_BITS.torqueOnByGoal) !== 0 && !surelyHasTorque;
  }

  /** The known value, which is read first if there is none. */
  async value(name: RegisterName): Promise<number> {
    return this.known.get(name) ?? this.known.learn(name, () => this.read(name));
  }

  async hasTorque(): Promise<boolean> {
    const value = await this.value('Torque_Enable');
    this.lastSeen.hasTorque = value === 1;
    return value === 1;
  }

  /** Asks the servo, whatever is known. */
  async read(name: RegisterName): Promise<number> {
    this.requireRegister(name);
    for (let attempt = 1; ; attempt++) {
      try {
        const value = await this.#bus.read(this.id, REGISTERS[name], 1);
        this.noteAnswer();
        return value;
      } catch (error) {
        const isRefusal = hasCode(error, 'SERVO_REFUSED');
        if (!isRefusal) this.noteSilence(error);
        if (isRefusal || this.isMissing || attempt === ATTEMPTS) throw this.#named(error);
      }
    }
  }

  /** Writes unless the value is there already. */
  async ensure(name: RegisterName, value: number): Promise<void> {
    const present = await this.value(name);
    if (present !== value) await this.set(name, value);
  }

  /** Writes until the servo confirms the value. Throws `WRITE_LOST` if it answers, but the value does not arrive. */
  async set(name: RegisterName, value: number): Promise<void> {
    const mayWake = (): boolean =>
      name.startsWith('Goal_') && [this, ...this.followers].some((servo) => servo.mayWakeOnGoal);
    const isWakingAllowed = mayWake();
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      // The first try may have been lost because the servo lost its power, and a second must not wake it.
      if (mayWake() && !isWakingAllowed) throw new TaxelkitError('JOINT_BUSY', `${this.name} may be limp`);
      await this.writeOnce(name, value);
      const present = await this.value(name);
      if (present === value) return;
    }
    throw new TaxelkitError('WRITE_LOST', `${this.label} does not take ${name} ${value}`);
  }

  async writeOnce(name: RegisterName, value: number): Promise<void> {
    this.forgetWhatChangesWith(name);
    const settleValue = this.known.expect(name);
    // EEPROM takes a write only while the servo is limp, so its acknowledgement saves a read of the torque.
    const settleTorque = isEeprom(name) ? this.known.expect('Torque_Enable') : undefined;
    let isAcknowledged = false;
    try {
      isAcknowledged = await this.#bus.writeOnce(this.id, REGISTERS[name], value);
      if (isAcknowledged) this.noteAnswer();
    } catch (error) {
      throw this.#named(error);
    } finally {
      // A servo with a fault acknowledges torque that it does not turn on.
      const isProof = isAcknowledged && !(name === 'Torque_Enable' && value === 1);
      settleValue(isProof ? value : undefined);
      settleTorque?.(isAcknowledged ? 0 : undefined);
    }
  }

  /** For a write that is about to be sent. */
  forgetWhatChangesWith(name: RegisterName): void {
    const reached = isEeprom(name) ? [this] : [this, ...this.followers];
    for (const { known } of reached) {
      known.forget(name);
      // A new mode resets gains, profile and goals, and torque may reset goals.
      if (name === 'Operating_Mode')
        known.forgetWhere((other) => belongsToMode(other) || other.startsWith('Profile_'));
      if (name === 'Torque_Enable') known.forgetWhere((other) => other.startsWith('Goal_'));
    }
  }

  /** A lost acknowledgement is no failure: whether the servo comes back tells more. */
  async reboot(): Promise<void> {
    this.forgetRam();
    await this.#bus.reboot(this.id).catch((error: unknown) => {
      if (!hasCode(error, 'REPLY_TIMEOUT')) throw this.#named(error);
    });
  }

  noteAnswer(): void {
    const wasMissing = this.isMissing;
    const mayHaveRestarted = !this.wasHeardLately;
    this.#heardMs = performance.now();
    this.presence.noteAnswer();
    // While it was away, another program may even have changed its EEPROM.
    if (wasMissing) this.known.forgetAll();
    else if (mayHaveRestarted) this.forgetRam();
    if (wasMissing || mayHaveRestarted) this.onDoubt();
  }

  /** Its torque will tell whether more than a packet was lost. */
  noteSilence(reason: unknown): void {
    const wasMissing = this.isMissing;
    this.known.forget('Torque_Enable');
    this.presence.noteFailure(reason);
    const isMissingNow = this.isMissing;
    if (wasMissing) return;
    if (isMissingNow) this.onMissing();
    this.onDoubt();
  }

  /** For a servo that should have booted by now. It is asked at once, without waiting for a probe. */
  expectReturn(): void {
    this.presence.absence = undefined;
    this.forgetRam();
  }

  forgetRam(): void {
    this.known.forgetWhere(isRam);
  }

  requireRegister(name: RegisterName): void {
    if (this.model.table.has(name)) return;
    throw new TaxelkitError(
      'REGISTER_UNKNOWN',
      `${this.name} is an ${this.model.name}, which has no ${name}`,
    );
  }

  #named(cause: unknown): TaxelkitError {
    const code = cause instanceof TaxelkitError ? cause.code : 'SERVO_FAILED';
    return new TaxelkitError(code, `${this.name}: ${describeError(cause)}`, { cause });
  }
}
