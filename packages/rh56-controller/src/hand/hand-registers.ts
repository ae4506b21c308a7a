import {
  readInParts,
  ReplyTimer,
  wireTimeMs,
  type Bus,
  type BusRequest,
} from '@taxelkit/device-link/internal';
import { TaxelkitError } from '@taxelkit/foundation';
import {
  decodeGroup,
  GROUPS,
  JOINT_COUNT,
  SWITCHES,
  writtenRuns,
  type GroupName,
} from '@taxelkit/inspire-core/internal';
import {
  encodeFrame,
  findReplies,
  FRAME_OVERHEAD_BYTES,
  OUTCOME,
  READ,
  REQUEST_HEADER,
  WRITE,
  type FrameHead,
} from './frames.js';

/** The least wait beyond the time on the wire. One user measured up to 8.4 ms in all, and FTDI adapters hold bytes for 16 ms. */
const REPLY_MARGIN_MS = 25;
/** Saving takes about a second. */
const SAVE_TIMEOUT_MS = 3000;
const ACK_BYTES = FRAME_OVERHEAD_BYTES + 1;
/** How long a reply that timed out may still come. */
const LATE_REPLY_MS = 500;

type Request<Reply> = Pick<BusRequest<Reply>, 'findReply' | 'isUrgent' | 'isStillWanted' | 'replyKind'>;
type ReadOptions = Pick<BusRequest<unknown>, 'isUrgent' | 'replyKind'>;

/** One hand's registers, as single transactions on the bus. */
export class HandRegisters {
  readonly replyTimer: ReplyTimer;

  constructor(
    readonly bus: Bus,
    readonly handId: number,
    readonly baudRate: number,
    replyMarginMs = REPLY_MARGIN_MS,
  ) {
    this.replyTimer = new ReplyTimer(replyMarginMs);
  }

  /** One request for any bytes. Unlike `read`, it may take a late reply to an equal request for its own. */
  readBytes(address: number, length: number): Promise<Uint8Array> {
    return this.#read(address, length, {});
  }

  /** A reply shows only its hand, address and length, so after a timeout the group is read in parts for a while. */
  async read(name: GroupName, isUrgent = false): Promise<number[]> {
    const group = GROUPS[name];
    const bytes = await readInParts(JOINT_COUNT, 1, (firstJoint, jointCount) => {
      const address = group.address + firstJoint * group.bytesPerJoint;
      const length = jointCount * group.bytesPerJoint;
      const replyKind = {
        deviceId: this.handId,
        shape: `${length} bytes at ${address}`,
        lateMs: LATE_REPLY_MS,
      };
      return this.#read(address, length, { isUrgent, replyKind });
    });
    return decodeGroup(group, bytes);
  }

  /**
   * Writes the joints whose value is not negative, each unbroken run of them as one frame. Sending -1 for the others
   * would be shorter, but one source says that thumb rotation refuses it, and it may halt a move under way.
   */
  async write(name: GroupName, values: readonly number[], isStillWanted?: () => boolean): Promise<void> {
    for (const { address, data } of writtenRuns(GROUPS[name], values))
      await this.#write(address, data, isStillWanted);
  }

  async trigger(name: 'clearErrors' | 'calibrate'): Promise<void> {
    await this.#write(SWITCHES[name], Uint8Array.of(1));
  }

  /** The outcome comes unrequested, about a second after the acknowledgement, so the bus is held until then. */
  async save(): Promise<void> {
    const head = { handId: this.handId, command: WRITE, address: SWITCHES.save };
    const progress = { wasReceived: false };
    const findReply: Request<number>['findReply'] = (received) => {
      const outcomes = findReplies(received, head, 1).map(([byte]) => byte);
      const final = outcomes.find((byte) => byte !== OUTCOME.received);
      progress.wasReceived = outcomes.length > 0;
      if (final !== undefined) return { reply: final, byteCount: outcomes.length * ACK_BYTES };
      return progress.wasReceived ? { waitMs: SAVE_TIMEOUT_MS } : undefined;
    };
    const saving = this.#transact(head, [1], 1, { findReply, isUrgent: true });
    const outcome = await saving.catch((cause: unknown) => {
      throw progress.wasReceived
        ? new TaxelkitError('SAVE_UNCONFIRMED', 'The hand began to save, but never reported the outcome', {
            cause,
          })
        : cause;
    });
    if (outcome !== OUTCOME.saved)
      throw new TaxelkitError('SAVE_FAILED', 'The hand reports that saving failed');
  }

  #read(address: number, length: number, options: ReadOptions): Promise<Uint8Array> {
    const head = { handId: this.handId, command: READ, address };
    const findReply: Request<Uint8Array>['findReply'] = (received) => {
      const data = findReplies(received, head, length).at(-1);
      return data && { reply: data, byteCount: FRAME_OVERHEAD_BYTES + length };
    };
    return this.#transact(head, [length], length, { ...options, findReply });
  }

  #write(address: number, data: Uint8Array, isStillWanted?: () => boolean): Promise<boolean> {
    const head = { handId: this.handId, command: WRITE, address };
    const findReply: Request<boolean>['findReply'] = (received) => {
      const isAcknowledged = findReplies(received, head, 1).some(([byte]) => byte === OUTCOME.received);
      return isAcknowledged ? { reply: true, byteCount: ACK_BYTES } : undefined;
    };
    return this.#transact(head, [...data], 1, { findReply, isUrgent: true, isStillWanted });
  }

  #transact<Reply>(
    head: FrameHead,
    data: number[],
    replyDataLength: number,
    request: Request<Reply>,
  ): Promise<Reply> {
    const frame = encodeFrame(REQUEST_HEADER, head, data);
    const timeoutMs = wireTimeMs(frame.length + FRAME_OVERHEAD_BYTES + replyDataLength, this.baudRate);
    return this.bus.request({ ...request, frame, timeoutMs, replyTimer: this.replyTimer });
  }
}
