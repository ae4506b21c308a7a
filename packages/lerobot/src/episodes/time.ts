// Times are whole nanoseconds, because a double cannot tell two of today's log times 200 ns apart.

export const NS_PER_SEC = 1_000_000_000n;

export const toNs = (seconds: number): bigint => BigInt(Math.round(seconds * 1e9));
export const toSec = (durationNs: bigint): number => Number(durationNs) / 1e9;
export const secondsText = (durationNs: bigint): string => `${toSec(durationNs).toFixed(3)} s`;

export const earliest = (timesNs: readonly bigint[]): bigint =>
  timesNs.reduce((first, second) => (second < first ? second : first));
export const latest = (timesNs: readonly bigint[]): bigint =>
  timesNs.reduce((first, second) => (second > first ? second : first));

/** The frames of one episode. */
export interface Grid {
  startNs: bigint;
  frameCount: number;
  fps: number;
}

/** Rounded down, so that no frame sees a message from after its true time. */
export const frameTimeNs = ({ startNs, fps }: Grid, frameIndex: number): bigint =>
  startNs + (BigInt(frameIndex) * NS_PER_SEC) / BigInt(fps);

/** Has every frame whose `frameTimeNs` is not after `endNs`. */
export function gridBetween(startNs: bigint, endNs: bigint, fps: number): Grid {
  const tooLateNs = endNs - startNs + 1n;
  const lastIndex = (tooLateNs * BigInt(fps) - 1n) / NS_PER_SEC;
  return { startNs, frameCount: Number(lastIndex) + 1, fps };
}
