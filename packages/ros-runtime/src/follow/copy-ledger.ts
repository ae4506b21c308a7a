import { createHash } from 'node:crypto';

/** A message that has come from one reader, and whose copies may still come from others. */
export interface Original {
  readonly digest: string;
  readonly tick: number;
}

/** A copy that comes this many messages after its original is taken for a new message. */
const MAX_ORIGINALS = 10_000;

export function digestOf(cdr: Uint8Array): string {
  return createHash('sha1').update(cdr).digest('base64');
}

/**
 * The copies that one reader may still bring. rclnodejs does not tell who sent a raw message, so a copy is known
 * by its content. Each original accounts for one copy, so a publisher that repeats itself is still heard each time.
 */
export class CopyLedger {
  /** Oldest first, like each list in `#byDigest`. */
  readonly #all = new Set<Original>();
  readonly #byDigest = new Map<string, Original[]>();

  expect(original: Original): void {
    const alike = this.#byDigest.get(original.digest) ?? [];
    alike.push(original);
    this.#byDigest.set(original.digest, alike);
    this.#all.add(original);
    if (this.#all.size > MAX_ORIGINALS) this.#forgetWhile(() => this.#all.size > MAX_ORIGINALS);
  }

  /** Gives the oldest original with this content, and no longer expects its copy. */
  settle(digest: string): Original | undefined {
    const alike = this.#byDigest.get(digest);
    const original = alike?.shift();
    if (original !== undefined) this.#all.delete(original);
    if (alike?.length === 0) this.#byDigest.delete(digest);
    return original;
  }

  forgetBefore(tick: number): void {
    this.#forgetWhile((original) => original.tick < tick);
  }

  #forgetWhile(isStale: (original: Original) => boolean): void {
    for (const original of this.#all) {
      if (!isStale(original)) return;
      this.settle(original.digest);
    }
  }
}
