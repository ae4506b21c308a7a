import { silentLogger, TaxelkitError } from '@taxelkit/foundation/internal';
import { Presence } from './index.js';

afterEach(() => jest.useRealTimers());

it.each([
  ['REPLY_TIMEOUT', 500],
  ['LINK_DOWN', 50],
])('leaves a device that is missing after %s alone for %i ms', (code, waitMs) => {
  jest.useFakeTimers();
  const presence = new Presence('hand', silentLogger);
  for (let count = 0; count < 3; count++) presence.noteFailure(new TaxelkitError(code, 'No answer'));
  jest.advanceTimersByTime(waitMs - 1);
  expect(presence.isWorthAsking).toBe(false);
  jest.advanceTimersByTime(1);
  expect(presence.isWorthAsking).toBe(true);
});
