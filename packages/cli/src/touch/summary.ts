import type { PadHistory, TouchHistory } from './touch-history.js';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function describePad({ wasJudged, contactCount, slipCount, peakLoad, unit }: PadHistory): string {
  if (!wasJudged) return 'too few readings to find its zero';
  const peak = peakLoad.toFixed(unit === 'N' ? 2 : 0);
  return `${counted(contactCount, 'contact')}, ${counted(slipCount, 'slip')}, peak load ${peak} ${unit}`;
}

export function summaryLines({ frameCount, leftOutCount, durationSec, pads }: TouchHistory): string[] {
  const leftOut = leftOutCount > 0 ? `; ${leftOutCount} more could not be read` : '';
  const heading = `${counted(frameCount, 'frame')} in ${durationSec.toFixed(2)} s${leftOut}`;
  return [heading, ...pads.map((pad) => `${pad.name}: ${describePad(pad)}`)];
}
