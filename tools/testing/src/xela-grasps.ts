import { readFileSync } from 'node:fs';
import { samplePath } from './files.js';

export const GRASP_NAMES = ['held-1', 'held-2', 'slipped', 'dropped'];
export const GRASP_PERIOD_SEC = 1 / 60;
/** The frames before this one are unloaded. */
export const GRASP_FIRST_HELD = 60;

/** A recording of the Intelligent Manipulation Lab, with that lab's labels: two pads of 4 × 4 in each frame. */
export function readGrasp(name: string): { pads: number[][]; isSlipping: boolean; isLost: boolean }[] {
  const lines = (extension: string): string[] =>
    readFileSync(samplePath(`xela/grasps/${name}.${extension}`), 'utf8')
      .trim()
      .split(/\r?\n/);
  const labels = lines('labels.csv').slice(1);
  return lines('jsonl').map((line, index) => {
    const frame = JSON.parse(line) as Record<'1' | '2', { integer: number[] }>;
    const [, slip, fail] = labels[index]?.split(',') ?? [];
    return { pads: [frame[1].integer, frame[2].integer], isSlipping: slip === '1', isLost: fail === '1' };
  });
}
