import { readFile } from 'node:fs/promises';
import { release } from 'node:os';
import { describeError, expandHome, TaxelkitError, type Logger } from '@taxelkit/foundation/internal';
import { z } from 'zod';
import type { LinkTarget } from '../byte-link.js';
import { LineBuffer } from './line-buffer.js';
import { canonicalPath, LogFile } from './log-file.js';
import { loggedTarget } from './logged-target.js';

const BYTES_PER_MEGABYTE = 1_000_000;
const TIME_COLUMN_WIDTH = 12;
const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'this user may not write there',
  ENOSPC: 'the disk is full',
};

/** The parameters of every driver on a byte link. */
export const trafficLogParameters = {
  traffic_log: z.string().default('').describe('A file for every byte sent and received; empty for none'),
  traffic_log_max_mb: z
    .number()
    .min(0.1)
    .max(100)
    .default(10)
    .describe("That file's size limit, in MB; the newest traffic is kept"),
};
const settingsSchema = z.object(trafficLogParameters);

/** What a log needs of the node, or other program, that uses it. */
export interface TrafficLogUser {
  logger: Logger;
  onStop(hook: () => Promise<void>): void;
}

export interface LinkFacts {
  /** What is at the other end, such as "RH56". */
  device: string;
  /** Infinity for Ethernet. */
  baudRate: number;
}

export interface TrafficLog {
  /** Returns a target that behaves the same, and whose traffic is logged. */
  watch(target: LinkTarget, facts: LinkFacts): LinkTarget;
}

const oneLine = (text: string): string => `${text.replaceAll(/[\r\n]+/g, ' ').trimEnd()}\n`;

async function describeRun(startedAt: Date): Promise<string> {
  const manifest = await readFile(new URL('../../package.json', import.meta.url), 'utf8');
  const { version } = JSON.parse(manifest) as { version: string };
  const lines = [
    `# started ${startedAt.toISOString()}`,
    `# taxelkit ${version}, Node ${process.version}, ${process.platform} ${release()} ${process.arch}`,
    '# columns: seconds since the start, link, event, and the bytes in hex or the reason',
  ];
  return lines.map(oneLine).join('');
}

/** One file, which all the links of a process that name it share. */
class SharedLog implements TrafficLog {
  userCount = 0;
  readonly lines: LineBuffer;
  readonly #startMs: number;
  #linkCount = 0;

  static async create(path: string, maxBytes: number, logger: Logger): Promise<SharedLog> {
    const startMs = performance.now();
    const header = await describeRun(new Date());
    const file = await LogFile.create(path, maxBytes, header);
    logger.info(`Logging the traffic to ${path}`);
    return new SharedLog(new LineBuffer(file, logger), startMs);
  }

  private constructor(lines: LineBuffer, startMs: number) {
    this.lines = lines;
    this.#startMs = startMs;
  }

  watch(target: LinkTarget, { device, baudRate }: LinkFacts): LinkTarget {
    this.#linkCount += 1;
    const link = this.#linkCount;
    const speed = Number.isFinite(baudRate) ? ` at ${baudRate} baud` : '';
    this.lines.addLasting(oneLine(`# link ${link}: ${device} on ${target.name}${speed}`));
    return loggedTarget(target, (event, detail = '') => {
      const seconds = (performance.now() - this.#startMs) / 1000;
      const time = seconds.toFixed(6).padStart(TIME_COLUMN_WIDTH);
      this.lines.add(oneLine(`${time} ${link} ${event.padEnd('received'.length)} ${detail}`));
    });
  }
}

const openLogs = new Map<string, Promise<SharedLog>>();

async function share(path: string, maxBytes: number, user: TrafficLogUser): Promise<TrafficLog> {
  const opening = openLogs.get(path) ?? SharedLog.create(path, maxBytes, user.logger);
  openLogs.set(path, opening);
  const log = await opening.catch((error: unknown) => {
    openLogs.delete(path);
    throw error;
  });
  log.userCount += 1;
  user.onStop(async () => {
    log.userCount -= 1;
    if (log.userCount > 0) return;
    openLogs.delete(path);
    await log.lines.close();
  });
  return log;
}

/**
 * Returns nothing if `traffic_log` is empty, and rejects with `FILE_UNWRITABLE` if that file cannot be used. Stop hooks run
 * in reverse, so call it before adding the one that closes the link.
 */
export async function openTrafficLog(
  user: TrafficLogUser,
  settings: { traffic_log?: string; traffic_log_max_mb?: number },
): Promise<TrafficLog | undefined> {
  const { traffic_log: path, traffic_log_max_mb: maxMegabytes } = settingsSchema.parse(settings);
  if (path === '') return undefined;
  try {
    const realPath = await canonicalPath(expandHome(path));
    return await share(realPath, BYTES_PER_MEGABYTE * maxMegabytes, user);
  } catch (cause) {
    const problem = FILE_PROBLEMS[(cause as NodeJS.ErrnoException).code ?? ''] ?? describeError(cause);
    throw new TaxelkitError('FILE_UNWRITABLE', `Cannot log the traffic to ${path}: ${problem}`, { cause });
  }
}
