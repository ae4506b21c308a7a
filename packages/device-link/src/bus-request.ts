import type { ReplyTimer } from './reply-timer.js';

/** A reply, with how many of the bytes were its own; or a first part, with how long to wait for the rest. */
export type ReplySearch<Reply> = { reply: Reply; byteCount: number } | { waitMs: number } | undefined;

/** For a protocol without sequence numbers: replies of one device and one shape cannot be told apart. */
export interface ReplyKind {
  deviceId: number;
  /** All else that a reply shows of its request, such as its length. */
  shape: string;
  /** For how long after its timeout the reply may still come. */
  lateMs: number;
  /** It may come even after that time, until a later request has had an answer. */
  isLateUntilLaterAnswer?: boolean;
}

export interface BusRequest<Reply> {
  frame: Uint8Array;
  /** Looks through all that has arrived since the request was written. */
  findReply: (received: Uint8Array) => ReplySearch<Reply>;
  /** With a `replyTimer`, this is only the time on the wire, and that timer's margin is added. */
  timeoutMs: number;
  replyTimer?: ReplyTimer;
  /** While an earlier reply of this kind may still come, the request is not sent, and fails with `REPLY_AMBIGUOUS`. */
  replyKind?: ReplyKind;
  /** Goes before waiting requests that are not. On a slow link, those get a turn between two callers' urgent ones. */
  isUrgent?: boolean;
  /** How long the line must have been silent before the frame is written. */
  silenceMs?: number;
  /** Asked just before the frame is written. If it says no, the request fails with `REQUEST_OUTDATED`. */
  isStillWanted?: () => boolean;
  /** Told the `performance.now()` at which the frame is written, which may be long after it was queued. */
  onSent?: (sentMs: number) => void;
}
