import {
  ReplyTimer,
  wireTimeMs,
  type Bus,
  type BusRequest,
  type ReplySearch,
} from '@taxelkit/device-link/internal';
import { describeError, hasCode, sleep, TaxelkitError } from '@taxelkit/foundation/internal';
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

/** The least wait beyond the time on the wire. Measured replies took up to 15 ms on RS-485, and 10 ms on TCP. */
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

/** Modbus RTU tells frames apart by this much silence: 3.5 characters of 11 bits, and no less than 1.75 ms. */
const rtuSilenceMs = (baudRate: number): number => Math.max(1.75, (1000 * 3.5 * 11) / baudRate);

type Priority = Pick<BusRequest<unknown>, 'isUrgent' | 'isStillWanted'>;

/** One hand's registers. Unlike in standard Modbus, addresses count bytes, while lengths count 16-bit words. */
export class ModbusClient {
  readonly replyTimer: ReplyTimer;
  #transaction = 0;
  /** By word count, until when a late reply of that size may come. */
  readonly #lateUntilMs = new Map<number, number>();

  constructor(
    readonly bus: Bus,
    readonly protocol: Protocol,
    public unitId: number,
    readonly baudRate: number,
    replyMarginMs = REPLY_MARGIN_MS[protocol],
  ) {
    this.replyTimer = new ReplyTimer(replyMarginMs);
  }

  /**
   * Gives the bytes as they lie in the hand. An RTU reply shows only its size, so a late one would pass for the answer
   * to any read as long. After a timeout, such reads are therefore cut in two for a while, or with `isWhole` put off.
   */
  async read(address: number, wordCount: number, isWhole = false, isUrgent = false): Promise<Buffer> {
    const leastCount = isWhole ? wordCount : 1;
    let count = this.#surestCount(wordCount);
    while (count < leastCount) {
      await sleep(LATE_REPLY_MS / 10);
      count = this.#surestCount(wordCount);
    }
    const pdu = [READ, ...word(address), ...word(count)];
    const first = await this.#transact(pdu, [READ, 2 * count], count, { isUrgent }).catch(
      (error: unknown) => {
        if (this.protocol === 'rtu' && hasCode(error, 'REPLY_TIMEOUT'))
          this.#lateUntilMs.set(count, performance.now() + LATE_REPLY_MS);
        throw error;
      },
    );
    if (count === wordCount) return swapBytes(first);
    const rest = await this.read(address + 2 * count, wordCount - count, false, isUrgent);
    return Buffer.concat([swapBytes(first), rest]);
  }

  async write(address: number, bytes: Uint8Array, isStillWanted?: () => boolean): Promise<void> {
    const head = [WRITE_MANY, ...word(address), ...word(bytes.length / 2)];
    await this.#transact([...head, bytes.length, ...swapBytes(bytes)], head, 0, {
      isUrgent: true,
      isStillWanted,
    });
  }

  async writeByte(address: number, value: number): Promise<void> {
    const pdu = [WRITE_ONE, ...word(address), ...word(value)];
    await this.#transact(pdu, pdu, 0, { isUrgent: true });
  }

  /** The most words, up to this many, whose reply no late one could pass for. It may be 0. */
  #surestCount(wordCount: number): number {
    let count = wordCount;
    while (count > 0 && this.#mayComeLate(count)) count -= 1;
    return count;
  }

  #mayComeLate(wordCount: number): boolean {
    return performance.now() < (this.#lateUntilMs.get(wordCount) ?? 0);
  }

  async #transact(
    pdu: number[],
    replyStart: number[],
    replyWords: number,
    priority: Priority,
  ): Promise<Buffer> {
    const { protocol, unitId, baudRate, replyTimer } = this;
    this.#transaction = (this.#transaction + 1) & 0xffff;
    const envelope = { protocol, unitId, transaction: this.#transaction };
    const frame = encodeFrame(envelope, pdu);
    const request = Buffer.from(pdu);
    const findAnswer = (received: Uint8Array): ReplySearch<Buffer> =>
      findFrame(received, envelope, replyStart, 2 * replyWords);
    const findReply = (received: Uint8Array): ReplySearch<Buffer | number> => {
      if (this.#mayComeLate(replyWords)) return undefined;
      const answer = findAnswer(received);
      if (answer !== undefined) return answer;
      const refusal = findFrame(received, envelope, [request.readUInt8() | EXCEPTION_FLAG], 1);
      return refusal && { reply: refusal.reply.readUInt8(), byteCount: refusal.byteCount };
    };
    const isRtu = protocol === 'rtu';
    const reply = await this.bus
      .request({
        ...priority,
        frame,
        findReply,
        isLateReply: (received) => findAnswer(received) !== undefined,
        timeoutMs: isRtu ? wireTimeMs(frame.length + REPLY_OVERHEAD_BYTES + 2 * replyWords, baudRate) : 0,
        replyTimer,
        silenceMs: isRtu ? rtuSilenceMs(baudRate) : undefined,
      })
      .catch((cause: unknown) => {
        throw hasCode(cause, 'REPLY_TIMEOUT') ? this.#silence(cause) : cause;
      });
    if (typeof reply !== 'number') return reply;
    const reason = EXCEPTIONS[reply] ?? `exception ${reply}`;
    throw new TaxelkitError(
      'MODBUS_REFUSED',
      `The hand refused the request for address ${request.readUInt16BE(1)}: ${reason}`,
    );
  }

  #silence(cause: unknown): TaxelkitError {
    const wiring = this.protocol === 'rtu' ? `cable, ID (${this.unitId}) and baud rate` : 'cable and address';
    const advice = this.bus.sharingProblem ?? `check its power, ${wiring}`;
    return new TaxelkitError('REPLY_TIMEOUT', `The hand is silent (${describeError(cause)}); ${advice}`, {
      cause,
    });
  }
}
