import type { Drop } from '../frames/frame.js';

export interface FrameText {
  readonly json: string;
  /** What `json` parses to, if the scanner has that already. */
  packet?: object;
}

/** One frame cut out of a file, or the reason why it could not be. */
export type CapturedText = { line: number } & (FrameText | Drop);

/** Finds frames in text that arrives in pieces of any size. */
export interface FrameScanner {
  push(chunk: string, isLast: boolean): CapturedText[];
}

export const TOO_LARGE: Drop = { reason: 'too_large', detail: 'the frame is over the limit of 4 MiB' };

/** A fault for which the whole file is refused, where a `Drop` costs one frame. */
export class CaptureFault extends Error {
  constructor(
    readonly line: number,
    detail: string,
  ) {
    super(detail);
  }
}
