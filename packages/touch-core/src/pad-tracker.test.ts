import { seededUniform } from '@taxelkit/foundation/internal';
import { loadScenario, TouchedSkin } from '@taxelkit/sim-xela-server/internal';
import { GRASP_FIRST_HELD, GRASP_NAMES, GRASP_PERIOD_SEC, readGrasp, samplesFolder } from '@taxelkit/testing';
import { taxelCells } from '@taxelkit/xela-core/geometry';
import { PadTracker, SENSOR_KINDS } from './index.js';

const CELLS = taxelCells('uSPa44', 16);

(samplesFolder ? describe : describe.skip)('on real grasps', () => {
  function track(frames) {
    const trackers = [0, 1].map(() => new PadTracker(SENSOR_KINDS.xelaCounts, CELLS));
    return frames.map(({ pads }) =>
      trackers.map((tracker, pad) => tracker.update(pads[pad], GRASP_PERIOD_SEC)),
    );
  }

  it.each(GRASP_NAMES)(
    '%s: contact from the first held frame until, within 100 ms, the box is lost',
    (name) => {
      const frames = readGrasp(name);
      const lost = frames.findIndex(({ isLost }) => isLost);
      for (const [index, pads] of track(frames).entries()) {
        if (lost >= 0 && index >= lost && index < lost + 6) continue;
        const isHeld = index >= GRASP_FIRST_HELD && !frames[index].isLost;
        expect([index, ...pads.map(({ isInContact, stuckTaxels }) => [isInContact, stuckTaxels])]).toEqual([
          index,
          [isHeld, []],
          [isHeld, []],
        ]);
      }
    },
  );

  it.each([
    ['held-1', []],
    ['held-2', []],
    [
      'slipped',
      [
        [135, 154],
        [195, 218],
      ],
    ],
    ['dropped', [[140, 244]]],
  ])('%s: an alarm in each labelled slip, and none in a held run', (name, episodes) => {
    const alarms = track(readGrasp(name)).map((pads) => pads.some(({ isSlipping }) => isSlipping));
    expect(episodes.map(([start, end]) => alarms.slice(start, end).includes(true))).toEqual(
      episodes.map(() => true),
    );
    expect(alarms.includes(true)).toBe(episodes.length > 0);
  });

  it('recovers after a start under load', () => {
    const frames = readGrasp('dropped');
    const readings = track([...frames.slice(GRASP_FIRST_HELD), ...frames.slice(GRASP_FIRST_HELD, 100)]);
    expect(
      readings
        .slice(-100, -40)
        .flat()
        .some(({ isInContact }) => isInContact),
    ).toBe(false);
    for (const { normal } of readings.at(-1)) expect(Math.abs(normal / 11_400 - 1)).toBeLessThan(0.1);
  });
});

describe('on simulated skin', () => {
  function* play(scenario, seconds, periodSec) {
    const skin = new TouchedSkin(scenario, CELLS, seededUniform(7));
    const tracker = new PadTracker(SENSOR_KINDS.xelaCounts, CELLS);
    for (let atSec = 0; atSec < seconds; atSec += periodSec) {
      const truth = skin.advanceTo(atSec);
      const counts = skin.loads.map((load, index) =>
        Math.round(33_000 + load * (index % 3 === 2 ? 10_085 : 1350) + skin.errors[index] * 10_085),
      );
      yield { atSec, truth, reading: tracker.update(counts, periodSec) };
    }
  }

  it('feels nothing in an hour of drift', async () => {
    let [count, contacts] = [0, 0];
    for (const { reading } of play(await loadScenario('rest'), 3600, 0.1))
      [count, contacts] = [count + 1, contacts + reading.isInContact];
    expect([count >= 36_000, contacts]).toEqual([true, 0]);
  });

  it('never absorbs a light, steady grasp', () => {
    const steps = [
      { action: 'rest', seconds: 1 },
      { action: 'press', seconds: 3, load: 0.03 },
    ];
    expect(
      [...play({ steps, loop: false }, 600, 0.1)].filter(
        ({ atSec, reading }) => atSec > 4 && !reading.isInContact,
      ),
    ).toEqual([]);
  });

  it('follows the truth through presses, slides and slips', async () => {
    const frames = [...play(await loadScenario('tour'), 30, 0.01)];
    const recently = (index, matches) =>
      frames.slice(Math.max(0, index - 50), index + 1).some(({ truth }) => matches(truth));
    for (const [index, { truth, reading }] of frames.entries()) {
      if (truth.loads[2] > 0.5)
        expect([
          reading.column - truth.column,
          reading.row - truth.row,
          reading.normal / 10_085 / truth.loads[2] - 1,
        ]).toEqual(Array(3).fill(expect.closeTo(0, 0.3)));
      if (reading.isInContact)
        expect(frames.slice(index - 10, index + 1).some((frame) => frame.truth.touchedCount > 0)).toBe(true);
      if (reading.isSlipping)
        expect([index, recently(index, ({ isSlipping }) => isSlipping)]).toEqual([index, true]);
    }
    const slips = frames.filter(({ truth }) => truth.isSlipping);
    expect(slips.filter(({ reading }) => reading.isSlipping).length / slips.length).toBeGreaterThan(0.7);
  });
});

