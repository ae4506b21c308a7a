import { seededUniform } from '@taxelkit/foundation/internal';
import { loadScenario, TouchedSkin } from '@taxelkit/sim-xela-server/internal';
import { GRASP_FIRST_HELD, GRASP_NAMES, GRASP_PERIOD_SEC, readGrasp, samplesFolder } from '@taxelkit/testing';
import { taxelCells } from '@taxelkit/xela-core/geometry';
import { PadTracker, SENSOR_KINDS } from '../index.js';

const { xelaCounts, xelaNewtons } = SENSOR_KINDS;

function slipsOf(frames, periodSec, kind = xelaCounts) {
  const tracker = new PadTracker(kind, taxelCells('any', frames[0].length / 3));
  return frames.map((values) => tracker.update(values, periodSec).isSlipping);
}

const count = (flags) => flags.filter(Boolean).length;
const burstCount = (flags) => count(flags.map((flag, index) => flag && !flags[index - 1]));
const everyNth = (values, n) => values.filter((_, index) => index % n === 0);
const repeated = (frames, times) => frames.flatMap((values) => Array(times).fill(values));

function precisionAndRecall(alarms, truths) {
  const right = count(alarms.map((alarm, index) => alarm && truths[index]));
  return { precision: right / count(alarms), recall: right / count(truths) };
}

(samplesFolder ? describe : describe.skip)(
  'slip in the four grasps of the Intelligent Manipulation Lab',
  () => {
    const padOf = (name, pad) => readGrasp(name).map(({ pads }) => pads[pad]);

    it('has a better precision and recall than the 0.47 and 0.59 of the first release', () => {
      const alarms = [];
      const truths = [];
      for (const name of GRASP_NAMES) {
        const [first, second] = [0, 1].map((pad) => slipsOf(padOf(name, pad), GRASP_PERIOD_SEC));
        const eitherPad = first.map((isSlipping, index) => isSlipping || second[index]);
        const labels = readGrasp(name).map(({ isSlipping }) => isSlipping);
        alarms.push(...eitherPad.slice(GRASP_FIRST_HELD));
        truths.push(...labels.slice(GRASP_FIRST_HELD));
      }
      const { precision, recall } = precisionAndRecall(alarms, truths);
      expect(precision).toBeGreaterThan(0.5);
      expect(recall).toBeGreaterThan(0.85);
    });

    it.each(['slipped', 'dropped'])('gives each pad one or two bursts in %s', (name) => {
      for (const pad of [0, 1])
        expect([1, 2]).toContain(burstCount(slipsOf(padOf(name, pad), GRASP_PERIOD_SEC)));
    });

    describe.each(GRASP_NAMES)('%s', (name) => {
      let frames;
      let slips;
      beforeAll(() => {
        frames = padOf(name, 0);
        slips = slipsOf(frames, GRASP_PERIOD_SEC);
      });
      const differenceFrom = (others) =>
        count(others.map((isSlipping, index) => isSlipping !== slips[index]));

      it('is the same from a server that sends each reading four times', () => {
        const others = slipsOf(repeated(frames, 4), GRASP_PERIOD_SEC / 4);
        expect(differenceFrom(everyNth(others, 4))).toBeLessThanOrEqual(3);
      });

      it('is the same in newtons, where shear has another scale', () => {
        const toNewtons = (counts, index) => (counts - 32_000) / (index % 3 === 2 ? 720 : 300);
        const forces = frames.map((values) => values.map(toNewtons));
        expect(differenceFrom(slipsOf(forces, GRASP_PERIOD_SEC, xelaNewtons))).toBeLessThanOrEqual(3);
      });

      it('is nearly the same on a pad of which three quarters feel only noise', () => {
        const uniform = seededUniform(3);
        const noise = () => 33_000 + Math.round(8 * uniform());
        const widened = frames.map((values) => [
          ...values,
          ...Array.from({ length: 3 * values.length }, noise),
        ]);
        const difference = differenceFrom(slipsOf(widened, GRASP_PERIOD_SEC));
        expect(difference / frames.length).toBeLessThan(0.05);
      });

      it.each([2, 6])('is told apart from holding with one reading in %i', (n) => {
        const others = [0, 1].flatMap((pad) => slipsOf(everyNth(padOf(name, pad), n), n * GRASP_PERIOD_SEC));
        expect(others.includes(true)).toBe(!name.startsWith('held'));
      });
    });
  },
);

describe('slip on simulated skin', () => {
  const COUNTS = { kind: xelaCounts, xyRange: 1390, zRange: 10_085, round: Math.round };
  const NEWTONS = { kind: xelaNewtons, xyRange: 4.5, zRange: 14, round: Math.fround };

  function play(scenario, seconds, model, taxelCount, rateHz, { xyRange, zRange, round }) {
    const skin = new TouchedSkin(scenario, taxelCells(model, taxelCount), seededUniform(7));
    const frames = [];
    const truths = [];
    for (let frame = 0; frame < seconds * rateHz; frame++) {
      truths.push(skin.advanceTo(frame / rateHz).isSlipping);
      const valueOf = (load, index) => {
        const range = index % 3 === 2 ? zRange : xyRange;
        return round(3 * zRange + load * range + skin.errors[index] * zRange);
      };
      frames.push(Array.from(skin.loads, valueOf));
    }
    return { frames, truths };
  }

  // The first release had a precision of 0.74 to 0.79 and a recall of 0.87 to 0.95 in these.
  it.each([
    ['uSPa44', 16, 10, COUNTS],
    ['uSPa44', 16, 100, NEWTONS],
    ['uSPa35', 15, 100, COUNTS],
    ['uSPa46', 24, 10, NEWTONS],
    ['uSPrDS', 30, 100, COUNTS],
  ])('follows the truth on %s with %i taxels at %i Hz', async (model, taxelCount, rateHz, unit) => {
    const { frames, truths } = play(await loadScenario('tour'), 13, model, taxelCount, rateHz, unit);
    const alarms = slipsOf(frames, 1 / rateHz, unit.kind);
    const { precision, recall } = precisionAndRecall(alarms, truths);
    expect(precision).toBeGreaterThan(0.75);
    expect(recall).toBeGreaterThan(0.87);
    expect(burstCount(alarms)).toBe(burstCount(truths));
  });

  it.each([
    ['uSPa22', 4],
    ['uSPa11', 1],
  ])('notices each slip on %s, by its shear', async (model, taxelCount) => {
    const { frames, truths } = play(await loadScenario('tour'), 13, model, taxelCount, 100, COUNTS);
    const alarms = slipsOf(frames, 0.01);
    expect(precisionAndRecall(alarms, truths).precision).toBeGreaterThan(0.75);
    expect(burstCount(alarms)).toBe(2);
  });

  it('does not take the noise of a large pad under a light touch for slip', () => {
    const steps = [
      { action: 'rest', seconds: 0.5 },
      { action: 'press', seconds: 0.2, load: 0.02, radius: 1.5 },
    ];
    const { frames } = play({ steps, loop: false }, 3, 'any', 120, 100, COUNTS);
    const tracker = new PadTracker(xelaCounts, taxelCells('any', 120));
    const readings = frames.map((values) => tracker.update(values, 0.01));
    expect(readings.at(-1).isInContact).toBe(true);
    expect(readings.filter(({ isSlipping }) => isSlipping)).toEqual([]);
  });
});
