import { describeError } from '@taxelkit/foundation/internal';
import { z } from 'zod';

const MAX_ISSUES = 5;

/** Why a request failed, in words for the client. */
export function explain(error: unknown): string {
  if (!(error instanceof z.ZodError)) return describeError(error);
  const issues = error.issues.slice(0, MAX_ISSUES);
  return issues.map(({ path, message }) => `"${path.join('.')}": ${message}`).join('; ');
}
