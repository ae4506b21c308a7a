import { combineOutcomes, SENT, type Outcome } from './outcome.js';

const EXPIRED: Outcome = { kind: 'failed', reason: 'Too late' };

it.each([
  ['done', [SENT, SENT]],
  ['failed', [EXPIRED, EXPIRED]],
  ['unknown', [SENT, EXPIRED]],
  ['unknown', [EXPIRED, SENT]],
])('calls a pose %s after %j', (kind, outcomes) => {
  expect(combineOutcomes(outcomes).kind).toBe(kind);
});
