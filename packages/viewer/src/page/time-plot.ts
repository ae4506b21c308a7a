import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { element, themeColour } from './dom.js';

const WINDOW_SEC = 10;
const USUAL_HEIGHT_PX = 170;
/** A longer pause is drawn as a gap, not bridged by a line. */
const GAP_SEC = 1.5;

export interface Curve {
  label: string;
  colour: string;
  dash?: number[];
  /** The colour of the area under the line. */
  fill?: string;
  /** No line: the plot's whole height has the colour while the value is 1, and none while it is 0. */
  isBand?: boolean;
}

function borderStyleFor(dash: Curve['dash']): string {
  if (dash === undefined) return 'solid';
  return dash[0] === 2 ? 'dotted' : 'dashed';
}

/** A curve's name beside a sample of its line, for a list of the class `curve-values`. */
export function curveTerm({ label, colour, dash, isBand = false }: Curve): HTMLElement {
  const sample = element('span', isBand ? { class: 'band' } : {});
  sample.style.borderTopColor = colour;
  sample.style.borderTopStyle = borderStyleFor(dash);
  return element('dt', { class: 'quiet' }, sample, label);
}

function toSeries({ colour, dash, fill, isBand = false }: Curve): uPlot.Series {
  const points = { show: false };
  if (!isBand) return { stroke: colour, dash, fill, width: 2, points };
  return { scale: 'band', fill: colour, width: 0, paths: uPlot.paths.stepped?.({ align: 1 }), points };
}

/** The last ten seconds of a few values. */
export class TimePlot {
  readonly element = element('div', { role: 'img', 'aria-label': `The last ${WINDOW_SEC} seconds` });
  /** The axis reaches at least this far, so that noise looks as small as it is. */
  leastTop = 0;
  /** The axis begins here or below. */
  highestBottom = Infinity;
  readonly #plot: uPlot;
  #timesSec: number[] = [];
  #values: (number | null)[][];

  constructor(curves: readonly Curve[], heightPx = USUAL_HEIGHT_PX) {
    this.#values = curves.map(() => []);
    const line = { stroke: () => themeColour('line'), width: 1 };
    const axis = {
      stroke: () => themeColour('quiet'),
      grid: line,
      ticks: { show: false },
      font: '12px system-ui, sans-serif',
    };
    const options: uPlot.Options = {
      width: 0,
      height: heightPx,
      pxAlign: false,
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: [-WINDOW_SEC, 0] },
        y: { range: (_plot, min, max) => this.#rangeFor(min, max) },
        band: { range: [0, 1] },
      },
      axes: [
        {
          ...axis,
          size: 24,
          values: (_plot, ticks) => ticks.map((tick) => (tick === 0 ? 'now' : `${tick} s`)),
        },
        { ...axis, size: 52 },
      ],
      series: [{}, ...curves.map(toSeries)],
    };
    this.#plot = new uPlot(options, [[], ...this.#values], this.element);
    const fitWidth = (): void => this.#plot.setSize({ width: this.element.clientWidth, height: heightPx });
    new ResizeObserver(fitWidth).observe(this.element);
  }

  add(nowMs: number, values: readonly number[]): void {
    const nowSec = nowMs / 1000;
    const lastSec = this.#timesSec.at(-1) ?? nowSec;
    if (nowSec - lastSec > GAP_SEC) this.#append(lastSec, []);
    this.#append(nowSec, values);
    const expiredCount = this.#timesSec.findIndex((timeSec) => timeSec >= nowSec - WINDOW_SEC);
    for (const list of [this.#timesSec, ...this.#values]) list.splice(0, expiredCount);
  }

  clear(): void {
    this.#timesSec = [];
    this.#values = this.#values.map(() => []);
  }

  draw(nowMs: number): void {
    const relativeTimesSec = this.#timesSec.map((timeSec) => timeSec - nowMs / 1000);
    this.#plot.setData([relativeTimesSec, ...this.#values]);
  }

  #rangeFor(min: number, max: number): uPlot.Range.MinMax {
    const bottom = Math.min(min, this.highestBottom);
    const top = Math.max(max, this.leastTop);
    return uPlot.rangeNum(bottom, top, 0.1, true);
  }

  #append(timeSec: number, values: readonly number[]): void {
    this.#timesSec.push(timeSec);
    this.#values.forEach((list, index) => {
      const value = values[index];
      // uPlot draws null as a gap.
      list.push(value !== undefined && Number.isFinite(value) ? value : null);
    });
  }
}