describe('with made-up values', () => {
  const uniform = seededUniform(1);
  const rest = () => 33_000 + Math.round(4 * uniform());
  const feed = (tracker, seconds, valueAt) =>
    Array.from({ length: 50 * seconds }, () =>
      tracker.update(
        Array.from(tracker.loads, (_, index) => valueAt(index)),
        0.02,
      ),
    );

  it("sets a noisy taxel's threshold by its noise", () => {
    const readings = feed(
      new PadTracker(SENSOR_KINDS.xelaCounts, CELLS),
      60,
      (index) => 33_000 + (index === 2 ? 400 : 4) * uniform(),
    );
    expect(readings.some(({ isInContact }) => isInContact)).toBe(false);
  });

  it.each([65_535, 34_000])('leaves out a taxel that freezes at %i, until it moves again', (frozen) => {
    const tracker = new PadTracker(SENSOR_KINDS.xelaCounts, CELLS);
    feed(tracker, 1, rest);
    expect(feed(tracker, 5, (index) => (index >= 15 && index < 18 ? frozen : rest())).at(-1)).toMatchObject({
      isInContact: false,
      stuckTaxels: [5],
    });
    expect(feed(tracker, 1, rest).at(-1)).toMatchObject({ isInContact: false, stuckTaxels: [] });
  });

  const grasp = (index) => rest() + (index % 3 === 2 && index < 24 ? 700 : 0);
  const withLastAt = (counts, others) => (index) => (index >= 45 ? counts : others(index));
  const contacts = (readings) => new Set(readings.slice(3).map(({ isInContact }) => isInContact));

  it.each([
    ['a frame of zeros', 0.02, () => 0],
    ['a wild frame', 0.02, () => 1000],
    ['a taxel that reads 0 for a second', 1, withLastAt(0, rest)],
  ])('feels nothing after %s', (_, seconds, valueAt) => {
    const tracker = new PadTracker(SENSOR_KINDS.xelaCounts, CELLS);
    feed(tracker, 1, rest);
    feed(tracker, seconds, valueAt);
    expect(contacts(feed(tracker, 1, rest))).toEqual(new Set([false]));
  });

  it.each([
    ['dies', rest, withLastAt(0, grasp)],
    ['comes back from 0', withLastAt(0, rest), grasp],
    ['comes back from the top of its range', withLastAt(65_535, rest), grasp],
  ])('keeps a grasp during which a taxel %s, and then its release', (_, before, during) => {
    const tracker = new PadTracker(SENSOR_KINDS.xelaCounts, CELLS);
    feed(tracker, 5, before);
    feed(tracker, 1, (index) => (index >= 45 ? before(index) : grasp(index)));
    expect(contacts(feed(tracker, 5, during))).toEqual(new Set([true]));
    expect(contacts(feed(tracker, 1, rest))).toEqual(new Set([false]));
  });

  it('feels a lone FTP taxel again as soon as its steady press varies', () => {
    const tracker = new PadTracker(SENSOR_KINDS.inspireFtp, CELLS);
    feed(tracker, 1, () => 0);
    expect(feed(tracker, 5, (index) => (index === 4 ? 900 : 0)).at(-1).stuckTaxels).toEqual([4]);
    expect(feed(tracker, 1, (index) => (index === 4 ? 905 : 0)).at(-1).isInContact).toBe(true);
  });

  it('takes FTP zeros and a still grasp for sound, and lingering counts for a release', () => {
    const tracker = new PadTracker(SENSOR_KINDS.inspireFtp, CELLS);
    const patch = (counts) => (index) => (index < 4 ? counts : 0);
    expect(feed(tracker, 10, patch(0)).at(-1)).toMatchObject({ isInContact: false, stuckTaxels: [] });
    expect(feed(tracker, 60, patch(2900)).at(-1)).toMatchObject({
      isInContact: true,
      normal: 11_600,
      shearX: NaN,
      column: 1.5,
      row: 0,
      stuckTaxels: [],
    });
    expect(
      feed(tracker, 20, patch(250))
        .slice(3)
        .some(({ isInContact }) => isInContact),
    ).toBe(false);
    expect(feed(tracker, 1, patch(400)).at(-1).isInContact).toBe(true);
  });
});
