import { seededUniform } from '@taxelkit/foundation/internal';
import { decodeFrame, formatHexCounts } from '@taxelkit/xela-core/internal';
import { FrameWriter, type FrameTemplate } from '@taxelkit/xela-core/simulation';
import { PAD_COUNT, TAXELS_PER_PAD } from './world/gripper.js';
import { PadSkin } from './world/skin.js';

/** The XELA simulator's full scales are 10,085 counts and 14 N. */
const COUNTS_PER_N = 720;
/** What x, y and z read without load. Each taxel is off by up to `REST_SPREAD_COUNTS`. */
const REST_COUNTS = [32_768, 32_768, 36_500];
const REST_SPREAD_COUNTS = 600;

/** Gives the text of an xela_server frame for the true loads of both pads. */
export type PadFrames = (padLoadsN: readonly Float64Array[], wallTimeSec: number) => string;

function restingModule(sensor: string, uniform: () => number): object {
  const withOffset = (count: number): number => Math.round(count + REST_SPREAD_COUNTS * (2 * uniform() - 1));
  const taxels = Array.from({ length: TAXELS_PER_PAD }, () => REST_COUNTS.map(withOffset));
  const data = formatHexCounts(taxels.flat());
  return { time: 0, sensor, data, model: 'uSPa44', taxels: TAXELS_PER_PAD };
}

function restingFrame(seed: number): FrameTemplate {
  const uniform = seededUniform(seed);
  const json = JSON.stringify({
    message: 1,
    time: 0,
    sensors: PAD_COUNT,
    type: 'routine',
    1: restingModule('1', uniform),
    2: restingModule('2', uniform),
  });
  const decoded = decodeFrame(json);
  if (decoded.kind !== 'frame') throw new Error("The pads' resting frame cannot be decoded");
  return { json, frame: decoded.frame };
}

export function createPadFrames(isCalibrated: boolean, seed: number): PadFrames {
  let latestLoadsN: readonly Float64Array[] = [];
  const writer = new FrameWriter(restingFrame(seed), (base, pad) => {
    const skin = new PadSkin(2 * seed + pad);
    return () => {
      const forcesN = skin.read(latestLoadsN[pad]);
      const counts = forcesN.map((forceN, index) => base.counts[index] + COUNTS_PER_N * forceN);
      return isCalibrated ? { counts, forcesN } : { counts };
    };
  });
  return (padLoadsN, wallTimeSec) => {
    latestLoadsN = padLoadsN;
    return writer.next(0, wallTimeSec);
  };
}
