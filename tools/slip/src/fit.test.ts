import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inspect, promisify } from 'node:util';
import { repositoryRoot, samplePath, samplesFolder } from '@taxelkit/testing';
import { SLIP_MODEL } from '@taxelkit/touch-core/internal';
import { fitLogisticRegression } from './logistic-regression.js';
import { score } from './score.js';

const run = promisify(execFile);

it('fits the odds that were counted', () => {
  const group = (input, trueCount, falseCount) => [
    ...Array(trueCount).fill({ inputs: [input, 1], isTrue: true }),
    ...Array(falseCount).fill({ inputs: [input, 1], isTrue: false }),
  ];
  // The odds are 1 to 4 at 0, and 3 to 1 at 1.
  const [slope, bias] = fitLogisticRegression([...group(0, 2, 8), ...group(1, 6, 2)]);
  expect(bias).toBeCloseTo(Math.log(1 / 4));
  expect(slope).toBeCloseTo(Math.log(12));
});

it('scores a run that was worked out on paper', () => {
  const labels = '.....####...........##........';
  const alarms = '......#.#.....##..............';
  const frames = [...labels].map((mark, index) => ({
    timeSec: index / 8,
    isSlipping: mark === '#',
    isJudged: true,
  }));
  expect(score([{ frames }], () => [...alarms].map((mark) => mark === '#'))).toEqual({
    episodes: 2,
    caught: 1,
    alarmPrecision: 2 / 3,
    precision: 2 / 4,
    recall: 2 / 6,
    f1: 0.4,
    stillShare: 2 / 16,
    burstsPerEpisode: 2,
  });
});

const hasRuns = samplesFolder !== undefined && existsSync(samplePath('xela/slip'));
(hasRuns ? it : it.skip)(
  'gives the model that is shipped, and meets the aims on objects that it has not seen',
  async () => {
    const program = join(repositoryRoot, 'tools/slip/dist/main.js');
    const { stdout } = await run(process.execPath, [program]);

    const withoutSpaces = (text) => text.replace(/\s/g, '');
    expect(withoutSpaces(stdout)).toContain(withoutSpaces(inspect(SLIP_MODEL)));
    const unseen = stdout.split('\n').find((line) => line.includes('chosen without it'));
    const figure = (pattern) => Number(pattern.exec(unseen)[1]);
    expect(figure(/caught (\d+) of 314/)).toBeGreaterThanOrEqual(260);
    expect(figure(/alarm precision ([\d.]+)/)).toBeGreaterThan(0.8);
    expect(figure(/F1 ([\d.]+)/)).toBeGreaterThanOrEqual(0.7);
    expect(figure(/still ([\d.]+)/)).toBeLessThan(4);
    expect(figure(/([\d.]+) bursts/)).toBeLessThan(1.15);
  },
  300_000,
);
