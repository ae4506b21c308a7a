import type { ReplyTimer } from './reply-timer.js';

/** A reply, with how many of the bytes were its own; or a first part, with how long to wait for the rest. */
export type ReplySearch<Reply> = { reply: Reply; byteCount: number } | { waitMs: number } | undefined;

export interface BusRequest<Reply> {
  frame: Uint8Array;
  /** Looks through all that has arrived since the request was written. */
  findReply: (received: Uint8Array) => ReplySearch<Reply>;
  /** With a `replyTimer`, this is only the time on the wire, and that timer's margin is added. */
  timeoutMs: number;
  replyTimer?: ReplyTimer;
  /** Tells whether these bytes hold this request's reply, after it has timed out. By default `findReply` does. */
  isLateReply?: (received: Uint8Array) => boolean;
  /** Goes before waiting requests that are not. On a slow link, those get a turn between two callers' urgent ones. */
  isUrgent?: boolean;
  /** How long the line must have been silent before the frame is written. */
  silenceMs?: number;
  /** Asked just before the frame is written. If it says no, the request fails with `REQUEST_OUTDATED`. */
  isStillWanted?: () => boolean;
  /** Told the `performance.now()` at which the frame is written, which may be long after it was queued. */
  onSent?: (sentMs: number) => void;
}
