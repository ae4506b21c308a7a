import {
  SimulatedWire,
  simulatorCommand,
  wordFor,
  type SimulatedReply,
  type SimulatorCommands,
  type WireTiming,
} from '@taxelkit/device-link';
import { z } from 'zod';
import { EEPROM_END } from '../control-table.js';
import { DEFAULT_BAUD_RATE } from '../dynamixel-bus.js';
import { HARDWARE_ERRORS } from '../models.js';
import { ALERT_BIT, BROADCAST_ID, encodePacket, findPackets, INSTRUCTIONS, type Packet } from '../packets.js';
import { ERROR_NUMBERS } from './servo-registers.js';
import { SimulatedServo, type ServoOptions } from './simulated-servo.js';

const RETURN_DELAY_UNIT_MS = 0.002;
/** The lowest `Status_Return_Level` at which each is answered. */
const LEVELS = { ping: 0, read: 1, other: 2 };

/** What one servo is to read or write. */
interface Access {
  id: number;
  address: number;
  length: number;
  data: Buffer;
}

/** The entries of a sync or bulk instruction. One that is cut short is left out. */
function accessesOf({ instruction, parameters }: Packet): Access[] {
  const isSync = instruction === INSTRUCTIONS.syncRead || instruction === INSTRUCTIONS.syncWrite;
  const hasData = instruction === INSTRUCTIONS.syncWrite || instruction === INSTRUCTIONS.bulkWrite;
  const accesses: Access[] = [];
  for (let at = isSync ? 4 : 0, headLength = isSync ? 1 : 5; at + headLength <= parameters.length;) {
    const [id, address, length] = [
      parameters.readUInt8(at),
      parameters.readUInt16LE(isSync ? 0 : at + 1),
      parameters.readUInt16LE(isSync ? 2 : at + 3),
    ];
    const data = parameters.subarray(at + headLength, (at += headLength + (hasData ? length : 0)));
    if (at <= parameters.length) accesses.push({ id, address, length, data });
  }
  return accesses;
}

/** X-series servos on one bus, speaking Protocol 2.0. */
export class SimulatedServoBus extends SimulatedWire {
  /** By the ID that each began with. */
  readonly servos: ReadonlyMap<number, SimulatedServo>;

  constructor(
    servos: readonly ServoOptions[],
    { baudRate = DEFAULT_BAUD_RATE, turnaroundMs = 0.05, isExact }: Partial<WireTiming> = {},
  ) {
    super({ baudRate, turnaroundMs, isExact });
    this.servos = new Map(servos.map((options) => [options.id, new SimulatedServo(options)]));
  }

  override get commands(): SimulatorCommands {
    const servo = wordFor(this.servos);
    const faults = Object.keys(HARDWARE_ERRORS) as (keyof typeof HARDWARE_ERRORS)[];
    return {
      unplug: simulatorCommand(
        'ID',
        'silence one servo',
        z.tuple([servo]),
        (chosen) => (chosen.isPluggedIn = false),
      ),
      plug: simulatorCommand(
        'ID',
        'let it answer again',
        z.tuple([servo]),
        (chosen) => (chosen.isPluggedIn = true),
      ),
      fault: simulatorCommand(
        'ID KIND',
        `give it a hardware error: ${faults.join(', ')}`,
        z.tuple([servo, z.enum(faults)]),
        (chosen, kind) => chosen.fail(HARDWARE_ERRORS[kind]),
      ),
      'power-cycle': simulatorCommand('', 'restart every servo', z.tuple([]), () => this.powerCycle()),
      ...super.commands,
    };
  }

  powerCycle(): void {
    for (const servo of this.servos.values()) servo.reboot();
  }

  protected findRequest(bytes: Buffer): Packet | undefined {
    return findPackets(bytes).next().value;
  }

