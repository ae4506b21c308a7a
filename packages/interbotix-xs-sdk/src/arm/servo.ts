import { Presence } from '@taxelkit/device-link';
import {
  describeHardwareError,
  REGISTERS,
  type DynamixelBus,
  type RegisterName,
  type ServoModel,
} from '@taxelkit/dynamixel';
import { describeError, hasCode, TaxelkitError, type Logger } from '@taxelkit/foundation';

/** One servo of the arm, by name, with what was last learnt of it. */
export class Servo {
  readonly presence: Presence;
  hasTorque = false;
  hardwareError = 0;
  /** Counts the changes that we make, so that a reading from before one is not taken for news. */
  changeCount = 0;
  readonly #bus: DynamixelBus;
  readonly #logger: Logger;

  constructor(
    readonly name: string,
    readonly id: number,
    readonly model: ServoModel,
    bus: DynamixelBus,
    logger: Logger,
  ) {
    this.#bus = bus;
    this.#logger = logger;
    this.presence = new Presence(`servo ${this.label}`, logger);
  }

  get label(): string {
    return `${this.name} (ID ${this.id})`;
  }

  get problem(): string | undefined {
    if (this.presence.absence !== undefined) return 'silent';
    return this.hardwareError === 0 ? undefined : describeHardwareError(this.hardwareError);
  }

  read(name: RegisterName): Promise<number> {
    return this.#named(name, () => this.#bus.read(this.id, REGISTERS[name]));
  }

  write(name: RegisterName, value: number): Promise<void> {
    return this.#named(name, () => this.#bus.write(this.id, REGISTERS[name], value));
  }

  /** A lost acknowledgement is no failure: whether the servo comes back tells more. */
  async reboot(): Promise<void> {
    this.changeCount += 1;
    await this.#bus.reboot(this.id).catch((error: unknown) => {
      if (!hasCode(error, 'REPLY_TIMEOUT')) throw error;
    });
    this.hasTorque = false;
  }

  async refresh(): Promise<void> {
    this.hasTorque = (await this.read('Torque_Enable')) === 1;
    this.noteHardwareError(await this.read('Hardware_Error_Status'));
    this.changeCount += 1;
  }

  /** True if the error is new. */
  noteHardwareError(status: number): boolean {
    const isNew = (status & ~this.hardwareError) !== 0;
    this.hardwareError = status;
    if (isNew)
      this.#logger.error(
        `The servo ${this.label} has a hardware error: ${describeHardwareError(status)}. Support the arm, and call reboot_motors`,
      );
    return isNew;
  }

  requireRegister(name: RegisterName): void {
    if (!this.model.table.has(name))
      throw new TaxelkitError(
        'REGISTER_UNKNOWN',
        `${this.name} is an ${this.model.name}, which has no ${name}`,
      );
  }

  async #named<Result>(register: RegisterName, access: () => Promise<Result>): Promise<Result> {
    this.requireRegister(register);
    return access().catch((cause: unknown) => {
      throw new TaxelkitError(
        cause instanceof TaxelkitError ? cause.code : 'SERVO_FAILED',
        `${this.name}: ${describeError(cause)}`,
        { cause },
      );
    });
  }
}
