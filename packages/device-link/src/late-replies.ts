import type { BusRequest, ReplyKind } from './bus-request.js';

/** The bounds on the requests whose late replies are timed. */
const TIMED = { maxCount: 8, maxAgeMs: 500, maxStrayBytes: 1024 };

interface Overdue {
  kind: ReplyKind;
  untilMs: number;
  awaitsLaterAnswer: boolean;
}

interface Timed {
  request: BusRequest<unknown>;
  sentMs: number;
  strayBytes: Uint8Array;
}

/**
 * The replies on one link that were asked for and have not come. Most protocols do not number their replies, so such
 * a reply could pass for the answer to any later request of its kind. One that does come tells how slow its device is.
 */
export class LateReplies {
  #overdue: Overdue[] = [];
  #timed: Timed[] = [];

  /** Whether a late reply of this shape may still come from the device. With no shape, one of any shape. */
  mayCome(deviceId: number, shape?: string): boolean {
    return this.#overdueFrom(deviceId, shape).length > 0;
  }

  /** The time until the deadlines of these overdue replies have passed. */
  waitMs(deviceId: number, shape: string): number {
    return Math.max(
      0,
      ...this.#overdueFrom(deviceId, shape).map(({ untilMs }) => untilMs - performance.now()),
    );
  }

  /** Call it when a reply has not come, or when what came may have been an earlier one. */
  noteMissing(kind: ReplyKind): void {
    const replaced = this.#overdueFrom(kind.deviceId, kind.shape);
    const untilMs = performance.now() + kind.lateMs;
    this.#overdue = this.#overdue.filter((overdue) => isOpen(overdue) && !replaced.includes(overdue));
    this.#overdue.push({ kind, untilMs, awaitsLaterAnswer: kind.isLateUntilLaterAnswer === true });
  }

  /** A wire keeps its order, so an answer that is surely a request's own shows that earlier replies have come or are lost. */
  noteSureAnswer(): void {
    for (const overdue of this.#overdue) overdue.awaitsLaterAnswer = false;
    this.#overdue = this.#overdue.filter(isOpen);
  }

  /** For a request that timed out, or whose link went down. */
  noteUnanswered(request: BusRequest<unknown>, sentMs: number): void {
    if (request.replyKind !== undefined) this.noteMissing(request.replyKind);
    if (request.replyTimer === undefined) return;
    this.#timed = [...this.#timed, { request, sentMs, strayBytes: new Uint8Array() }].slice(-TIMED.maxCount);
  }

  /** For bytes that did not answer the present request. A late reply among them is timed, and never used. */
  noteStrayBytes(bytes: Uint8Array): void {
    const nowMs = performance.now();
    this.#timed = this.#timed.filter(({ sentMs }) => nowMs - sentMs <= TIMED.maxAgeMs);
    for (const entry of this.#timed)
      entry.strayBytes = Buffer.concat([entry.strayBytes, bytes]).subarray(-TIMED.maxStrayBytes);
    const answered = this.#timed.find(
      ({ request, strayBytes }) => request.findReply(strayBytes) !== undefined,
    );
    if (answered === undefined) return;
    const { request, sentMs } = answered;
    request.replyTimer?.noteReply(nowMs - sentMs - request.timeoutMs);
    this.#timed = this.#timed.filter((entry) => entry !== answered);
    for (const entry of this.#timed) entry.strayBytes = new Uint8Array();
  }

  #overdueFrom(deviceId: number, shape?: string): Overdue[] {
    return this.#overdue.filter(
      (overdue) =>
        overdue.kind.deviceId === deviceId &&
        (shape === undefined || overdue.kind.shape === shape) &&
        isOpen(overdue),
    );
  }
}

function isOpen({ untilMs, awaitsLaterAnswer }: Overdue): boolean {
  return awaitsLaterAnswer || performance.now() < untilMs;
}
