import type { Bus } from '@taxelkit/device-link';
import { TaxelkitError } from '@taxelkit/foundation';
import { decodeValue, EEPROM_END, encodeValue, type Register } from './control-table.js';
import { Exchanges, PING_SIZE, type Reply } from './exchanges.js';
import { BROADCAST_ID, encodePacket, ERROR_NUMBERS, INSTRUCTIONS, MAX_ID, word } from './packets.js';

export type { Reply };

export const DEFAULT_BAUD_RATE = 1_000_000;
const ATTEMPTS = 3;
/** After a broadcast ping, the vendor's SDK allows each ID this long for its turn. */
const PING_TURN_MS = 3;
const ERROR_WORDS = [
  '',
  'the instruction failed',
  'unknown instruction',
  'CRC error',
  'the value is out of range',
  'too few bytes',
  'the value is beyond a limit',
  'access denied',
];

export interface ServoIdentity {
  modelNumber: number;
  firmware: number;
  hasAlert: boolean;
}

/** A request to one servo. */
interface Question {
  id: number;
  frame: Buffer;
  replySize: number;
  /** Completes "ID 1 refused ...". */
  what: string;
  /** Added to an access error. */
  accessAdvice?: string;
}

function toIdentity({ data, hasAlert }: Reply): ServoIdentity {
  return { modelNumber: data.readUInt16LE(), firmware: data.readUInt8(2), hasAlert };
}

function writeQuestion(id: number, register: Register, value: number): Question {
  const parameters = [...word(register.address), ...encodeValue(register, value)];
  const isEeprom = register.isWritable && register.address < EEPROM_END;
  return {
    id,
    frame: encodePacket(id, INSTRUCTIONS.write, parameters),
    replySize: 0,
    what: `${register.name} ${value}`,
    accessAdvice: isEeprom ? '; EEPROM is locked while torque is on' : undefined,
  };
}

/** Servos on one link. A single servo is asked up to three times. No late reply is taken for another request's. */
export class DynamixelBus {
  readonly #exchanges: Exchanges;

  constructor(
    readonly link: Bus,
    readonly baudRate = DEFAULT_BAUD_RATE,
  ) {
    this.#exchanges = new Exchanges(link, baudRate);
  }

  async ping(id: number, attempts = ATTEMPTS): Promise<ServoIdentity> {
    const frame = encodePacket(id, INSTRUCTIONS.ping);
    const reply = await this.#ask({ id, frame, replySize: PING_SIZE, what: 'a ping' }, attempts);
    return toIdentity(reply);
  }

  /** Everyone on the bus, by ID. Servos answer in the order of their IDs, so waiting for all takes 0.8 s. */
  async pingAll(waitMs: number = PING_TURN_MS * MAX_ID): Promise<Map<number, ServoIdentity>> {
    const everyId = Array.from({ length: MAX_ID + 1 }, (_, id) => id);
    const frame = encodePacket(BROADCAST_ID, INSTRUCTIONS.ping);
    const statuses = await this.#exchanges.request(frame, everyId, PING_SIZE, waitMs);
    const answers = [...statuses].filter(([, { error }]) => error === ERROR_NUMBERS.none);
    return new Map(answers.map(([id, status]) => [id, toIdentity(status)]));
  }

  async read(id: number, register: Register, attempts = ATTEMPTS): Promise<number> {
    const { name, address, size } = register;
    const frame = encodePacket(id, INSTRUCTIONS.read, [...word(address), ...word(size)]);
    const { data } = await this.#ask({ id, frame, replySize: size, what: `to read ${name}` }, attempts);
    return decodeValue(register, data);
  }

  /** Any bytes, whether or not they belong to a register. */
  async readBytes(id: number, address: number, length: number): Promise<Buffer> {
    const frame = encodePacket(id, INSTRUCTIONS.read, [...word(address), ...word(length)]);
    const what = `to read address ${address}`;
    const { data } = await this.#ask({ id, frame, replySize: length, what }, ATTEMPTS);
    return data;
  }

