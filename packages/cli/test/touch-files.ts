import { readFileSync } from 'node:fs';
import { scratchFile } from '@taxelkit/testing';

export const START_SEC = 1_700_000_000;

/** At rest until frame 60, pressed until frame 160, and sliding by one taxel from frame 110. In counts. */
export function graspRises(frame, taxelCount) {
  const share = Math.min(1, Math.max(0, (frame - 110) / 15));
  return Array.from({ length: taxelCount }, (_, taxel) => {
    const isPressed = frame >= 60 && frame < 160;
    const weight = taxel % 2 === 0 ? 1 - share : share;
    const noise = (7 * taxel + 3 * frame) % 5;
    return [noise, noise, noise + (isPressed ? Math.round(500 + 2000 * weight) : 0)];
  }).flat();
}

/** 200 frames at 50 Hz. Each module is `{ model, taxels }`, and perhaps `isCalibrated`. */
export function graspLines(modules, timeOf = (frame) => START_SEC + frame / 50) {
  return Array.from({ length: 200 }, (_, frame) => {
    const time = timeOf(frame);
    const entries = modules.map(({ model, taxels, isCalibrated }, index) => {
      const rises = graspRises(frame, taxels);
      const integer = rises.map((rise) => 33_000 + rise);
      const calibrated = isCalibrated ? rises.map((rise) => rise / 997) : null;
      return [index + 1, { time, sensor: String(index + 1), model, taxels, integer, calibrated }];
    });
    return JSON.stringify({
      message: frame + 1,
      time,
      sensors: modules.length,
      ...Object.fromEntries(entries),
    });
  });
}

export const captureFile = (lines) => scratchFile('grasp.jsonl', `${lines.join('\n')}\n`);

export function readRows(path) {
  const [names, ...rows] = readFileSync(path, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(names.map((name, index) => [name, cells[index]])));
}
