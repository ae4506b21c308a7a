import { REGISTERS, type DynamixelBus, type RegisterName } from '@taxelkit/dynamixel';

/** Gathers values for several servos into one Sync Write for each register. */
export class GoalPackets {
  readonly #valuesByRegister = new Map<RegisterName, Map<number, number>>();

  add(register: RegisterName, id: number, raw: number): void {
    const values = this.#valuesByRegister.get(register) ?? new Map<number, number>();
    values.set(id, raw);
    this.#valuesByRegister.set(register, values);
  }

  /** By address, so that a profile arrives before the position that it is for. A write fails only if the link is down. */
  async send(bus: DynamixelBus): Promise<void> {
    const packets = [...this.#valuesByRegister].map(([name, values]) => ({
      register: REGISTERS[name],
      values,
    }));
    packets.sort((first, second) => first.register.address - second.register.address);
    await Promise.allSettled(packets.map(({ register, values }) => bus.syncWrite(register, values)));
  }
}
