// What a device hands to the touch processor, from a topic or from a file.
import type { WarningCounter } from '@taxelkit/foundation/internal';
import type { Header } from '@taxelkit/standard-msgs';

export interface Cell {
  row: number;
  column: number;
}

/** One pad's share of a message. */
export interface PadFrame {
  name: string;
  /** One of the touch processor's `SENSOR_KINDS`. */
  kind: string;
  values: ArrayLike<number>;
  /** The sensor's own clock, which stays right when a capture is played at another speed. */
  sensorTimeSec?: number;
  shape(): { cells: readonly Cell[]; pitchMm?: Cell };
}

/** What one message on a taxel topic holds. */
export interface TaxelMessage {
  /** Undefined for a type that has none. */
  header: Header | undefined;
  frames: PadFrame[];
}

/** One frame of a file, as the touch processor would have heard it. */
export interface FileFrame {
  /** When it arrived. NaN if the file does not say. */
  stampSec: number;
  /** A capture's frame can hold pads that drivers publish on different topics. */
  messages: { topic: string; frames: PadFrame[] }[];
}

export interface CaptureOptions {
  warnings: WarningCounter;
  /** The sensor's model, for a CSV that does not tell it. */
  csvModel?: string;
  /** The caller replaces the file's times, so faulty ones do no harm. */
  ignoresTimes: boolean;
  /** Called for each frame that cannot be read. */
  onLeftOut: () => void;
}

export type CaptureReader = (path: string, options: CaptureOptions) => AsyncIterable<FileFrame>;
