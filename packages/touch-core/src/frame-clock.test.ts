import { FrameClock } from './index.js';

const START_SEC = 1_700_000_000;

/** The steps in milliseconds, for frames whose stamps are `stampPeriodSec` apart. */
function stepsMs(times, stampPeriodSec) {
  const clock = new FrameClock();
  return times.map((time, frame) => Math.round(1000 * clock.step(START_SEC + time, frame * stampPeriodSec)));
}

const timesOf = (count, timeOf) => Array.from({ length: count }, (_, frame) => timeOf(frame));

describe.each([0.001, 0.1, NaN])('with stamps %d s apart', (stampPeriodSec) => {
  it.each([
    ['a steady clock', [0, 0.01, 0.03, 0.04], [0, 10, 20, 10]],
    ['a pause', [0, 0.01, 30.01, 30.02], [0, 10, 30_000, 10]],
    ['a clock that is set back', [5, 5.01, 5.02, 0, 0.01, 0.02], [0, 10, 10, 10, 10, 10]],
    ['one frame from the past', [5, 5.01, 5.02, 0, 5.04, 5.05], [0, 10, 10, 10, 10, 10]],
    ['two frames that changed places', [0, 0.01, 0.02, 0.04, 0.03, 0.05], [0, 10, 10, 20, 10, 0]],
    ['one frame without a time', [0, 0.01, 0.02, NaN, 0.04], [0, 10, 10, 10, 10]],
    ['a repeat just after a gap', [0, 0.01, 0.02, 0.52, 0.52, 0.54], [0, 10, 10, 500, 10, 10]],
  ])('follows %s', (_, times, expected) => {
    expect(stepsMs(times, stampPeriodSec)).toEqual(expected);
  });

  it('counts no time twice when a fast server repeats each reading six times', () => {
    const times = timesOf(60, (frame) => 0.012 * Math.floor(frame / 6));
    const firstTicks = [0, 0, 0, 0, 0, 0, 12, 0, 0, 0, 0, 0, 12];
    expect(stepsMs(times, stampPeriodSec)).toEqual([...firstTicks, ...Array(47).fill(2)]);
  });

  it('learns the rate from times in whole seconds', () => {
    const times = timesOf(300, (frame) => Math.floor((frame + 20) / 50));
    expect(stepsMs(times, stampPeriodSec).slice(81)).toEqual(Array(219).fill(20));
  });
});

it.each([
  ['stands still', () => 0],
  ['is missing', () => NaN],
  ['counts whole seconds', (frame) => Math.floor((frame + 20) / 50)],
])('goes by the stamps from the start, and loses no time, if the clock %s', (_, timeOf) => {
  const waiting = Array(9).fill(0);
  expect(stepsMs(timesOf(200, timeOf), 0.02)).toEqual([...waiting, 180, ...Array(190).fill(20)]);
});

it('takes no whole second for a step when the stream begins just before one', () => {
  expect(stepsMs([0, 0, 0, 1, 1], 0.02)).toEqual([0, 0, 0, 60, 20]);
});
