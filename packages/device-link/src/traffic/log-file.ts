import { open, readFile, realpath, stat, writeFile, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { holds } from '../port-holders.js';

/** Each run's log begins with this, and no file that begins otherwise is written to. */
const SIGNATURE = '# taxelkit traffic log';
const FIRST_LINE = new RegExp(`^${SIGNATURE} of process (\\d+)\n`);
const FIRST_LINE_MAX_BYTES = 64;
const CUT_NOTE = '# Older lines were removed here, to stay within the size limit.\n';
/** Earlier runs may fill this many size limits, so that a full log outlasts many short restarts. */
const PREVIOUS_LIMITS = 2;

const isMissing = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'ENOENT';

/** One name for a file, however it is spelt, and whether or not it exists yet. */
export async function canonicalPath(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if (!isMissing(error)) throw error;
    const folder = await realpath(dirname(path));
    return join(folder, basename(path));
  }
}

/** What a log holds; nothing if there is none. It throws for anything else, and before it would open a serial port. */
async function readLog(path: string): Promise<Buffer> {
  const found = await stat(path).catch((error: unknown) => {
    if (!isMissing(error)) throw error;
  });
  if (found === undefined) return Buffer.alloc(0);
  if (!found.isFile()) throw new Error(`${basename(path)} is a folder or a device, not a file`);
  if (found.size === 0) return Buffer.alloc(0);

  const handle = await open(path, 'r');
  const { buffer } = await handle.read(Buffer.alloc(FIRST_LINE_MAX_BYTES)).finally(() => handle.close());
  const writerId = FIRST_LINE.exec(buffer.toString())?.[1];
  if (writerId === undefined)
    throw new Error(`${basename(path)} exists and is not a traffic log. Choose another name`);
  if (holds(writerId, path))
    throw new Error(`process ${writerId} is writing to it. Give each process a file of its own`);
  return readFile(path);
}

/** Leaves out whole runs, the oldest first, and never the last. */
function newestRuns(runs: Buffer, maxBytes: number): Buffer {
  let kept = runs;
  while (kept.length > maxBytes) {
    const endOfRun = kept.indexOf(`\n${SIGNATURE}`);
    if (endOfRun < 0) break;
    kept = kept.subarray(endOfRun + 1);
  }
  return kept;
}

async function keepLastRun(path: string, maxBytes: number): Promise<void> {
  const lastRun = await readLog(path);
  if (lastRun.length === 0) return;
  const previousPath = `${path}.previous`;
  const earlierRuns = await readLog(previousPath);
  // The empty line also ends a last line that a crash has cut short.
  const runs = Buffer.concat([earlierRuns, lastRun, Buffer.from('\n')]);
  await writeFile(previousPath, newestRuns(runs, PREVIOUS_LIMITS * maxBytes));
}

/** For text that was cut at any byte, so that its first line may be only a part of one. */
function withoutFirstLine(text: Buffer): Buffer {
  const lineEnd = text.indexOf('\n');
  return text.subarray(lineEnd < 0 ? text.length : lineEnd + 1);
}

/** A text file that never passes its size limit: when it is full, its older half goes. Call one method at a time. */
export class LogFile {
  readonly #handle: FileHandle;
  readonly #maxBytes: number;
  #header: string;
  #sizeBytes = 0;

  /** Begins the file with the header. What an earlier run left there moves to `PATH.previous`. */
  static async create(path: string, maxBytes: number, header: string): Promise<LogFile> {
    await keepLastRun(path, maxBytes);
    const handle = await open(path, 'w+');
    const file = new LogFile(handle, maxBytes, `${SIGNATURE} of process ${process.pid}\n${header}`);
    try {
      await file.#replaceWith([Buffer.from(file.#header)]);
    } catch (error) {
      await handle.close();
      throw error;
    }
    return file;
  }

  private constructor(handle: FileHandle, maxBytes: number, header: string) {
    this.#handle = handle;
    this.#maxBytes = maxBytes;
    this.#header = header;
  }

  /** Adds whole lines. Those in `lastingLines` come first, and join the header when older lines are removed. */
  async append(lastingLines: string, lines: string): Promise<void> {
    const bytes = Buffer.from(lastingLines + lines);
    if (this.#sizeBytes + bytes.length <= this.#maxBytes) await this.#addToEnd(bytes);
    else await this.#keepNewestHalf(this.#header + lastingLines, Buffer.from(lines));
    this.#header += lastingLines;
  }

  close(): Promise<void> {
    return this.#handle.close();
  }

  async #addToEnd(bytes: Buffer): Promise<void> {
    try {
      await this.#writeAt(this.#sizeBytes, bytes);
    } catch (error) {
      // A full disk may have taken half a line.
      await this.#handle.truncate(this.#sizeBytes);
      throw error;
    }
    this.#sizeBytes += bytes.length;
  }

  /**
   * It works in place, so it needs no room on the disk, and the file keeps its name. The old lines are not copied or
   * cleared in this thread, where 50 MB would hold up the driver.
   */
  async #keepNewestHalf(header: string, newLines: Buffer): Promise<void> {
    const halfBytes = Math.floor(this.#maxBytes / 2);
    const heading = Buffer.from(header + CUT_NOTE);
    if (newLines.length >= halfBytes) {
      await this.#replaceWith([heading, withoutFirstLine(newLines.subarray(-halfBytes))]);
      return;
    }
    const oldLines = await this.#readEnd(halfBytes - newLines.length);
    await this.#replaceWith([heading, withoutFirstLine(oldLines), newLines]);
  }

  async #readEnd(byteCount: number): Promise<Buffer> {
    const bytes = Buffer.allocUnsafe(byteCount);
    const { bytesRead } = await this.#handle.read(bytes, 0, byteCount, this.#sizeBytes - byteCount);
    return bytes.subarray(0, bytesRead);
  }

  async #replaceWith(parts: readonly Buffer[]): Promise<void> {
    let sizeBytes = 0;
    for (const part of parts) {
      await this.#writeAt(sizeBytes, part);
      sizeBytes += part.length;
    }
    await this.#handle.truncate(sizeBytes);
    this.#sizeBytes = sizeBytes;
  }

  async #writeAt(position: number, bytes: Buffer): Promise<void> {
    let doneBytes = 0;
    while (doneBytes < bytes.length) {
      const rest = bytes.subarray(doneBytes);
      const { bytesWritten } = await this.#handle.write(rest, 0, rest.length, position + doneBytes);
      doneBytes += bytesWritten;
    }
  }
}
