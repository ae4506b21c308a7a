import { describeError, sleep, WarningCounter, type Logger } from '@taxelkit/foundation/internal';
import type { LogFile } from './log-file.js';

/** Lines are gathered for this long, because each write to the disk costs more than many lines. */
const GATHER_MS = 50;
/** Several seconds of the busiest link. */
const MAX_WAITING_CHARACTERS = 2_000_000;
/** The runtime allows a node four seconds to stop, and the device needs most of them. */
const CLOSE_PATIENCE_MS = 1000;

type Disk = Pick<LogFile, 'append' | 'close'>;

/** Stands between a driver and the disk. Adding a line never waits or throws; what the disk does not take is counted. */
export class LineBuffer {
  readonly #disk: Disk;
  readonly #warnings: WarningCounter;
  #lastingLines: string[] = [];
  #lines: string[] = [];
  #characterCount = 0;
  #droppedCount = 0;
  #writing: Promise<void> | undefined;
  readonly #closing = new AbortController();

  constructor(disk: Disk, logger: Logger) {
    this.#disk = disk;
    this.#warnings = new WarningCounter(logger);
  }

  add(line: string): void {
    if (this.#closing.signal.aborted) return;
    if (this.#characterCount > MAX_WAITING_CHARACTERS) this.#dropOlderHalf();
    this.#lines.push(line);
    this.#characterCount += line.length;
    this.#writing ??= this.#writeWhileLinesCome();
  }

  /** For a line of the header, which is never dropped. It is written with the next ordinary line. */
  addLasting(line: string): void {
    this.#lastingLines.push(line);
  }

  /** Writes what waits, unless the disk hangs. */
  async close(): Promise<void> {
    this.#closing.abort();
    const patience = new AbortController();
    const closed = this.#finish().then(() => true);
    const isClosed = await Promise.race([closed, sleep(CLOSE_PATIENCE_MS, patience.signal)]);
    patience.abort();
    if (isClosed !== true) this.#warnings.warn('end', 'The traffic log may lack its end: the disk is slow');
  }

  async #finish(): Promise<void> {
    await this.#writing;
    if (this.#droppedCount > 0) await this.#write();
    await this.#disk.close().catch((error: unknown) => this.#warnOf(error));
  }

  #dropOlderHalf(): void {
    const dropped = this.#lines.splice(0, Math.ceil(this.#lines.length / 2));
    for (const line of dropped) this.#characterCount -= line.length;
    this.#droppedCount += dropped.length;
    this.#warnings.warn('slow', 'The traffic log is dropping lines: the disk is slow');
  }

  async #writeWhileLinesCome(): Promise<void> {
    while (this.#lines.length > 0) {
      await sleep(GATHER_MS, this.#closing.signal);
      await this.#write();
    }
    this.#writing = undefined;
  }

  async #write(): Promise<void> {
    const lastingLines = this.#lastingLines;
    const lines = this.#lines;
    const droppedCount = this.#droppedCount;
    this.#lastingLines = [];
    this.#lines = [];
    this.#characterCount = 0;
    this.#droppedCount = 0;
    const note =
      droppedCount > 0 ? `# ${droppedCount} lines were dropped here: the disk was full or slow.\n` : '';
    try {
      await this.#disk.append(lastingLines.join(''), note + lines.join(''));
    } catch (error) {
      this.#lastingLines.unshift(...lastingLines);
      this.#droppedCount += droppedCount + lines.length;
      this.#warnOf(error);
    }
  }

  #warnOf(error: unknown): void {
    this.#warnings.warn('failed', `The traffic log is dropping lines: ${describeError(error)}`);
  }
}
