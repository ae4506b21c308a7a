import { keepScrollKeys } from '../../controls/scroll-keys.js';
import { Slider } from '../../controls/slider.js';
import { element, setText } from '../../dom.js';
import { formatForce } from './force-chart.js';

const FORCE_RANGE_NEWTONS = { min: 1, max: 18, step: 0.5, keyStep: 0.5 };
const FIRST_FORCE_NEWTONS = 10;

/** The switch between the reflex and a fixed force, and the slider for that force. */
export class GripChoice {
  readonly #reflex: HTMLInputElement;
  readonly #fixed: HTMLInputElement;
  readonly #slider: Slider;
  readonly #force = element('span');
  readonly element: HTMLElement;

  constructor(
    groupName: string,
    onSwitch: (pressedMs: number) => void,
    onForce: (pressedMs: number) => void,
  ) {
    this.#slider = new Slider('Force in newtons', FORCE_RANGE_NEWTONS, (_newtons, pressedMs) =>
      onForce(pressedMs),
    );
    this.#slider.value = FIRST_FORCE_NEWTONS;
    this.#reflex = element('input', { type: 'radio', name: groupName, checked: '' });
    this.#fixed = element('input', { type: 'radio', name: groupName });
    this.element = element(
      'div',
      { class: 'grip-choice', role: 'group', 'aria-label': 'What sets the grip', hidden: '' },
      element('label', {}, this.#reflex, 'Reflex'),
      element('label', {}, this.#fixed, 'Fixed force'),
      element('div', {}, this.#slider.element, this.#force),
    );
    for (const radio of [this.#reflex, this.#fixed]) {
      keepScrollKeys(radio);
      radio.addEventListener('change', ({ timeStamp }) => onSwitch(timeStamp));
    }
  }

  get isFixed(): boolean {
    return this.#fixed.checked;
  }

  get forceNewtons(): number {
    return this.#slider.value;
  }

  /** Moves the switch without calling back. */
  show(isFixed: boolean): void {
    this.#fixed.checked = isFixed;
    this.#reflex.checked = !isFixed;
  }

  draw(): void {
    this.#slider.isEnabled = this.isFixed;
    setText(this.#force, formatForce(this.forceNewtons, 'N'));
  }
}
