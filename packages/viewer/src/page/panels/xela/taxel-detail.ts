import { element, setText } from '../../dom.js';
import { curveTerm, TimePlot, type Curve } from '../../time-plot.js';
import { formatMeasure } from './format-measure.js';
import type { Skin } from './skin.js';

/** Okabe and Ito's colours, and a different dash for each. */
const CURVES: Curve[] = [
  { label: 'Shear x', colour: '#e69f00', dash: [8, 5] },
  { label: 'Shear y', colour: '#cc79a7', dash: [2, 4] },
  { label: 'Pressure', colour: '#2b95d6' },
];

/** The picked taxel: its values and their last seconds. */
export class TaxelDetail {
  readonly plot = new TimePlot(CURVES);
  readonly #loads = CURVES.map(() => element('dd'));
  readonly #temperature = element('dd');
  readonly element = element(
    'div',
    { class: 'stack' },
    element(
      'dl',
      { class: 'curve-values' },
      ...CURVES.map((curve, axis) => element('div', {}, curveTerm(curve), this.#loads[axis] ?? '')),
      element('div', {}, element('dt', { class: 'quiet' }, 'Temperature'), this.#temperature),
    ),
    this.plot.element,
  );

  draw(skin: Skin, picked: number, nowMs: number): void {
    const { decimals, unit } = skin.scale;
    const loadTexts = skin.load(picked).map((value) => formatMeasure(value, decimals, unit));
    for (const [axis, text] of loadTexts.entries()) {
      const node = this.#loads[axis];
      if (node !== undefined) setText(node, text);
    }
    setText(this.#temperature, formatMeasure(skin.temperatureCelsius(picked), 1, '°C'));
    this.plot.draw(nowMs);
  }
}
