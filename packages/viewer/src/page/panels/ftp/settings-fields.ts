import { JOINT_NAMES } from '@taxelkit/inspire-core/joints';
import type { HandSettings } from '@taxelkit/inspire-hand-msgs';
import { element } from '../../dom.js';
import type { AsJson } from '../../rosbridge-client.js';

const BAUD_RATES = ['115200', '57600', '19200', '921600'];
const OCTET = '(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
/** In a request, this leaves one joint's value alone. For the other settings, 0 or an empty text does. */
const KEEP_JOINT = -1;

/** One input, and the value that the hand has for it. */
class Field {
  storedText = '';

  constructor(readonly input: HTMLInputElement | HTMLSelectElement) {}

  get isEdited(): boolean {
    return this.input.value !== this.storedText;
  }

  /** An edit stays in the input. Returns whether the hand's value has changed. */
  showStored(text: string): boolean {
    if (text === this.storedText) return false;
    if (!this.isEdited) this.input.value = text;
    this.storedText = text;
    return true;
  }

  editedNumberOr(unedited: number): number {
    return this.isEdited ? Number(this.input.value) : unedited;
  }
}

function wholeNumber(label: string, min: number, max: number): Field {
  const range = { min: String(min), max: String(max) };
  return new Field(element('input', { type: 'number', ...range, required: '', 'aria-label': label }));
}

const labelled = (text: string, { input }: Field): HTMLElement =>
  element('label', { class: 'quiet' }, text, input);

/** The inputs for a hand's settings. Each shows what the hand has, until the user edits it. */
export class SettingsFields {
  readonly element: HTMLFieldSetElement;
  readonly #id = wholeNumber('ID', 1, 254);
  readonly #baud = new Field(element('select', {}, ...BAUD_RATES.map((rate) => element('option', {}, rate))));
  readonly #ip = new Field(
    element('input', {
      pattern: `${OCTET}(\\.${OCTET}){3}`,
      title: 'Four numbers from 0 to 255, with dots',
      size: '15',
      required: '',
    }),
  );
  readonly #speeds = JOINT_NAMES.map((name) => wholeNumber(`Power-on speed of ${name}`, 0, 1000));
  readonly #forces = JOINT_NAMES.map((name) => wholeNumber(`Power-on force of ${name}`, 0, 3000));
  readonly #all = [this.#id, this.#baud, this.#ip, ...this.#speeds, ...this.#forces];
  readonly #addresses = new Map([
    ['ID', this.#id],
    ['Baud rate', this.#baud],
    ['IP address', this.#ip],
  ]);

  constructor() {
    const headings = ['After power-on', 'speed', 'force limit, g'].map((text) => element('th', {}, text));
    const rows = JOINT_NAMES.map((name, joint) =>
      element(
        'tr',
        {},
        element('td', {}, name.replace('_', ' ')),
        element('td', {}, this.#speeds[joint]?.input ?? ''),
        element('td', {}, this.#forces[joint]?.input ?? ''),
      ),
    );
    const addresses = [...this.#addresses].map(([label, field]) => labelled(label, field));
    this.element = element(
      'fieldset',
      { class: 'stack' },
      element('div', { class: 'buttons' }, ...addresses),
      element('table', { class: 'power-on quiet' }, element('tr', {}, ...headings), ...rows),
    );
    // A list starts at its first option, which would count as an edit.
    this.undoEdits();
  }

  get hasEdits(): boolean {
    return this.#all.some(({ isEdited }) => isEdited);
  }

  /** A request that leaves alone all that was not edited, because another client may just have changed it. */
  get edits(): AsJson<HandSettings> {
    return {
      hand_id: this.#id.editedNumberOr(0),
      baud_rate: this.#baud.editedNumberOr(0),
      ip: this.#ip.isEdited ? this.#ip.input.value : '',
      power_on_speeds: this.#speeds.map((field) => field.editedNumberOr(KEEP_JOINT)),
      power_on_forces: this.#forces.map((field) => field.editedNumberOr(KEEP_JOINT)),
    };
  }

  /** The edits that change where the hand answers, in words. */
  describeAddressEdits(): string[] {
    return [...this.#addresses]
      .filter(([, { isEdited }]) => isEdited)
      .map(([label, { storedText, input }]) => `${label} from ${storedText} to ${input.value}`);
  }

  /** The browser points at the first edit that is out of range. */
  reportValidity(): boolean {
    return this.#all.every(({ isEdited, input }) => !isEdited || input.reportValidity());
  }

  /** Returns whether any of the hand's values differs from the last reading. A 0 is an ID or a rate that it did not tell. */
  showStored({ hand_id, baud_rate, ip, power_on_speeds, power_on_forces }: AsJson<HandSettings>): boolean {
    const changes = [
      this.#id.showStored(String(hand_id || '')),
      this.#baud.showStored(String(baud_rate || '')),
      this.#ip.showStored(ip),
      ...this.#speeds.map((field, joint) => field.showStored(String(power_on_speeds[joint] ?? ''))),
      ...this.#forces.map((field, joint) => field.showStored(String(power_on_forces[joint] ?? ''))),
    ];
    return changes.includes(true);
  }

  undoEdits(): void {
    for (const { input, storedText } of this.#all) input.value = storedText;
  }

  markEdits(): void {
    for (const { input, isEdited } of this.#all) input.classList.toggle('edited', isEdited);
  }
}
