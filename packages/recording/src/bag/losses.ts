import { describeError } from '@taxelkit/foundation/internal';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Adds up what damage has cost in one file, so that any amount of it makes one warning. */
export class Losses {
  #messageCount = 0;
  #byteCount = 0;
  #firstCause: string | undefined;

  addMessages(count: number, cause: unknown): void {
    this.#messageCount += count;
    this.#firstCause ??= describeError(cause);
  }

  /** For damage that also hides how many messages there were. */
  addBytes(count: number, cause: unknown): void {
    this.#byteCount += count;
    this.#firstCause ??= describeError(cause);
  }

  /** Undefined if nothing was damaged. */
  describe(path: string): string | undefined {
    if (this.#firstCause === undefined) return undefined;
    const amounts: string[] = [];
    if (this.#messageCount > 0) amounts.push(counted(this.#messageCount, 'message'));
    if (this.#byteCount > 0) amounts.push(counted(this.#byteCount, 'byte'));
    const amount = amounts.length > 0 ? amounts.join(' and ') : 'an unknown number of messages';
    return `${path} is damaged: ${this.#firstCause}. Lost ${amount}`;
  }
}
