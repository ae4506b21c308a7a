import { silentLogger } from '@taxelkit/foundation/internal';
import { decodeFrame, XelaClient, type DecodeResult, type Drop, type XelaFrame } from '@taxelkit/xela-core';

/** From the first message on. Before it, the client has limits of its own. */
const LISTEN_MS = 2000;
const VERSION = /"version"\s*:\s*"([^"]{1,40})"/;

/** What a short listen to xela_server brought. */
export interface Hearing {
  lastFrame?: XelaFrame;
  frameCount: number;
  /** From the first frame to the last. */
  spanMs: number;
  longestGapMs: number;
  /** By the jumps of the frame counter. */
  lostCount: number;
  /** Frames with the same raw values as the one before. */
  repeatCount: number;
  dropCount: number;
  firstDrop?: Drop;
  version?: string;
  /** What ended the connection early, or kept it from opening. */
  problem?: string;
  problemCode?: string;
}

function hasSameCounts(first: XelaFrame, second: XelaFrame): boolean {
  return first.modules.every(({ counts }, module) =>
    counts.every((count, index) => count === second.modules[module]?.counts[index]),
  );
}

function noteFrame(hearing: Hearing, frame: XelaFrame, gapMs: number): void {
  const { lastFrame } = hearing;
  hearing.lastFrame = frame;
  hearing.frameCount += 1;
  if (lastFrame === undefined) return;
  hearing.spanMs += gapMs;
  hearing.longestGapMs = Math.max(hearing.longestGapMs, gapMs);
  hearing.lostCount += Math.max(0, frame.message - lastFrame.message - 1);
  if (hasSameCounts(frame, lastFrame)) hearing.repeatCount += 1;
}

/** Connects once. The client has no way to send a message, so the server is only heard. */
export async function listenToServer(url: string, signal: AbortSignal): Promise<Hearing> {
  const hearing: Hearing = {
    frameCount: 0,
    spanMs: 0,
    longestGapMs: 0,
    lostCount: 0,
    repeatCount: 0,
    dropCount: 0,
  };
  const done = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  let lastFrameMs = NaN;
  const decode = (json: Buffer): DecodeResult => {
    timer ??= setTimeout(() => done.abort(), LISTEN_MS);
    hearing.version ??= VERSION.exec(json.toString())?.[1];
    return decodeFrame(json);
  };
  // The client warns when a connection has ended, and would then try again.
  const warn = (): void => {
    hearing.problem = client.status.detail.trim().replace(/\.$/, '');
    hearing.problemCode = client.status.code;
    done.abort();
  };
  const client: XelaClient = new XelaClient({
    url,
    decode,
    refusedAdvice: '',
    logger: { ...silentLogger, warn },
  });
  client.on('frame', (frame) => {
    const nowMs = performance.now();
    noteFrame(hearing, frame, nowMs - lastFrameMs);
    lastFrameMs = nowMs;
  });
  client.on('drop', (drop) => {
    hearing.firstDrop ??= drop;
    hearing.dropCount += 1;
  });
  await client.run(AbortSignal.any([signal, done.signal]));
  clearTimeout(timer);
  return hearing;
}
