import { FrameWriter, loadReference } from '@taxelkit/sim-xela-server';
import { PadSkin } from './world/skin.js';

/** The XELA simulator's full scales are 10,085 counts and 14 N. */
const COUNTS_PER_N = 720;

/** Gives the text of an xela_server frame for the true loads of both pads. */
export type PadFrames = (padLoadsN: readonly Float64Array[], wallTimeSec: number) => string;

export async function createPadFrames(isCalibrated: boolean, seed: number): Promise<PadFrames> {
  const reference = await loadReference('uSPa44');
  let latestLoadsN: readonly Float64Array[] = [];
  const writer = new FrameWriter(reference, (base, pad) => {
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
