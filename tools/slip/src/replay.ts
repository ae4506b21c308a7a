import {
  CueMeter,
  PadTracker,
  SENSOR_KINDS,
  SlipAlarm,
  type MeasuredCues,
  type SlipModel,
} from '@taxelkit/touch-core/internal';
import { taxelCells } from '@taxelkit/xela-core/geometry';
import type { Run } from './runs.js';

const CELLS = taxelCells('uSPa44', 16);
const PADS = [0, 1];

export type Averages = Pick<SlipModel, 'quickSec' | 'slowSec'>;
/** What one pad gave in one frame. */
export type PadCues = MeasuredCues | 'no contact' | 'no news';

/** A run whose cues are measured once, so that many models can be tried on it quickly. */
export interface MeasuredRun extends Run {
  cuesOfPads: PadCues[][];
}

function elapsedSecAt({ frames }: Run, index: number): number {
  return index === 0 ? 0 : frames[index].timeSec - frames[index - 1].timeSec;
}

export function measureRun(run: Run, averages: Averages): MeasuredRun {
  const cuesOfPads = PADS.map((pad) => {
    const tracker = new PadTracker(SENSOR_KINDS.xelaCounts, CELLS);
    const meter = new CueMeter(CELLS.length, averages);
    return run.frames.map(({ pads }, index): PadCues => {
      const elapsedSec = elapsedSecAt(run, index);
      const { isInContact } = tracker.update(pads[pad], elapsedSec);
      if (isInContact) return meter.measure(tracker.loads, tracker.noises, elapsedSec) ?? 'no news';
      meter.reset();
      return 'no contact';
    });
  });
  return { ...run, cuesOfPads };
}

/** For each frame, whether either pad slips. */
export function alarmsFromCues({ frames, cuesOfPads }: MeasuredRun, model: SlipModel): boolean[] {
  const alarms = new Array<boolean>(frames.length).fill(false);
  for (const cuesOfPad of cuesOfPads) {
    const alarm = new SlipAlarm(model);
    cuesOfPad.forEach((padCues, index) => {
      if (padCues === 'no contact') alarm.reset();
      else if (padCues !== 'no news') alarm.update(padCues.cues, padCues.stepSec);
      if (alarm.isSlipping) alarms[index] = true;
    });
  }
  return alarms;
}

/** The same from the raw values, as the product finds it. Every reported figure comes from this. */
export function alarmsOfTracker(run: Run, model: SlipModel): boolean[] {
  const trackers = PADS.map(() => new PadTracker(SENSOR_KINDS.xelaCounts, CELLS, model));
  return run.frames.map(({ pads }, index) => {
    const readings = trackers.map((tracker, pad) => tracker.update(pads[pad], elapsedSecAt(run, index)));
    return readings.some(({ isSlipping }) => isSlipping);
  });
}
