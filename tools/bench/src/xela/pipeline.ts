import { systemClock } from '@taxelkit/ros-runtime/internal';
import { loadReference } from '@taxelkit/sim-xela-server/internal';
import {
  allegroJointMap,
  createGripperMapper,
  createHandMapper,
  decodeFrame,
  loadFrameIdConfig,
} from '@taxelkit/xela-core/internal';
import { encodeTaxelArray } from '@taxelkit/xela-bridge';
import { DEFAULT_FRAME_IDS_PATH } from '@taxelkit/xela-server2-2f/internal';

export const SENSORS = [
  { taxels: 48, model: 'uSPa46' },
  { taxels: 368, model: 'XR23AHLCPP' },
] as const;

/** A frame's bytes, and what a bridge does to them before it publishes. */
export async function loadPipeline(model: string): Promise<{ bytes: Buffer; toCdr: () => Uint8Array }> {
  const bytes = Buffer.from((await loadReference(model)).json);
  const mapFrame = model.startsWith('XR23')
    ? createHandMapper(allegroJointMap('left'), 'left')
    : createGripperMapper(await loadFrameIdConfig(DEFAULT_FRAME_IDS_PATH));
  const ignoreIssue = (): void => undefined;
  const toCdr = (): Uint8Array => {
    const result = decodeFrame(bytes);
    if (result.kind !== 'frame') throw new Error(`${model} did not decode`);
    const header = {
      stamp: systemClock.now(),
      frameId: '',
      message: result.frame.message,
      timeSecOf: (sent = 0) => sent,
    };
    return encodeTaxelArray(header, mapFrame(result.frame, ignoreIssue));
  };
  return { bytes, toCdr };
}
