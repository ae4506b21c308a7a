import type { EventEmitter } from 'node:events';
import type { Drop, XelaFrame } from './frame.js';

export interface FrameSourceEvents {
  frame: [frame: XelaFrame];
  drop: [drop: Drop];
}

export interface SourceStatus {
  state: 'waiting' | 'streaming' | 'finished';
  /** In words for a person. */
  detail: string;
  /** While it waits for a server: the system's code of what went wrong, or `SILENT` or `CLOSED`. */
  code?: string;
  reconnections: number;
}

/** Where frames come from: a server or a capture file. */
export interface FrameSource extends EventEmitter<FrameSourceEvents> {
  /** The address or path. */
  readonly origin: string;
  readonly status: SourceStatus;
  /** Emits until the signal aborts or the frames end. Rejects only for a fault that retrying cannot mend. */
  run(signal: AbortSignal): Promise<void>;
}
