import { element, setText } from '../../dom.js';
import { curveTerm, TimePlot, type Curve } from '../../time-plot.js';

const HEIGHT_PX = 215;
/** In any unit, the noise of an open gripper is smaller than this. */
const LEAST_TOP = 3;

/** Okabe and Ito's colours, and a different dash for each. */
const GRIP: Curve = { label: 'Grip force', colour: '#2b95d6', fill: '#2b95d622' };
export const SIMULATED_CURVES: Curve[] = [
  GRIP,
  { label: 'Least that holds', colour: '#009e73', dash: [2, 4] },
  { label: 'Crushes at', colour: '#d55e00', dash: [8, 5] },
];
export const MEASURED_CURVES: Curve[] = [
  GRIP,
  { label: 'Target', colour: '#009e73', dash: [2, 4] },
  { label: 'Cap', colour: '#d55e00', dash: [8, 5] },
];

export function formatForce(force: number | null, unit: string): string {
  if (force === null) return '–';
  return `${force.toFixed(unit === 'N' ? 1 : 0)} ${unit}`;
}

/** A few forces, as numbers and as curves. */
export class ForceChart {
  readonly element: HTMLElement;
  readonly #plot: TimePlot;
  readonly #values: HTMLElement[] = [];
  #texts: string[] = [];

  constructor(curves: readonly Curve[]) {
    this.#plot = new TimePlot(curves, HEIGHT_PX);
    this.#plot.leastTop = LEAST_TOP;
    this.#plot.highestBottom = 0;
    const list = element('dl', { class: 'curve-values' });
    for (const curve of curves) {
      const value = element('dd');
      this.#values.push(value);
      list.append(element('div', {}, curveTerm(curve), value));
    }
    this.element = element('div', { class: 'stack forces' }, list, this.#plot.element);
  }

  /** A force that is null is left out. */
  add(nowMs: number, forces: readonly (number | null)[], unit: string): void {
    this.#texts = forces.map((force) => formatForce(force, unit));
    const plotted = forces.map((force) => force ?? NaN);
    this.#plot.add(nowMs, plotted);
  }

  draw(nowMs: number): void {
    for (const [index, value] of this.#values.entries()) setText(value, this.#texts[index] ?? '–');
    this.#plot.draw(nowMs);
  }
}
