import type { Slice } from './load-trace.js';
import { describePad } from './summary.js';
import type { PadHistory, TouchHistory } from './touch-history.js';

// All lengths are in pixels. Each pad has a lane: its title, its chart and its time axis.
const WIDTH = 900;
const LEGEND_HEIGHT = 30;
const CHART = { left: 76, top: 26, width: 800, height: 110 };
const LANE_HEIGHT = CHART.top + CHART.height + 26;
const FOOTER_HEIGHT = 24;
/** A slip of one frame in an hour must still show. */
const MIN_BAND_WIDTH = 1.5;
const TIME_STEPS = 10;
const LOAD_STEPS = 4;
const COLOURS = { load: '#14324f', contact: '#cfe5f7', slip: '#f59e42', grid: '#00000022', text: '#222222' };

export const SVG_START = '<svg xmlns="http://www.w3.org/2000/svg" class="taxelkit-touch"';

/** From a value to its place in the chart. */
type Scale = (value: number) => number;

const pixels = (length: number): string => String(Number(length.toFixed(1)));

function text(x: number, y: number, content: string, attributes = ''): string {
  const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return `<text x="${pixels(x)}" y="${pixels(y)}" ${attributes}>${escaped}</text>`;
}

/** Round values from 0, in up to `maxSteps` steps. The last one is at or above `maximum`. */
function axisTicks(maximum: number, maxSteps: number): number[] {
  const leastStep = maximum / maxSteps;
  const powerOfTen = 10 ** Math.floor(Math.log10(leastStep));
  const factor = [1, 2, 5].find((candidate) => candidate * powerOfTen >= leastStep) ?? 10;
  const step = factor * powerOfTen;
  const tickCount = Math.ceil(maximum / step) + 1;
  // Rounding turns 0.30000000000000004 into 0.3.
  return Array.from({ length: tickCount }, (_, index) => Number((index * step).toPrecision(6)));
}

/** A band for each unbroken stretch of marked slices. */
function bands(pad: PadHistory, kind: 'contact' | 'slip', xOf: Scale): string[] {
  const band = (startSec: number, endSec: number): string => {
    const width = Math.max(MIN_BAND_WIDTH, xOf(endSec) - xOf(startSec));
    const place = `x="${pixels(xOf(startSec))}" width="${pixels(width)}" height="${CHART.height}"`;
    return `<rect class="${kind}" ${place} fill="${COLOURS[kind]}"/>`;
  };
  const drawn: string[] = [];
  let openedSec: number | undefined;
  for (const { startSec, hasContact, hasSlip } of pad.trace.slices) {
    const isMarked = kind === 'contact' ? hasContact : hasSlip;
    if (isMarked) {
      openedSec ??= startSec;
    } else if (openedSec !== undefined) {
      drawn.push(band(openedSec, startSec));
      openedSec = undefined;
    }
  }
  if (openedSec !== undefined) drawn.push(band(openedSec, pad.elapsedSec));
  return drawn;
}

/** The line has a gap where the pad was not read. */
function loadLine(slices: readonly Slice[], xOf: Scale, yOf: Scale): string {
  let path = '';
  let isPenDown = false;
  for (const { startSec, lowestLoad, highestLoad } of slices) {
    if (Number.isNaN(lowestLoad)) {
      isPenDown = false;
      continue;
    }
    const command = isPenDown ? 'L' : 'M';
    path += `${command}${pixels(xOf(startSec))} ${pixels(yOf(lowestLoad))}`;
    if (highestLoad > lowestLoad) path += `V${pixels(yOf(highestLoad))}`;
    isPenDown = true;
  }
  return `<path class="load" d="${path}" fill="none" stroke="${COLOURS.load}" stroke-width="1.3" stroke-linejoin="round"/>`;
}

function lane(pad: PadHistory, index: number, durationSec: number): string[] {
  const hasPeak = pad.peakLoad > 0 && Number.isFinite(pad.peakLoad);
  const loadTicks = axisTicks(hasPeak ? pad.peakLoad : 1, LOAD_STEPS);
  const timeTicks = axisTicks(durationSec, TIME_STEPS).filter((tick) => tick <= durationSec);
  const topLoad = Math.max(...loadTicks);
  const xOf: Scale = (seconds) => (CHART.width * seconds) / durationSec;
  const yOf: Scale = (load) => CHART.height * (1 - load / topLoad);
  const gridLines = [
    ...loadTicks.map((load) => `M0 ${pixels(yOf(load))}h${CHART.width}`),
    ...timeTicks.map((seconds) => `M${pixels(xOf(seconds))} 0v${CHART.height + 4}`),
  ];
  const top = LEGEND_HEIGHT + index * LANE_HEIGHT + CHART.top;
  return [
    `<g transform="translate(${CHART.left} ${top})">`,
    text(0, -8, `${pad.name}: ${describePad(pad)}`, 'font-weight="bold"'),
    ...bands(pad, 'contact', xOf),
    ...bands(pad, 'slip', xOf),
    `<path d="${gridLines.join('')}" stroke="${COLOURS.grid}"/>`,
    loadLine(pad.trace.slices, xOf, yOf),
    ...loadTicks.map((load) => text(-6, yOf(load) + 4, String(load), 'text-anchor="end"')),
    ...timeTicks.map((seconds) =>
      text(xOf(seconds), CHART.height + 17, String(seconds), 'text-anchor="middle"'),
    ),
    text(-CHART.height / 2, -58, `Load (${pad.unit})`, 'text-anchor="middle" transform="rotate(-90)"'),
    '</g>',
  ];
}

function legend(): string[] {
  const entries = [
    { label: 'Normal load', colour: COLOURS.load, height: 2 },
    { label: 'Contact', colour: COLOURS.contact, height: 12 },
    { label: 'Slip', colour: COLOURS.slip, height: 12 },
  ];
  return entries.flatMap(({ label, colour, height }, index) => {
    const x = CHART.left + 130 * index;
    const swatch = `<rect x="${x}" y="${16 - height / 2}" width="22" height="${height}" fill="${colour}"/>`;
    return [swatch, text(x + 28, 20, label)];
  });
}

/** Each pad's normal load over time as an SVG picture, with contact and slip marked behind it. */
export function drawPlot({ pads, durationSec }: TouchHistory): string {
  const height = LEGEND_HEIGHT + pads.length * LANE_HEIGHT + FOOTER_HEIGHT;
  const size = `width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`;
  const shownSec = durationSec || 1;
  const lines = [
    `${SVG_START} ${size} font-family="sans-serif" font-size="12" fill="${COLOURS.text}">`,
    '<title>Load, contact and slip of each pad</title>',
    '<rect width="100%" height="100%" fill="white"/>',
    ...legend(),
    ...pads.flatMap((pad, index) => lane(pad, index, shownSec)),
    text(CHART.left + CHART.width / 2, height - 12, 'Time since the first frame (s)', 'text-anchor="middle"'),
    '</svg>',
  ];
  return `${lines.join('\n')}\n`;
}