  async write(id: number, register: Register, value: number): Promise<void> {
    await this.#ask(writeQuestion(id, register, value), ATTEMPTS);
  }

  /** Writes at once, and once. False means that only a read can tell whether the value arrived. */
  async writeOnce(id: number, register: Register, value: number): Promise<boolean> {
    const reply = await this.#askOnce(writeQuestion(id, register, value));
    return reply !== undefined;
  }

  async reboot(id: number): Promise<void> {
    const frame = encodePacket(id, INSTRUCTIONS.reboot);
    const reply = await this.#askOnce({ id, frame, replySize: 0, what: 'to reboot' });
    if (reply === undefined) throw this.#silence(id);
  }

  /**
   * A servo that is silent is absent from the result. Those after it may have waited for it, so they are asked again.
   * With a `maxLength`, up to that many bytes may be read instead, which saves a wait after a lost reply.
   */
  async syncRead(
    ids: readonly number[],
    address: number,
    length: number,
    maxLength = length,
  ): Promise<Map<number, Reply>> {
    const replies = new Map<number, Reply>();
    let askedIds = ids;
    while (askedIds.length > 0) {
      const size = await this.#exchanges.whenUnmistakable(askedIds, length, maxLength);
      if (size !== undefined) {
        const answered = await this.syncReadOnce(askedIds, address, size);
        for (const [id, reply] of answered) replies.set(id, reply);
      }
      const [, ...afterFirstSilent] = askedIds.filter((id) => !replies.has(id));
      askedIds = afterFirstSilent;
    }
    return replies;
  }

  /** The replies to one Sync Read. Nobody is asked again. */
  async syncReadOnce(ids: readonly number[], address: number, length: number): Promise<Map<number, Reply>> {
    const frame = encodePacket(BROADCAST_ID, INSTRUCTIONS.syncRead, [
      ...word(address),
      ...word(length),
      ...ids,
    ]);
    const statuses = await this.#exchanges.request(frame, ids, length);
    for (const [id, { error }] of statuses) if (error !== ERROR_NUMBERS.none) statuses.delete(id);
    return statuses;
  }

  /** One packet, which gets no reply: a servo that refuses its value does not say so. */
  syncWrite(register: Register, values: ReadonlyMap<number, number>): Promise<void> {
    const entries = [...values].flatMap(([id, value]) => [id, ...encodeValue(register, value)]);
    const parameters = [...word(register.address), ...word(register.size), ...entries];
    return this.link.send(encodePacket(BROADCAST_ID, INSTRUCTIONS.syncWrite, parameters));
  }

  async #ask(question: Question, attempts: number): Promise<Reply> {
    const { id, replySize } = question;
    for (let attempt = 0; attempt < attempts; attempt++) {
      const size =
        replySize === PING_SIZE ? replySize : await this.#exchanges.whenUnmistakable([id], replySize);
      const reply = size === undefined ? undefined : await this.#askOnce(question);
      if (reply !== undefined) return reply;
    }
    throw this.#silence(id);
  }

  /** Undefined without a sure reply, and also if the request was damaged on its way. */
  async #askOnce({ id, frame, replySize, what, accessAdvice = '' }: Question): Promise<Reply | undefined> {
    const statuses = await this.#exchanges.request(frame, [id], replySize);
    const status = statuses.get(id);
    if (status === undefined || status.error === ERROR_NUMBERS.crc) return undefined;
    if (status.error === ERROR_NUMBERS.none) return status;
    const reason = ERROR_WORDS[status.error] ?? `error ${status.error}`;
    const advice = status.error === ERROR_NUMBERS.access ? accessAdvice : '';
    throw new TaxelkitError('SERVO_REFUSED', `ID ${id} refused ${what}: ${reason}${advice}`);
  }

  #silence(id: number): TaxelkitError {
    return new TaxelkitError('REPLY_TIMEOUT', `ID ${id} does not answer on ${this.link.name}`);
  }
}
