import { element, setText } from '../../dom.js';
import { curveTerm, TimePlot, type Curve } from '../../time-plot.js';
import type { Skin } from './skin.js';

/** Okabe and Ito's colours, and a different dash for each. */
const CURVES: Curve[] = [
  { label: 'Shear x', colour: '#e69f00', dash: [8, 5] },
  { label: 'Shear y', colour: '#cc79a7', dash: [2, 4] },
  { label: 'Pressure', colour: '#2b95d6' },
];

function format(value: number, decimals: number, unit: string): string {
  if (Number.isNaN(value)) return 'not measured';
  // Adding 0 turns a rounded -0 into 0.
  const rounded = Number(value.toFixed(decimals)) + 0;
  return `${rounded.toFixed(decimals)} ${unit}`;
}

/** The picked taxel: its name, its values and their last seconds. */
export class TaxelDetail {
  readonly plot = new TimePlot(CURVES);
  readonly #name = element('h3', { 'aria-live': 'polite' });
  readonly #loads = CURVES.map(() => element('dd'));
  readonly #temperature = element('dd');
  readonly element = element(
    'div',
    {},
    this.#name,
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
    const loadTexts = skin.load(picked).map((value) => format(value, decimals, unit));
    setText(this.#name, skin.layout.taxels[picked]?.name ?? '');
    for (const [axis, text] of loadTexts.entries()) {
      const node = this.#loads[axis];
      if (node !== undefined) setText(node, text);
    }
    setText(this.#temperature, format(skin.temperatureCelsius(picked), 1, '°C'));
    this.plot.draw(nowMs);
  }
}
