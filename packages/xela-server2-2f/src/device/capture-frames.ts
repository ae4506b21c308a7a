import type { CaptureOptions, FileFrame } from '@taxelkit/device-kit/internal';
import { encodeTaxelArray } from '@taxelkit/xela-bridge';
import { loadFrameIdConfig, readCapture, refusePipe, type MappingIssue } from '@taxelkit/xela-core/internal';
import { DEFAULT_FRAME_IDS_PATH } from '../node.js';
import { CaptureMapper } from './capture-mapper.js';
import { xelaFrames } from './pad-frames.js';

const NO_STAMP = { sec: 0, nanosec: 0 };
const timeSecOf = (sentSec: number | undefined): number => sentSec ?? NaN;

/**
 * The frames of a JSON or CSV capture. They pass through the bridges' own mappers and encoder, so that each value is
 * cut and rounded exactly as it is on a topic.
 */
export async function* captureFrames(path: string, options: CaptureOptions): AsyncGenerator<FileFrame> {
  const { warnings, csvModel } = options;
  refusePipe(path, 'read');
  const mapper = new CaptureMapper(await loadFrameIdConfig(DEFAULT_FRAME_IDS_PATH));
  const report = ({ kind, detail }: MappingIssue): void => warnings.warn(kind, detail);
  const captureOptions = { csvModel, times: options.ignoresTimes ? 'unused' : 'needed' } as const;

  for await (const entry of readCapture(path, captureOptions)) {
    if (entry.kind !== 'frame') {
      warnings.warn(entry.reason, `Left out a frame: ${entry.detail}`);
      options.onLeftOut();
      continue;
    }
    const header = { stamp: NO_STAMP, frameId: '', message: entry.frame.message, timeSecOf };
    const messages = mapper.map(entry.frame, report).map(({ topic, modules }) => {
      const { frames } = xelaFrames(encodeTaxelArray(header, modules));
      return { topic, frames };
    });
    yield { stampSec: NaN, messages };
  }
}
