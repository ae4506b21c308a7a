import { wireTimeMs, type Bus, type ReplySearch } from '@taxelkit/device-link';
import { describeError, hasCode, sleep, TaxelkitError } from '@taxelkit/foundation';
import {
  encodeFrame,
  EXCEPTION_FLAG,
  findFrame,
  READ,
  swapBytes,
  word,
  WRITE_MANY,
  WRITE_ONE,
  type Protocol,
} from './framing.js';

/** Beyond the time on the wire. Measured replies took up to 15 ms on RS-485, and 10 ms on TCP. */
const REPLY_MARGIN_MS = { rtu: 35, tcp: 150 };
const REPLY_OVERHEAD_BYTES = 8;
/** How long a reply that timed out may still come. */
const LATE_REPLY_MS = 300;
const EXCEPTIONS: Partial<Record<number, string>> = {
  1: 'illegal function',
  2: 'illegal address',
  3: 'illegal value',
  4: 'device failure',
  6: 'busy',
};

/** One hand's registers. Unlike in standard Modbus, addresses count bytes, while lengths count 16-bit words. */
export class ModbusClient {
  #transaction = 0;
  /** By word count, until when a late reply of that size may come. */
  readonly #lateUntilMs = new Map<number, number>();

  constructor(
    readonly bus: Bus,
    readonly protocol: Protocol,
    public unitId: number,
    readonly baudRate: number,
  ) {}

  /**
   * Gives the bytes as they lie in the hand. An RTU reply shows only its size, so a late one would pass for the answer
   * to any read as long. After a timeout, such reads are therefore cut in two for a while, or with `isWhole` put off.
   */
  async read(address: number, wordCount: number, isWhole = false): Promise<Buffer> {
    let count = wordCount;
    while (count > 0 && this.#mayComeLate(count)) count -= 1;
    if (count < (isWhole ? wordCount : 1))
      return sleep(LATE_REPLY_MS / 10).then(() => this.read(address, wordCount, isWhole));
    const first = await this.#transact(
      [READ, ...word(address), ...word(count)],
      [READ, 2 * count],
      count,
    ).catch((error: unknown) => {
      if (this.protocol === 'rtu' && hasCode(error, 'REPLY_TIMEOUT'))
        this.#lateUntilMs.set(count, performance.now() + LATE_REPLY_MS);
      throw error;
    });
    return count === wordCount
      ? swapBytes(first)
      : Buffer.concat([swapBytes(first), await this.read(address + 2 * count, wordCount - count)]);
  }

  async write(address: number, bytes: Uint8Array): Promise<void> {
    const head = [WRITE_MANY, ...word(address), ...word(bytes.length / 2)];
    await this.#transact([...head, bytes.length, ...swapBytes(bytes)], head, 0);
  }

  async writeByte(address: number, value: number): Promise<void> {
    const pdu = [WRITE_ONE, ...word(address), ...word(value)];
    await this.#transact(pdu, pdu, 0);
  }

  #mayComeLate(wordCount: number): boolean {
    return performance.now() < (this.#lateUntilMs.get(wordCount) ?? 0);
  }

  async #transact(pdu: number[], replyStart: number[], replyWords: number): Promise<Buffer> {
    const { protocol, unitId } = this;
    const envelope = {
      protocol,
      unitId,
      transaction: (this.#transaction = (this.#transaction + 1) & 0xffff),
    };
    const frame = encodeFrame(envelope, pdu);
    const findReply = (received: Uint8Array): ReplySearch<Buffer | number> => {
      if (this.#mayComeLate(replyWords)) return undefined;
      const answer = findFrame(received, envelope, replyStart, 2 * replyWords);
      const refusal = answer ? undefined : findFrame(received, envelope, [(pdu[0] ?? 0) | EXCEPTION_FLAG], 1);
      return refusal ? { reply: refusal.reply.readUInt8(), byteCount: refusal.byteCount } : answer;
    };
    const wireMs =
      protocol === 'rtu'
        ? wireTimeMs(frame.length + REPLY_OVERHEAD_BYTES + 2 * replyWords, this.baudRate)
        : 0;
    const reply = await this.bus
      .request({
        frame,
        findReply,
        timeoutMs: wireMs + REPLY_MARGIN_MS[protocol],
        isUrgent: replyWords === 0,
      })
      .catch((cause: unknown) => {
        if (!hasCode(cause, 'REPLY_TIMEOUT')) throw cause;
        const advice = protocol === 'rtu' ? `cable, ID (${unitId}) and baud rate` : 'cable and address';
        throw new TaxelkitError(
          'REPLY_TIMEOUT',
          `The hand is silent (${describeError(cause)}); check its power, ${advice}`,
          { cause },
        );
      });
    if (typeof reply !== 'number') return reply;
    const address = Buffer.from(pdu).readUInt16BE(1);
    throw new TaxelkitError(
      'MODBUS_REFUSED',
      `The hand refused the request for address ${address}: ${EXCEPTIONS[reply] ?? `exception ${reply}`}`,
    );
  }
}