  protected answer(request: Buffer): SimulatedReply[] {
    const packet = this.findRequest(request);
    const listening = [...this.servos.values()].filter((servo) => servo.isListening);
    for (const servo of listening) servo.hear();
    if (packet === undefined || packet.instruction === INSTRUCTIONS.status) return [];
    if (packet.id !== BROADCAST_ID || packet.instruction < INSTRUCTIONS.syncRead)
      return listening.flatMap((servo) => this.#obey(servo, packet));

    const accesses = accessesOf(packet);
    if (packet.instruction === INSTRUCTIONS.syncWrite || packet.instruction === INSTRUCTIONS.bulkWrite) {
      for (const servo of listening) {
        const [ownId, secondaryId] = [servo.registers.get('ID'), servo.registers.get('Secondary_ID')];
        const access =
          accesses.find(({ id }) => id === ownId) ??
          accesses.find(({ id, address }) => id === secondaryId && address >= EEPROM_END);
        if (access !== undefined) servo.write(access.address, access.data);
      }
    }
    const replies: SimulatedReply[] = [];
    for (const { id, address, length } of packet.instruction === INSTRUCTIONS.syncRead ||
    packet.instruction === INSTRUCTIONS.bulkRead
      ? accesses
      : []) {
      const servo = listening.find(({ registers }) => registers.get('ID') === id);
      // Each waits for the one before it. That is unconfirmed, and the harder case for a driver.
      if (servo === undefined) break;
      replies.push(...this.#status(servo, LEVELS.read, servo.read(address, length) ?? ERROR_NUMBERS.access));
    }
    return replies;
  }

  protected strayReply(reply: Uint8Array): Uint8Array {
    const { id = 0, parameters = [] } = findPackets(reply).next().value ?? {};
    return encodePacket(id, INSTRUCTIONS.status, [...parameters, ...Array<number>(7).fill(1)]);
  }

  #obey(servo: SimulatedServo, { id, instruction, parameters }: Packet): SimulatedReply[] {
    const isOwn = id === servo.registers.get('ID');
    const address = parameters.length >= 2 ? parameters.readUInt16LE() : 0;
    if (!isOwn && id !== BROADCAST_ID) {
      if (
        id === servo.registers.get('Secondary_ID') &&
        instruction === INSTRUCTIONS.write &&
        address >= EEPROM_END
      )
        servo.write(address, parameters.subarray(2));
      return [];
    }
    if (instruction === INSTRUCTIONS.ping)
      return this.#status(
        servo,
        LEVELS.ping,
        Buffer.of(...(servo.read(0, 2) ?? []), servo.registers.get('Firmware_Version')),
      );
    const replyId = servo.registers.get('ID');
    let outcome: Buffer | number = ERROR_NUMBERS.instruction;
    if (instruction === INSTRUCTIONS.read)
      outcome =
        parameters.length === 4
          ? (servo.read(address, parameters.readUInt16LE(2)) ?? ERROR_NUMBERS.access)
          : ERROR_NUMBERS.length;
    if (instruction === INSTRUCTIONS.write)
      outcome = parameters.length > 2 ? servo.write(address, parameters.subarray(2)) : ERROR_NUMBERS.length;
    if (instruction === INSTRUCTIONS.reboot) outcome = ERROR_NUMBERS.none;
    const replies = isOwn
      ? this.#status(servo, instruction === INSTRUCTIONS.read ? LEVELS.read : LEVELS.other, outcome, replyId)
      : [];
    if (instruction === INSTRUCTIONS.reboot) servo.reboot();
    return replies;
  }

  /** The outcome is data, or an error number. */
  #status(
    { registers }: SimulatedServo,
    level: number,
    outcome: Buffer | number,
    id = registers.get('ID'),
  ): SimulatedReply[] {
    if (registers.get('Status_Return_Level') < level) return [];
    const alert = registers.get('Hardware_Error_Status') === 0 ? 0 : ALERT_BIT;
    const bytes = encodePacket(
      id,
      INSTRUCTIONS.status,
      typeof outcome === 'number' ? [alert | outcome] : [alert, ...outcome],
    );
    return [{ bytes, pauseMs: RETURN_DELAY_UNIT_MS * registers.get('Return_Delay_Time') }];
  }
}
