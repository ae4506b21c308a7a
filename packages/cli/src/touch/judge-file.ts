import type { FileFrame } from '@taxelkit/device-kit/internal';
import { DEVICES } from '@taxelkit/devices';
import { TaxelkitError, UsageError, type WarningCounter } from '@taxelkit/foundation/internal';
import { looksLikeBag } from '@taxelkit/recording/internal';
import { PadTable, type Pad, type XelaFloors } from '@taxelkit/touch-processor/internal';
import { bagFrames, type ReadOptions } from './bag-frames.js';
import { TouchHistory } from './touch-history.js';

const PROGRESS_FRAMES = 2000;

export interface JudgeOptions {
  signal: AbortSignal;
  warnings: WarningCounter;
  floors: XelaFloors;
  topics?: readonly string[];
  csvModel?: string;
  /** Replaces the file's times. */
  frameRateHz?: number;
  /** Frames are numbered from 0. Reading waits for this call. */
  onFrame: (frameNumber: number, pads: readonly Pad[]) => Promise<void> | undefined;
  onProgress: (text: string) => void;
}

/** Gives a function that puts the frames of each topic on an even rate, from 0 s. */
function evenTimes(frameRateHz: number): (fileFrame: FileFrame) => void {
  const frameCounts = new Map<string, number>();
  return ({ messages }) => {
    for (const { topic, frames } of messages) {
      const earlierCount = frameCounts.get(topic) ?? 0;
      frameCounts.set(topic, earlierCount + 1);
      for (const frame of frames) frame.sensorTimeSec = earlierCount / frameRateHz;
    }
  };
}

function readFrames(path: string, options: ReadOptions): AsyncIterable<FileFrame> {
  const readCapture = DEVICES.find((device) => device.readCapture !== undefined)?.readCapture;
  if (readCapture === undefined || looksLikeBag(path)) return bagFrames(path, options);
  if (options.topics !== undefined)
    throw new UsageError('USAGE', `--topics is for a bag, and ${path} is not one`);
  return readCapture(path, options);
}

function noTimes(path: string): TaxelkitError {
  const problem = 'its times are missing or never change';
  return new TaxelkitError('NO_TIMES', `Cannot judge ${path}: ${problem}; give its rate with --frame-rate`);
}

/** Runs every frame of a capture or a bag through the touch processor's pads, as fast as it can be read. */
export async function judgeFile(path: string, options: JudgeOptions): Promise<TouchHistory> {
  const { signal, warnings, topics, csvModel, frameRateHz } = options;
  const table = new PadTable(options.floors, warnings);
  const history = new TouchHistory();
  const replaceTimes = frameRateHz === undefined ? undefined : evenTimes(frameRateHz);
  let shareText = '';
  const fileFrames = readFrames(path, {
    signal,
    warnings,
    topics,
    csvModel,
    ignoresTimes: frameRateHz !== undefined,
    onProgress: (share) => {
      shareText = `, ${Math.floor(100 * share)} %`;
    },
    onLeftOut: () => {
      history.leftOutCount += 1;
    },
  });

  for await (const fileFrame of fileFrames) {
    if (signal.aborted) throw new TaxelkitError('STOPPED', 'Stopped');
    const { stampSec, messages } = fileFrame;
    const frameNumber = history.frameCount;
    replaceTimes?.(fileFrame);
    const pads: Pad[] = [];
    for (const { topic, frames } of messages) pads.push(...table.update(topic, frames, stampSec));
    const isUntimed = Number.isNaN(stampSec) && pads.some(({ timeSec }) => Number.isNaN(timeSec));
    if (frameNumber === 0 && isUntimed) throw noTimes(path);
    history.addFrame(pads);
    await options.onFrame(frameNumber, pads);
    if (history.frameCount % PROGRESS_FRAMES === 0)
      options.onProgress(`Reading: ${history.frameCount} frames${shareText}`);
  }
  if (history.pads.length === 0) throw new TaxelkitError('NO_FRAMES', `${path} holds no frame with taxels`);
  const framesPerPad = history.frameCount / history.pads.length;
  if (history.durationSec === 0 && framesPerPad > 1) throw noTimes(path);
  return history;
}
