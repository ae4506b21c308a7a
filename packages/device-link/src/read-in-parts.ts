import { hasCode, sleep } from '@taxelkit/foundation/internal';

const RETRY_MS = 30;

/**
 * Reads `count` values with as few requests as the bus takes. After a timeout it refuses requests that the late reply
 * would fit, so shorter ones are tried, down to `minCount` values. If it takes none of those, this waits.
 */
export async function readInParts(
  count: number,
  minCount: number,
  readPart: (first: number, count: number) => Promise<Uint8Array>,
): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let first = 0;
  let partCount = count;
  while (first < count) {
    try {
      parts.push(await readPart(first, partCount));
      first += partCount;
    } catch (error) {
      if (!hasCode(error, 'REPLY_AMBIGUOUS')) throw error;
      partCount -= 1;
      if (partCount >= minCount) continue;
      await sleep(RETRY_MS);
    }
    partCount = count - first;
  }
  return Buffer.concat(parts);
}
