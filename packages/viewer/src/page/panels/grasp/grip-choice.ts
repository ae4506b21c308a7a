import { element, setText } from '../../dom.js';
import { formatForce } from './force-chart.js';

const FORCE_SLIDER = { min: '1', max: '18', step: '0.5', value: '10' };

/** The switch between the reflex and a fixed force, and the slider for that force. */
export class GripChoice {
  readonly #reflex: HTMLInputElement;
  readonly #fixed: HTMLInputElement;
  readonly #slider = element('input', { type: 'range', 'aria-label': 'Force in newtons', ...FORCE_SLIDER });
  readonly #force = element('span');
  readonly element: HTMLElement;

  constructor(groupName: string, onSwitch: () => void, onForce: () => void) {
    this.#reflex = element('input', { type: 'radio', name: groupName, checked: '' });
    this.#fixed = element('input', { type: 'radio', name: groupName });
    this.element = element(
      'div',
      { class: 'grip-choice', role: 'group', 'aria-label': 'What sets the grip', hidden: '' },
      element('label', {}, this.#reflex, 'Reflex'),
      element('label', {}, this.#fixed, 'Fixed force'),
      element('div', {}, this.#slider, this.#force),
    );
    for (const radio of [this.#reflex, this.#fixed]) radio.addEventListener('change', onSwitch);
    this.#slider.addEventListener('input', onForce);
  }

  get isFixed(): boolean {
    return this.#fixed.checked;
  }

  get forceNewtons(): number {
    return this.#slider.valueAsNumber;
  }

  /** Moves the switch without calling back. */
  show(isFixed: boolean): void {
    this.#fixed.checked = isFixed;
    this.#reflex.checked = !isFixed;
  }

  draw(): void {
    this.#slider.disabled = !this.isFixed;
    setText(this.#force, formatForce(this.forceNewtons, 'N'));
  }
}
