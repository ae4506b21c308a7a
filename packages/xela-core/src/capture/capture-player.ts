import { EventEmitter } from 'node:events';
import { silentLogger, startTicker, type Ticker, type Logger } from '@taxelkit/foundation/internal';
import type { FrameSource, FrameSourceEvents, SourceStatus } from '../frames/frame-source.js';
import { readCapture, type CaptureOptions } from './read-capture.js';
import { refusePipe } from './refuse-pipe.js';

/** After a slow read, up to this much lost time is made up. */
const CATCH_UP_MS = 20;

export interface CapturePlayerOptions extends Pick<CaptureOptions, 'csvModel' | 'handSide'> {
  path: string;
  intervalMs: number;
  loop: boolean;
  /** The listener replaces the file's times with its own, so faulty ones do no harm. */
  ignoresTimes?: boolean;
  logger?: Logger;
}

/** Plays a capture file at a steady rate. The file is streamed, never loaded whole. */
export class CapturePlayer extends EventEmitter<FrameSourceEvents> implements FrameSource {
  readonly origin: string;
  status: SourceStatus = { state: 'waiting', detail: 'Not started', reconnections: 0 };
  readonly #options: CapturePlayerOptions;
  #intervalMs: number;
  #ticker: Ticker | undefined;

  constructor(options: CapturePlayerOptions) {
    super();
    this.origin = options.path;
    this.#options = options;
    this.#intervalMs = options.intervalMs;
  }

  /** Changes the time between frames, without losing the place in the file. */
  setInterval(intervalMs: number): void {
    this.#ticker?.setPeriod(intervalMs);
    this.#intervalMs = intervalMs;
  }

  async run(signal: AbortSignal): Promise<void> {
    const { path, loop, csvModel, handSide, ignoresTimes, logger = silentLogger } = this.#options;
    refusePipe(path, 'play');
    const guessedModels = new Set<string>();
    const onModelGuessed = (model: string, taxelCount: number): void => {
      if (!guessedModels.has(model))
        logger.info(`Taking ${taxelCount} taxels for a ${model}; set csv_model if it is another model`);
      guessedModels.add(model);
    };
    const times = ignoresTimes ? 'unused' : 'paced';

    let dueFrames = 0;
    let wake = (): void => undefined;
    const onAbort = (): void => wake();
    signal.addEventListener('abort', onAbort);
    this.#ticker = startTicker({ periodMs: this.#intervalMs, catchUpMs: CATCH_UP_MS }, () => {
      dueFrames = Math.min(dueFrames + 1, Math.ceil(CATCH_UP_MS / this.#intervalMs));
      wake();
    });

    this.status = { state: 'streaming', detail: `Playing ${path}`, reconnections: 0 };
    logger.info(`${this.status.detail}, a frame every ${this.#intervalMs} ms${loop ? ', in a loop' : ''}`);
    try {
      do {
        for await (const entry of readCapture(path, { csvModel, handSide, onModelGuessed, times })) {
          if (entry.kind === 'frame' && dueFrames === 0 && !signal.aborted)
            await new Promise<void>((resolve) => {
              wake = resolve;
            });
          if (signal.aborted) return;
          if (entry.kind === 'frame') {
            dueFrames -= 1;
            this.emit('frame', entry.frame);
          } else {
            this.emit('drop', entry);
          }
        }
      } while (loop);
      this.status = { state: 'finished', detail: 'Playback finished', reconnections: 0 };
      logger.info(this.status.detail);
    } finally {
      this.#ticker.stop();
      signal.removeEventListener('abort', onAbort);
    }
  }
}
