import type { WarningCounter } from '@taxelkit/foundation/internal';
import type { PadFrame } from '@taxelkit/touch-processor/internal';

/** One frame of a file, as the touch processor would have heard it. */
export interface FileFrame {
  /** When it arrived. NaN if the file does not say. */
  stampSec: number;
  /** A capture's frame can hold both pads and a hand, which the bridges publish on different topics. */
  messages: { topic: string; frames: PadFrame[] }[];
}

export interface ReadOptions {
  signal: AbortSignal;
  warnings: WarningCounter;
  /** For a bag. By default, every topic that holds taxels. */
  topics?: readonly string[];
  /** For an xela_log CSV. By default, the taxel count decides. */
  csvModel?: string;
  /** The caller replaces the file's times, so faulty ones do no harm. */
  ignoresTimes: boolean;
  /** With the share of the file that has been read, where the reader knows it. */
  onProgress: (share: number) => void;
  /** Called for each frame that cannot be read. */
  onLeftOut: () => void;
}
