import { TaxelkitError, type Logger } from '@taxelkit/foundation';
import type { MessageType } from '@taxelkit/ros-interfaces';
import type { HealthLevel } from '@taxelkit/ros-runtime/internal';
import { healthLevel } from '../recorder.js';
import { RecordingFile } from '../recording-file.js';
import type { EpisodeFile } from './episode-folder.js';

/** How an episode is doing, or how it ended. */
export interface Verdict {
  level: HealthLevel;
  message: string;
}

/** One episode, from its first byte until it is saved or discarded. */
export class Episode {
  readonly recording: RecordingFile;
  readonly #file: EpisodeFile;
  readonly #heardTopics = new Set<string>();
  readonly #startedMs = performance.now();

  /** Waits for the file's header, so that a full disk fails the start and not the demonstration. */
  static async begin(file: EpisodeFile, logger: Logger): Promise<Episode> {
    const episode = new Episode(file, logger);
    await episode.recording.drained();
    const { failure } = episode.recording;
    if (failure === undefined) return episode;
    await episode.discard();
    throw new TaxelkitError('FILE_UNWRITABLE', `Cannot write ${file.name}: ${failure}`);
  }

  private constructor(file: EpisodeFile, logger: Logger) {
    this.#file = file;
    this.recording = new RecordingFile(file.disk, logger);
  }

  get name(): string {
    return this.#file.name;
  }

  get elapsedSec(): number {
    return (performance.now() - this.#startedMs) / 1000;
  }

  get verdict(): Verdict {
    const { failure, counts } = this.recording;
    const level = healthLevel(this.recording);
    if (failure !== undefined) return { level, message: `${this.name} is cut short: ${failure}` };
    if (counts.lost > 0)
      return { level, message: `${this.name} has lost ${counts.lost} messages to a slow disk` };
    return { level, message: `Recording ${this.name}` };
  }

  add(topic: string, type: MessageType, cdr: Uint8Array, timeNs: bigint): void {
    this.#heardTopics.add(topic);
    this.recording.add(topic, type, cdr, timeNs);
  }

  /** The verdict names each of `expectedTopics` that gave no message. */
  async save(expectedTopics: readonly string[]): Promise<Verdict> {
    const durationSec = this.elapsedSec;
    const isInPlace = await this.#file.isInPlace();
    await this.recording.closeNotingFailure();
    if (!isInPlace)
      return { level: 'error', message: `${this.name} was moved or deleted while it was recorded.` };

    const sentences = [this.#describeSaved(durationSec)];
    const silentTopics = expectedTopics.filter((topic) => !this.#heardTopics.has(topic));
    if (silentTopics.length > 0) sentences.push(`No message came on ${silentTopics.join(', ')}.`);
    return { level: healthLevel(this.recording), message: sentences.join(' ') };
  }

  /** The file goes first, so that a kill in between cannot leave one that looks finished. */
  async discard(): Promise<Verdict> {
    try {
      await this.#file.remove();
    } finally {
      await this.recording.closeNotingFailure();
    }
    return { level: 'ok', message: `Discarded ${this.name}.` };
  }

  #describeSaved(durationSec: number): string {
    const { failure, counts } = this.recording;
    if (failure !== undefined)
      return `${this.name} is cut short: ${failure}. It has ${counts.written} messages, and lost ${counts.lost}.`;
    const saved = `Saved ${this.name}: ${durationSec.toFixed(1)} s, ${counts.written} messages.`;
    return counts.lost > 0
      ? `${saved} It lost ${counts.lost} messages, because the disk was too slow.`
      : saved;
  }
}
