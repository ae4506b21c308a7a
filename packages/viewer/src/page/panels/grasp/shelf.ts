import { onPress } from '../../controls/on-press.js';
import { element } from '../../dom.js';

/** A button for each thing that the simulator has. Pressing the chosen one again gives a fresh one. */
export class Shelf {
  readonly element = element('div', {
    class: 'buttons shelf',
    role: 'group',
    'aria-label': 'Choose a thing',
  });
  readonly #onChoose: (name: string, pressedMs: number) => void;
  #buttons = new Map<string, HTMLButtonElement>();

  constructor(onChoose: (name: string, pressedMs: number) => void) {
    this.#onChoose = onChoose;
  }

  draw(names: readonly string[], chosenName: string): void {
    const hasSameNames = [...this.#buttons.keys()].join('\n') === names.join('\n');
    if (!hasSameNames) {
      this.#buttons = new Map(names.map((name) => [name, this.#createButton(name)]));
      this.element.replaceChildren(...this.#buttons.values());
    }
    for (const [name, button] of this.#buttons) button.ariaPressed = String(name === chosenName);
  }

  #createButton(name: string): HTMLButtonElement {
    const button = element('button', { type: 'button' }, name.replaceAll('_', ' '));
    onPress(button, (pressedMs) => this.#onChoose(name, pressedMs));
    return button;
  }
}
