import { wireTimeMs, type Bus, type ReplySearch } from '@taxelkit/device-link/internal';
import { hasCode, sleep } from '@taxelkit/foundation/internal';
import { REGISTERS } from './control-table.js';
import {
  ALERT_BIT,
  encodePacket,
  ERROR_NUMBERS,
  findPackets,
  INSTRUCTIONS,
  STATUS_OVERHEAD_BYTES,
  word,
} from './packets.js';

/** As in the vendor's SDK: an adapter may hold bytes for 16 ms each way. */
const REPLY_MARGIN_MS = 34;
/** The size of a ping's reply, which no register has. */
export const PING_SIZE = 3;
/** Marker reads have sizes that no other request has, in turn. From this address, 43 bytes have no gap. */
const MARKER = { address: REGISTERS.Goal_Velocity.address, firstSize: 22, sizeCount: 22 };
/** Other requests may time out while one waits. */
const MAX_WAITS = 3;
/** A late reply may come until a later request is answered, and for this long in any case, should the link not keep its order. */
const LATENESS = { lateMs: 100, isLateUntilLaterAnswer: true };

/** A reply shows only its servo and its size. */
const shapeOf = (size: number): string => `${size} bytes`;

/** The alert does not make a reply a failure. It says that `Hardware_Error_Status` is not 0. */
export interface Reply {
  data: Buffer;
  hasAlert: boolean;
  /** The `performance.now()` at which the servo's turn to answer came, by the request's time and the wire's speed. */
  readAtMs?: number;
}

export type Status = Reply & { error: number };

/**
 * Sends requests, and hands back only replies that are surely their own. One request can have a reply from each servo,
 * and a write must leave at once, so this class keeps the link's `lateReplies` itself instead of giving a `replyKind`.
 */
export class Exchanges {
  readonly #link: Bus;
  readonly #baudRate: number;
  #markerCount = 0;

  constructor(link: Bus, baudRate: number) {
    this.#link = link;
    this.#baudRate = baudRate;
  }

  /** The statuses of these servos, each with `size` bytes of data or an error. It ends with the last servo's. */
  async request(
    frame: Buffer,
    ids: readonly number[],
    size: number,
    extraWaitMs = 0,
  ): Promise<Map<number, Status>> {
    const statuses = new Map<number, Status>();
    const requestMs = wireTimeMs(frame.length, this.#baudRate);
    const statusMs = wireTimeMs(STATUS_OVERHEAD_BYTES + size, this.#baudRate);
    const timeoutMs = requestMs + ids.length * statusMs + REPLY_MARGIN_MS + extraWaitMs;
    const findReply = statusCollector(ids, size, statuses);
    let firstTurnMs = NaN;
    // Not from the reply's arrival: a USB adapter holds that back by up to its latency timer.
    const onSent = (sentMs: number): void => {
      firstTurnMs = sentMs + requestMs;
    };
    try {
      await this.#link.request({ frame, findReply, timeoutMs, onSent });
    } catch (error) {
      if (!hasCode(error, 'REPLY_TIMEOUT')) throw error;
    } finally {
      this.#keepOnlySure(statuses, ids, size);
    }
    for (const [id, status] of statuses) status.readAtMs = firstTurnMs + ids.indexOf(id) * statusMs;
    return statuses;
  }

  /**
   * A size from `minSize` to `maxSize` whose replies from these servos could not be mistaken. It waits for one if
   * need be. Undefined means that the first servo did not answer meanwhile.
   */
  async whenUnmistakable(
    ids: readonly number[],
    minSize: number,
    maxSize = minSize,
  ): Promise<number | undefined> {
    const { lateReplies } = this.#link;
    const isClear = (size: number): boolean => !ids.some((id) => lateReplies.mayCome(id, shapeOf(size)));
    const [firstId] = ids;
    for (let waits = 0; waits < MAX_WAITS && firstId !== undefined; waits++) {
      for (let size = minSize; size <= maxSize; size++) if (isClear(size)) return size;
      const waitMs = Math.max(...ids.map((id) => lateReplies.waitMs(id, shapeOf(minSize))));
      if (waitMs > 0) await sleep(Math.ceil(waitMs) + 1);
      if (isClear(minSize)) break;
      const hasAnswered = await this.#readMarker(firstId);
      if (!hasAnswered) return undefined;
    }
    return minSize;
  }

  /** Its answer shows that every earlier reply has come or is lost. */
  async #readMarker(id: number): Promise<boolean> {
    const size = MARKER.firstSize + (this.#markerCount % MARKER.sizeCount);
    this.#markerCount += 1;
    const frame = encodePacket(id, INSTRUCTIONS.read, [...word(MARKER.address), ...word(size)]);
    const statuses = await this.request(frame, [id], size);
    return statuses.has(id);
  }

  #keepOnlySure(statuses: Map<number, Status>, ids: readonly number[], size: number): void {
    const { lateReplies } = this.#link;
    const shape = shapeOf(size);
    const isMarker = size >= MARKER.firstSize && size < MARKER.firstSize + MARKER.sizeCount;
    const sureIds = ids.filter((id) => {
      const error = statuses.get(id)?.error;
      if (error === undefined) return false;
      // An error reply has no data to tell it by.
      if (error !== ERROR_NUMBERS.none) return !lateReplies.mayCome(id);
      // An earlier marker of the same size lies too far back to be still on its way.
      return isMarker || !lateReplies.mayCome(id, shape);
    });
    const unansweredIds = ids.filter((id) => !sureIds.includes(id));
    if (sureIds.length > 0) lateReplies.noteSureAnswer();
    for (const deviceId of unansweredIds) lateReplies.noteMissing({ deviceId, shape, ...LATENESS });
    // Every reply to a ping says the same, so it does not matter which ping it answers.
    const isPingReply = (id: number): boolean =>
      statuses.get(id)?.data.length === PING_SIZE && size === PING_SIZE;
    for (const id of unansweredIds) if (!isPingReply(id)) statuses.delete(id);
  }
}

/** A `findReply` that puts each fitting status into `statuses` as it arrives. */
function statusCollector(
  ids: readonly number[],
  size: number,
  statuses: Map<number, Status>,
): (received: Uint8Array) => ReplySearch<true> {
  const lastId = ids.at(-1) ?? NaN;
  let readBytes = 0;
  let usedBytes = 0;
  return (received) => {
    const offset = readBytes;
    for (const { id, instruction, parameters, start, end } of findPackets(received.subarray(offset))) {
      readBytes = offset + end;
      if (instruction !== INSTRUCTIONS.status || !ids.includes(id) || parameters.length === 0) continue;
      const errorByte = parameters.readUInt8();
      const error = errorByte & ~ALERT_BIT;
      const data = parameters.subarray(1);
      if (error === ERROR_NUMBERS.none && data.length !== size) continue;
      statuses.set(id, { data, hasAlert: errorByte >= ALERT_BIT, error });
      usedBytes += end - start;
    }
    return statuses.has(lastId) ? { reply: true, byteCount: usedBytes } : undefined;
  };
}
