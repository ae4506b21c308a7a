import {
  readInParts,
  ReplyTimer,
  wireTimeMs,
  type Bus,
  type BusRequest,
  type ReplySearch,
} from '@taxelkit/device-link/internal';
import { describeError, hasCode, TaxelkitError } from '@taxelkit/foundation/internal';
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

type Sending = Pick<BusRequest<unknown>, 'isUrgent' | 'isStillWanted' | 'replyKind'>;

/** One hand's registers. Unlike in standard Modbus, addresses count bytes, while lengths count 16-bit words. */
export class ModbusClient {
  readonly replyTimer: ReplyTimer;
  #transaction = 0;

  constructor(
    readonly bus: Bus,
    readonly protocol: Protocol,
    public unitId: number,
    readonly baudRate: number,
    replyMarginMs = REPLY_MARGIN_MS[protocol],
  ) {
    this.replyTimer = new ReplyTimer(replyMarginMs);
  }

  /** Returns the bytes as they lie in the hand. After a timeout it may take several requests, unless `isWhole`. */
  async read(address: number, wordCount: number, isWhole = false, isUrgent = false): Promise<Buffer> {
    const bytes = await readInParts(wordCount, isWhole ? wordCount : 1, (first, count) => {
      const pdu = [READ, ...word(address + 2 * first), ...word(count)];
      // A reply on TCP has its request's number, but one on RTU shows only its size.
      const rtuKind = { deviceId: this.unitId, shape: `${count} words`, lateMs: LATE_REPLY_MS };
      const replyKind = this.protocol === 'rtu' ? rtuKind : undefined;
      return this.#transact(pdu, [READ, 2 * count], count, { isUrgent, replyKind });
    });
    return swapBytes(bytes);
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

  async #transact(
    pdu: number[],
    replyStart: number[],
    replyWords: number,
    sending: Sending,
  ): Promise<Buffer> {
    const { protocol, unitId, baudRate, replyTimer } = this;
    this.#transaction = (this.#transaction + 1) & 0xffff;
    const envelope = { protocol, unitId, transaction: this.#transaction };
    const frame = encodeFrame(envelope, pdu);
    const request = Buffer.from(pdu);
    const findReply = (received: Uint8Array): ReplySearch<Buffer | number> => {
      const answer = findFrame(received, envelope, replyStart, 2 * replyWords);
      if (answer !== undefined) return answer;
      const refusal = findFrame(received, envelope, [request.readUInt8() | EXCEPTION_FLAG], 1);
      return refusal && { reply: refusal.reply.readUInt8(), byteCount: refusal.byteCount };
    };
    const isRtu = protocol === 'rtu';
    const reply = await this.bus
      .request({
        ...sending,
        frame,
        findReply,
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
