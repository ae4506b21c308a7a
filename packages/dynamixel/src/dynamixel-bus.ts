import { wireTimeMs, type Bus } from '@taxelkit/device-link';
import { hasCode, sleep, TaxelkitError } from '@taxelkit/foundation';
import { decodeValue, EEPROM_END, encodeValue, type Register } from './control-table.js';
import {
  ALERT_BIT,
  BROADCAST_ID,
  encodePacket,
  findPackets,
  INSTRUCTIONS,
  STATUS_OVERHEAD_BYTES,
  word,
} from './packets.js';

export const DEFAULT_BAUD_RATE = 1_000_000;
/** As in the vendor's SDK: an adapter may hold bytes for 16 ms each way. */
const REPLY_MARGIN_MS = 34;
/** A reply shows only its ID and size, so after a timeout a like request waits this long for a late one to pass. */
const LATE_REPLY_MS = 60;
const ATTEMPTS = 3;
const ACCESS_ERROR = 7;
const ERRORS = [
  '',
  'the instruction failed',
  'unknown instruction',
  'CRC error',
  'the value is out of range',
  'too few bytes',
  'the value is beyond a limit',
  'access denied',
];

/** The alert does not make a reply a failure. It says that `Hardware_Error_Status` is not 0. */
export interface Reply {
  data: Buffer;
  hasAlert: boolean;
}

type Status = Reply & { error: number };

/** Servos on one link. A single servo is asked up to three times. */
export class DynamixelBus {
  readonly #quietUntilMs = new Map<string, number>();

  constructor(
    readonly link: Bus,
    readonly baudRate = DEFAULT_BAUD_RATE,
  ) {}

  async ping(
    id: number,
    attempts = ATTEMPTS,
  ): Promise<{ modelNumber: number; firmware: number; hasAlert: boolean }> {
    const { data, hasAlert } = await this.#ask(id, INSTRUCTIONS.ping, [], 3, 'a ping', attempts);
    return { modelNumber: data.readUInt16LE(), firmware: data.readUInt8(2), hasAlert };
  }

  async read(id: number, register: Register): Promise<number> {
    const { name, address, size } = register;
    return decodeValue(
      register,
      (await this.#ask(id, INSTRUCTIONS.read, [...word(address), ...word(size)], size, `to read ${name}`))
        .data,
    );
  }

  async write(id: number, register: Register, value: number): Promise<void> {
    const advice =
      register.isWritable && register.address < EEPROM_END ? '; EEPROM is locked while torque is on' : '';
    await this.#ask(
      id,
      INSTRUCTIONS.write,
      [...word(register.address), ...encodeValue(register, value)],
      0,
      `${register.name} ${value}`,
      ATTEMPTS,
      advice,
    );
  }

  async reboot(id: number): Promise<void> {
    await this.#ask(id, INSTRUCTIONS.reboot, [], 0, 'to reboot', 1);
  }

  /** A servo that is silent is absent from the result. Those after it may have waited for it, so they are asked again. */
  async syncRead(ids: readonly number[], address: number, length: number): Promise<Map<number, Reply>> {
    const replies = new Map<number, Reply>();
    for (let asked = ids, isRepeat = false; asked.length > 0; isRepeat = true) {
      const statuses = await this.#exchange(
        encodePacket(BROADCAST_ID, INSTRUCTIONS.syncRead, [...word(address), ...word(length), ...asked]),
        asked,
        length,
      );
      for (const [id, status] of statuses) if (status.error === 0) replies.set(id, status);
      // Twice nothing at all means that the power is off, and asking each would only cost time.
      if (isRepeat && statuses.size === 0 && replies.size === 0) break;
      asked = asked.filter((id) => !statuses.has(id)).slice(1);
    }
    return replies;
  }

  /** One packet, which gets no reply: a servo that refuses its value does not say so. */
  syncWrite(register: Register, values: ReadonlyMap<number, number>): Promise<void> {
    const entries = [...values].flatMap(([id, value]) => [id, ...encodeValue(register, value)]);
    return this.link.send(
      encodePacket(BROADCAST_ID, INSTRUCTIONS.syncWrite, [
        ...word(register.address),
        ...word(register.size),
        ...entries,
      ]),
    );
  }

  async #ask(
    id: number,
    instruction: number,
    parameters: number[],
    length: number,
    what: string,
    attempts = ATTEMPTS,
    accessAdvice = '',
  ): Promise<Reply> {
    for (let attempt = 0; attempt < attempts; attempt++) {
      const waitMs = (this.#quietUntilMs.get(`${id} ${length}`) ?? 0) - performance.now();
      if (waitMs > 0) await sleep(waitMs);
      const status = (await this.#exchange(encodePacket(id, instruction, parameters), [id], length)).get(id);
      if (status?.error === 0) return status;
      if (status !== undefined)
        throw new TaxelkitError(
          'SERVO_REFUSED',
          `ID ${id} refused ${what}: ${ERRORS[status.error] ?? `error ${status.error}`}${status.error === ACCESS_ERROR ? accessAdvice : ''}`,
        );
    }
    throw new TaxelkitError('REPLY_TIMEOUT', `ID ${id} does not answer on ${this.link.name}`);
  }

  /** The statuses that came, in the order of the IDs. It ends with the last one's. */
  async #exchange(frame: Buffer, ids: readonly number[], length: number): Promise<Map<number, Status>> {
    const statuses = new Map<number, Status>();
    const progress = { offset: 0, byteCount: 0 };
    const findReply = (received: Uint8Array): { reply: true; byteCount: number } | undefined => {
      const { offset } = progress;
      for (const { id, instruction, parameters, start, end } of findPackets(received.subarray(offset))) {
        progress.offset = offset + end;
        const errorByte = parameters[0] ?? 0;
        const error = errorByte & ~ALERT_BIT;
        if (
          instruction !== INSTRUCTIONS.status ||
          !ids.includes(id) ||
          (error === 0 && parameters.length !== 1 + length)
        )
          continue;
        statuses.set(id, { data: parameters.subarray(1), hasAlert: errorByte >= ALERT_BIT, error });
        progress.byteCount += end - start;
      }
      return statuses.has(ids.at(-1) ?? NaN) ? { reply: true, byteCount: progress.byteCount } : undefined;
    };
    const timeoutMs =
      wireTimeMs(frame.length + ids.length * (STATUS_OVERHEAD_BYTES + length), this.baudRate) +
      REPLY_MARGIN_MS;
    await this.link.request({ frame, findReply, timeoutMs }).catch((error: unknown) => {
      if (!hasCode(error, 'REPLY_TIMEOUT')) throw error;
    });
    for (const id of ids)
      if (!statuses.has(id)) this.#quietUntilMs.set(`${id} ${length}`, performance.now() + LATE_REPLY_MS);
    return statuses;
  }
}
