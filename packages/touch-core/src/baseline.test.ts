import { seededUniform } from '@taxelkit/foundation/internal';
import { taxelCells } from '@taxelkit/xela-core/geometry';
import { PadTracker, SENSOR_KINDS } from './index.js';

const newTracker = () => new PadTracker(SENSOR_KINDS.xelaCounts, taxelCells('uSPa22', 4));

/** Frames of a resting pad that is read `readingHz` times a second, and whose values are sent more often. */
function* restingFrames(frameHz, readingHz, noiseCounts) {
  const uniform = seededUniform(5);
  let values;
  for (let frame = 0; ; frame++) {
    if (frame % (frameHz / readingHz) === 0)
      values = Array.from({ length: 12 }, () => 33_000 + Math.round(noiseCounts * uniform()));
    yield values;
  }
}

function zeroingFrameCount(tracker, frames, periodSec) {
  let frameCount = 0;
  while (tracker.update(frames.next().value, periodSec).isZeroing) frameCount += 1;
  return frameCount;
}

it.each([
  [5, 5],
  [10, 10],
  [100, 100],
  [500, 100],
  [1000, 10],
])('zeroes for a quarter of a second at %i frames and %i readings a second', (frameHz, readingHz) => {
  const tracker = newTracker();
  const frames = restingFrames(frameHz, readingHz, 8);
  for (const attempt of ['at the start', 'after a tare']) {
    const spanSec = (zeroingFrameCount(tracker, frames, 1 / frameHz) - 1) / frameHz;
    expect([attempt, spanSec >= 0.25, spanSec <= 0.25 + 1 / frameHz]).toEqual([attempt, true, true]);
    tracker.tare();
  }
});

it('ends zeroing although no time passes', () => {
  expect(zeroingFrameCount(newTracker(), restingFrames(100, 100, 8), 0)).toBe(30);
});

it('measures the same noise whether or not readings are repeated', () => {
  const [plain, repeated] = [100, 500].map((frameHz) => {
    const tracker = newTracker();
    zeroingFrameCount(tracker, restingFrames(frameHz, 100, 100), 1 / frameHz);
    return tracker.noises[0];
  });
  // A uniform spread of 100 has a standard deviation of 29.
  expect(Math.abs(plain - 29)).toBeLessThan(10);
  expect(repeated).toBeCloseTo(plain, 0);
});
