import {
  SimulatedWire,
  simulatorCommand,
  wordFor,
  type SimulatedReply,
  type SimulatorCommands,
  type WireTiming,
} from '@taxelkit/device-link/internal';
import { UsageError } from '@taxelkit/foundation';
import { z } from 'zod';
import { EEPROM_END, encodeValue, isRegisterName, REGISTERS, type RegisterName } from '../control-table.js';
import { DEFAULT_BAUD_RATE } from '../dynamixel-bus.js';
import { HARDWARE_ERRORS } from '../models.js';
import {
  ALERT_BIT,
  BROADCAST_ID,
  encodePacket,
  ERROR_NUMBERS,
  findLastPacket,
  findPackets,
  INSTRUCTIONS,
  type Packet,
} from '../packets.js';
import { SimulatedServo, type ServoOptions } from './simulated-servo.js';

const RETURN_DELAY_UNIT_MS = 0.002;
/** The lowest `Status_Return_Level` at which each is answered. */
const LEVELS = { ping: 0, read: 1, other: 2 };

/** In place of the instruction of a packet whose CRC is wrong. */
const DAMAGED = -1;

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
  const headLength = isSync ? 1 : 5;
  const accesses: Access[] = [];
  let start = isSync ? 4 : 0;
  while (start + headLength <= parameters.length) {
    const id = parameters.readUInt8(start);
    const address = parameters.readUInt16LE(isSync ? 0 : start + 1);
    const length = parameters.readUInt16LE(isSync ? 2 : start + 3);
    const end = start + headLength + (hasData ? length : 0);
    const data = parameters.subarray(start + headLength, end);
    if (end <= parameters.length) accesses.push({ id, address, length, data });
    start = end;
  }
  return accesses;
}

function writeTogether(servos: readonly SimulatedServo[], accesses: readonly Access[]): void {
  for (const servo of servos) {
    const ownId = servo.registers.get('ID');
    const secondaryId = servo.registers.get('Secondary_ID');
    const ownAccess = accesses.find(({ id }) => id === ownId);
    const access =
      ownAccess ?? accesses.find(({ id, address }) => id === secondaryId && address >= EEPROM_END);
    if (access !== undefined) servo.write(access.address, access.data);
  }
}

function writeRegister(servo: SimulatedServo, name: RegisterName, value: number): void {
  const register = REGISTERS[name];
  servo.advance();
  const error = servo.write(register.address, Buffer.from(encodeValue(register, value)));
  if (error !== ERROR_NUMBERS.none)
    throw new UsageError(
      'USAGE',
      `The servo refuses ${name} ${value}. Its EEPROM is locked while it has torque`,
    );
}

/** X-series servos on one bus, speaking Protocol 2.0. */
export class SimulatedServoBus extends SimulatedWire {
  /** By the ID that each began with. */
  readonly servos: ReadonlyMap<number, SimulatedServo>;

  constructor(
    servos: readonly ServoOptions[],
    { baudRate = DEFAULT_BAUD_RATE, turnaroundMs = 0.05, ...rest }: Partial<WireTiming> = {},
  ) {
    super({ baudRate, turnaroundMs, ...rest });
    this.servos = new Map(servos.map((options) => [options.id, new SimulatedServo(options)]));
  }

  override get commands(): SimulatorCommands {
    const servo = wordFor(this.servos);
    const faults = Object.keys(HARDWARE_ERRORS) as (keyof typeof HARDWARE_ERRORS)[];
    const plug =
      (isPluggedIn: boolean) =>
      (chosen: SimulatedServo): void => {
        chosen.isPluggedIn = isPluggedIn;
      };
    const register = z.string().transform((word, context) => {
      // Commands are read in lower case.
      const name = Object.keys(REGISTERS).find((candidate) => candidate.toLowerCase() === word) ?? '';
      if (isRegisterName(name)) return name;
      context.addIssue('no such register');
      return z.NEVER;
    });
    const version = z.coerce.number().int().min(0).max(255);
    return {
      unplug: simulatorCommand('ID', 'silence one servo', z.tuple([servo]), plug(false)),
      plug: simulatorCommand('ID', 'let it answer again', z.tuple([servo]), plug(true)),
      firmware: simulatorCommand(
        'ID VERSION',
        'give it this firmware',
        z.tuple([servo, version]),
        (chosen, value) => chosen.registers.set('Firmware_Version', value),
      ),
      write: simulatorCommand(
        'ID REGISTER VALUE',
        'write a register, as another program would',
        z.tuple([servo, register, z.coerce.number().int()]),
        (chosen, name, value) => writeRegister(chosen, name, value),
      ),
      'old-goals': simulatorCommand(
        'keep|forget',
        'what servos do with an old goal when torque comes on',
        z.tuple([z.enum(['keep', 'forget'])]),
        (choice) => {
          for (const each of this.servos.values()) each.keepsOldGoals = choice === 'keep';
        },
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
    const sound = findPackets(bytes).next().value;
    if (sound !== undefined) return sound;
    const damaged = findLastPacket(bytes);
    return damaged && { ...damaged, instruction: DAMAGED, parameters: Buffer.alloc(0) };
  }

  protected answer(request: Buffer): SimulatedReply[] {
    const packet = this.findRequest(request);
    const listening = [...this.servos.values()].filter((servo) => servo.isListening);
    for (const servo of listening) servo.hear();
    if (packet === undefined || packet.instruction === INSTRUCTIONS.status) return [];
    if (packet.id !== BROADCAST_ID || packet.instruction < INSTRUCTIONS.syncRead)
      return listening.flatMap((servo) => this.#obey(servo, packet));

    const { instruction } = packet;
    if (instruction === INSTRUCTIONS.syncWrite || instruction === INSTRUCTIONS.bulkWrite)
      writeTogether(listening, accessesOf(packet));
    const isRead = instruction === INSTRUCTIONS.syncRead || instruction === INSTRUCTIONS.bulkRead;
    return isRead ? this.#readInTurn(listening, accessesOf(packet)) : [];
  }

  #readInTurn(servos: readonly SimulatedServo[], accesses: readonly Access[]): SimulatedReply[] {
    const replies: SimulatedReply[] = [];
    for (const { id, address, length } of accesses) {
      const servo = servos.find(({ registers }) => registers.get('ID') === id);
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
    let outcome: Buffer | number = instruction === DAMAGED ? ERROR_NUMBERS.crc : ERROR_NUMBERS.instruction;
    if (instruction === INSTRUCTIONS.read)
      outcome =
        parameters.length === 4
          ? (servo.read(address, parameters.readUInt16LE(2)) ?? ERROR_NUMBERS.access)
          : ERROR_NUMBERS.length;
    if (instruction === INSTRUCTIONS.write)
      outcome = parameters.length > 2 ? servo.write(address, parameters.subarray(2)) : ERROR_NUMBERS.length;
    if (instruction === INSTRUCTIONS.reboot) outcome = ERROR_NUMBERS.none;
    const level = instruction === INSTRUCTIONS.read ? LEVELS.read : LEVELS.other;
    const replies = isOwn ? this.#status(servo, level, outcome, replyId) : [];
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
