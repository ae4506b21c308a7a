import { open, rm, type FileHandle } from 'node:fs/promises';
import { describeError, expandHome, TaxelkitError, type Logger } from '@taxelkit/foundation/internal';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { ChunkedMcap } from './chunked-mcap.js';

const FLUSH_PERIOD_MS = 500;
const MAX_CHUNK_BYTES = 4 * 1024 * 1024;
/** Beyond this, messages are dropped until the disk has caught up. */
const MAX_UNWRITTEN_BYTES = 64 * 1024 * 1024;

/** What a recording needs of a file. */
export interface Disk {
  writeFile(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

async function openFile(path: string, flags: string): Promise<FileHandle> {
  return open(expandHome(path), flags).catch((cause: unknown) => {
    const problem =
      (cause as NodeJS.ErrnoException).code === 'EEXIST'
        ? 'it exists; pass --overwrite, or choose another name'
        : describeError(cause);
    throw new TaxelkitError('FILE_UNWRITABLE', `Cannot write ${path}: ${problem}`, { cause });
  });
}

export function createFile(path: string, mayOverwrite: boolean): Promise<Disk> {
  return openFile(path, mayOverwrite ? 'w' : 'wx');
}

/** Opens the file now, but touches it only if `isWanted` comes true. So a run that fails to start costs no earlier recording. */
export async function reserveFile(
  path: string,
  mayOverwrite: boolean,
  isWanted: Promise<boolean>,
): Promise<Disk> {
  const handle = await openFile(path, mayOverwrite ? 'a' : 'ax');
  const before = await handle.stat();
  let emptied: Promise<void> | undefined;
  return {
    async writeFile(bytes) {
      const mayWrite = await isWanted;
      if (!mayWrite) return;
      if (before.isFile()) {
        emptied ??= handle.truncate();
        await emptied;
      }
      await handle.writeFile(bytes);
    },
    async close() {
      await handle.close();
      const wasWanted = await isWanted;
      const wasEmptyFile = before.isFile() && before.size === 0;
      if (!wasWanted && wasEmptyFile) await rm(expandHome(path));
    },
  };
}

/** An MCAP file being written. Adding a message never waits for the disk. */
export class RecordingFile {
  readonly counts = { written: 0, lost: 0 };
  /** Why the disk takes no more. */
  failure: string | undefined;
  readonly #disk: Disk;
  readonly #logger: Logger;
  readonly #mcap = new ChunkedMcap();
  readonly #timer = setInterval(() => this.#flush(), FLUSH_PERIOD_MS);
  #writing = Promise.resolve();
  #unwrittenBytes = 0;
  #bufferedCount = 0;

  constructor(disk: Disk, logger: Logger) {
    this.#disk = disk;
    this.#logger = logger;
    this.#flush();
  }

  add(topic: string, type: MessageType, cdr: Uint8Array, timeNs: bigint): void {
    if (this.failure !== undefined || this.#unwrittenBytes > MAX_UNWRITTEN_BYTES) {
      this.counts.lost += 1;
      if (this.counts.lost === 1 && this.failure === undefined)
        this.#logger.warn('The disk is too slow, so messages are being lost');
      return;
    }
    this.#mcap.add(topic, type, cdr, timeNs);
    this.#bufferedCount += 1;
    if (this.#mcap.bufferedBytes > MAX_CHUNK_BYTES) this.#flush();
  }

  /** Describes a topic's publishers, in the YAML of rosbag2's `offered_qos_profiles`. */
  setQosProfiles(topic: string, yaml: string): void {
    this.#mcap.setQosProfiles(topic, yaml);
  }

  /** Resolves when the disk has all that was handed to it, for a writer that can wait. */
  drained(): Promise<void> {
    return this.#writing;
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#flush(this.#mcap.finish(this.counts.lost));
    await this.#writing;
    await this.#disk.close();
  }

  /** Like `close`, but an error goes into `failure`. Some disks report that they are full only now. */
  async closeNotingFailure(): Promise<void> {
    await this.close().catch((error: unknown) => {
      this.failure ??= describeError(error);
    });
  }

  #flush(bytes = this.#mcap.take()): void {
    const count = this.#bufferedCount;
    this.#bufferedCount = 0;
    if (bytes.length === 0) return;
    this.#unwrittenBytes += bytes.length;
    this.#writing = this.#writing.then(async () => {
      // Nothing is written after a failed write, because a reader could not get past the gap.
      if (this.failure === undefined) {
        await this.#disk.writeFile(bytes).catch((error: unknown) => {
          this.failure = describeError(error);
          this.#logger.error(`Recording has stopped, and the nodes go on: ${this.failure}`);
        });
      }
      if (this.failure === undefined) this.counts.written += count;
      else this.counts.lost += count;
      this.#unwrittenBytes -= bytes.length;
    });
  }
}
