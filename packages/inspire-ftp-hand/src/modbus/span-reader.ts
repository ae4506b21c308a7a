import { hasCode } from '@taxelkit/foundation';
import { MAX_READ_WORDS } from './framing.js';
import type { ModbusClient } from './modbus-client.js';

/** A hand that answers the single reads but not the merged one, this often in a row, cannot do it. */
const FAILURES_UNTIL_UNMERGED = 3;

export interface Span {
  address: number;
  wordCount: number;
  /** Its words do not lie two addresses apart, so it cannot be read in parts. */
  isWhole?: boolean;
}

/** Spans that touch, which can be read as one. */
interface Run extends Span {
  spans: Span[];
  failures: number;
}

/** Reads fixed spans in as few requests as the hand allows. No source confirms that a real one allows merged reads. */
export class SpanReader {
  readonly #client: ModbusClient;
  readonly #ping: () => Promise<unknown>;
  readonly #runs: Run[] = [];

  /** The spans are in the order of their addresses. `ping` throws if the hand is gone. */
  constructor(client: ModbusClient, spans: readonly Span[], ping: () => Promise<unknown>, mayMerge: boolean) {
    this.#client = client;
    this.#ping = ping;
    for (const span of spans) {
      const last = this.#runs.at(-1);
      if (last !== undefined && last.address + 2 * last.wordCount === span.address) {
        last.wordCount += span.wordCount;
        last.spans.push(span);
      } else this.#runs.push({ ...span, spans: [span], failures: mayMerge ? 0 : Infinity });
    }
  }

  get isMerging(): boolean {
    return this.#runs.every(({ failures }) => failures < FAILURES_UNTIL_UNMERGED);
  }

  /** The bytes of each span, or undefined for one that the hand withholds. It throws if the hand is gone. */
  async read(): Promise<(Buffer | undefined)[]> {
    // Queued together, so that no slow touch read gets between them.
    return (await Promise.all(this.#runs.map((run) => this.#readRun(run)))).flat();
  }

  async #readRun(run: Run): Promise<(Buffer | undefined)[]> {
    const isMerged = run.spans.length > 1 && run.failures < FAILURES_UNTIL_UNMERGED;
    const whole = isMerged ? await this.#tryRead(run) : undefined;
    if (whole !== undefined) {
      run.failures = 0;
      return run.spans.map(({ address, wordCount }) =>
        whole.subarray(address - run.address, address - run.address + 2 * wordCount),
      );
    }
    const parts = [];
    for (const span of run.spans) parts.push(await this.#tryRead(span));
    if (isMerged && parts.some(Boolean)) run.failures += 1;
    return parts;
  }

  async #tryRead({ address, wordCount, isWhole }: Span): Promise<Buffer | undefined> {
    const parts = [];
    try {
      for (let done = 0; done < wordCount; done += MAX_READ_WORDS)
        parts.push(
          await this.#client.read(address + 2 * done, Math.min(MAX_READ_WORDS, wordCount - done), isWhole),
        );
      return Buffer.concat(parts);
    } catch (error) {
      if (hasCode(error, 'REPLY_TIMEOUT')) await this.#ping();
      else if (!hasCode(error, 'MODBUS_REFUSED')) throw error;
      return undefined;
    }
  }
}
