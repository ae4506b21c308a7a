import type { Drop } from '../frames/frame.js';

/** One frame cut out of a file, as JSON text, or the reason why it could not be. */
export type CapturedText = { line: number } & ({ json: string } | Drop);

/** Finds frames in text that arrives in pieces of any size. */
export interface FrameScanner {
  push(chunk: string, isLast: boolean): CapturedText[];
}

export const TOO_LARGE: Drop = { reason: 'too_large', detail: 'the frame is over the limit of 4 MiB' };
