import { describeError, type Logger } from '@taxelkit/foundation/internal';
import type { Bus } from './bus.js';

/** With no link at all there is nothing to drive, so that throws. With one of two, the other may still come. */
export async function openBuses(buses: readonly Bus[], logger: Logger): Promise<void> {
  const attempts = await Promise.allSettled(buses.map((bus) => bus.open()));
  const failures = attempts.flatMap((attempt): unknown[] =>
    attempt.status === 'rejected' ? [attempt.reason] : [],
  );
  if (failures.length === buses.length) throw failures[0];
  for (const failure of failures) logger.warn(describeError(failure));
}
