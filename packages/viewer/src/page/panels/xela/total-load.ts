import type { TouchFeed } from '../../controls/touch-feed.js';
import { element, setText } from '../../dom.js';
import { curveTerm, TimePlot, type Curve } from '../../time-plot.js';
import { formatMeasure } from './format-measure.js';
import type { Skin } from './skin.js';

/** Okabe and Ito's colours, and a different dash for each. More pads than these share one curve. */
const PAD_LINES = [
  { colour: '#2b95d6' },
  { colour: '#e69f00', dash: [8, 5] },
  { colour: '#cc79a7', dash: [2, 4] },
];
const BANDS: Curve[] = [
  { label: 'In contact', colour: '#009e732b', isBand: true },
  { label: 'Slip', colour: '#ff3b3059', isBand: true },
];

/** The pressure on each pad, summed over its taxels, with the times of contact and slip behind it. */
export class TotalLoad {
  readonly element: HTMLElement;
  readonly #skin: Skin;
  readonly #hasCurveForEachPad: boolean;
  readonly #plot: TimePlot;
  readonly #valueCells: HTMLElement[] = [];
  readonly #bandKeys = element(
    'dl',
    { class: 'curve-values band-keys' },
    ...BANDS.map((band) => element('div', {}, curveTerm(band), element('dd'))),
  );
  readonly #processorHint = element(
    'p',
    { class: 'quiet' },
    'To mark contact and slip, run touch_processor_node too.',
  );
  #loads: number[] = [];

  constructor(skin: Skin) {
    this.#skin = skin;
    const { padNames } = skin;
    this.#hasCurveForEachPad = padNames.length <= PAD_LINES.length;
    const labels = this.#hasCurveForEachPad ? padNames : [`All ${padNames.length} pads`];
    const curves = PAD_LINES.flatMap((line, index) => {
      const label = labels.at(index);
      return label === undefined ? [] : [{ ...line, label }];
    });
    this.#plot = new TimePlot([...BANDS, ...curves]);
    this.#plot.leastTop = skin.scale.normal / 5;
    this.#plot.highestBottom = 0;

    const list = element('dl', { class: 'curve-values' });
    for (const curve of curves) {
      const cell = element('dd');
      this.#valueCells.push(cell);
      list.append(element('div', {}, curveTerm(curve), cell));
    }
    const footer = element('div', { class: 'plot-footer' }, this.#bandKeys, this.#processorHint);
    this.element = element('div', { class: 'stack' }, list, this.#plot.element, footer);
  }

  add(nowMs: number, touch: TouchFeed): void {
    const padLoads = this.#skin.padLoads();
    const wholeLoad = padLoads.reduce((sum, load) => sum + load, 0);
    this.#loads = this.#hasCurveForEachPad ? padLoads : [wholeLoad];
    this.#plot.add(nowMs, [Number(touch.isInContact), Number(touch.isSlipping), ...this.#loads]);
  }

  clear(): void {
    this.#plot.clear();
  }

  draw(nowMs: number, touch: TouchFeed): void {
    const { decimals, unit } = this.#skin.scale;
    for (const [index, cell] of this.#valueCells.entries())
      setText(cell, formatMeasure(this.#loads.at(index) ?? NaN, decimals, unit));
    this.#bandKeys.hidden = !touch.isLive;
    this.#processorHint.hidden = touch.isLive;
    this.#plot.draw(nowMs);
  }
}
