import { hasCode } from '@taxelkit/foundation';

/** Repeats a request that timed out. A late reply to one try lengthens the timeout, so that a slow device passes a later one. */
export async function patiently<Result>(request: () => Promise<Result>, attempts = 3): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await request();
    } catch (error) {
      if (attempt >= attempts || !hasCode(error, 'REPLY_TIMEOUT')) throw error;
    }
  }
}
