import { JOINT_NAMES } from '@taxelkit/inspire-core/joints';
import { element } from '../../dom.js';
import { TimePlot } from '../../time-plot.js';

const QUANTITIES = {
  angle_act: 'Angle',
  pos_act: 'Position',
  force_act: 'Force, g',
  current: 'Current, mA',
  temperature: 'Temperature, °C',
  err: 'Error bits',
  status: 'Status',
};
/** Okabe and Ito's colours, which differ with any colour vision. */
const COLOURS = ['#e69f00', '#56b4e9', '#009e73', '#0072b2', '#d55e00', '#cc79a7'];

export type Readings = Record<keyof typeof QUANTITIES, number[]>;

/** One quantity of all six joints over time. */
export class Curves {
  readonly #choice = element(
    'select',
    { 'aria-label': 'Quantity' },
    ...Object.entries(QUANTITIES).map(([value, label]) => element('option', { value }, label)),
  );
  readonly #plot = new TimePlot(JOINT_NAMES.map((label, joint) => ({ label, colour: COLOURS[joint] ?? '' })));
  readonly element: HTMLDetailsElement;

  constructor() {
    this.#choice.addEventListener('change', () => this.#plot.clear());
    const keys = JOINT_NAMES.map((name, joint) => {
      const key = element('span', { class: 'curve-key quiet' }, name.replace('_', ' '));
      key.style.borderColor = COLOURS[joint] ?? '';
      return key;
    });
    this.element = element(
      'details',
      { class: 'fold' },
      element('summary', {}, 'Curves'),
      element('div', { class: 'buttons' }, this.#choice, ...keys),
      this.#plot.element,
    );
  }

  add(nowMs: number, readings: Readings): void {
    this.#plot.add(nowMs, readings[this.#choice.value as keyof Readings]);
  }

  draw(nowMs: number): void {
    if (this.element.open) this.#plot.draw(nowMs);
  }
}
