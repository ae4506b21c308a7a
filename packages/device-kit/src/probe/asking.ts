// Ways to ask a device that may not answer.
import { describeError, hasCode, TaxelkitError } from '@taxelkit/foundation/internal';
import type { Finding } from './finding.js';

const TIMED_READS = 20;
/** After this many lost replies the point is made, and more would only take time. */
const MAX_LOST_READS = 5;

export const isSilence = (error: unknown): boolean => hasCode(error, 'REPLY_TIMEOUT');

/** Each protocol has a code of its own for a refusal, such as `MODBUS_REFUSED`. */
export const isRefusal = (error: unknown): boolean =>
  error instanceof TaxelkitError && error.code.endsWith('_REFUSED');

/** Undefined if the device is silent, or refuses. */
export async function answerTo<Answer>(asking: Promise<Answer>): Promise<Answer | undefined> {
  try {
    return await asking;
  } catch (error) {
    if (isSilence(error) || isRefusal(error)) return undefined;
    throw error;
  }
}

/** Times a read, which gives undefined when its reply is lost. */
export async function timeReplies(what: string, read: () => Promise<unknown>): Promise<Finding> {
  const subject = 'Reply time';
  const timesMs: number[] = [];
  let lostCount = 0;
  while (timesMs.length + lostCount < TIMED_READS && lostCount < MAX_LOST_READS) {
    const startMs = performance.now();
    const answer = await answerTo(read());
    if (answer === undefined) lostCount += 1;
    else timesMs.push(performance.now() - startMs);
  }
  const lost = `${lostCount} of ${timesMs.length + lostCount} lost`;
  const remedy = 'A loose cable, noise, two devices with one ID, or a busy computer loses replies.';
  timesMs.sort((first, second) => first - second);
  const medianMs = timesMs.at(Math.floor(timesMs.length / 2));
  if (medianMs === undefined) return { verdict: 'FAIL', subject, text: `${what}: ${lost}`, remedy };
  const text = `${what}: median ${medianMs.toFixed(1)} ms, slowest ${Math.max(...timesMs).toFixed(1)} ms, ${lost}`;
  return lostCount === 0 ? { verdict: 'ok', subject, text } : { verdict: 'note', subject, text, remedy };
}

/** What was seen of something that no source confirms. Any outcome is only a note. */
export const seen = (question: string, outcome: string): Finding => ({
  verdict: 'note',
  subject: 'Unconfirmed',
  text: `${question}: ${outcome}`,
});

/** Tries a read that a device may well refuse, ignore or hang up on. `ask` describes the answer. */
export async function tryOut(question: string, ask: () => Promise<string>): Promise<Finding> {
  try {
    return seen(question, await ask());
  } catch (error) {
    if (isSilence(error)) return seen(question, 'no reply');
    if (!isRefusal(error) && !hasCode(error, 'LINK_DOWN') && !hasCode(error, 'CONNECT_FAILED')) throw error;
    return seen(question, describeError(error));
  }
}
