import type { ReadHandSettingsResponse } from '@taxelkit/inspire-hand-msgs';
import { OutcomeLine } from '../../controls/outcome-line.js';
import { element } from '../../dom.js';
import { HAND_WITHOUT_SUCCESS } from '../../hand-joints.js';
import type { AsJson, RosbridgeClient } from '../../rosbridge-client.js';
import { SettingsFields } from './settings-fields.js';

/** A restart, a reset or another client can change the settings, and no topic tells of that. */
const READ_PERIOD_MS = 2000;
const CHANGED = 'A restart, a reset or another client has changed the settings. The form now shows them';
const SILENT = 'The hand did not tell its settings';
const CALIBRATION = 'The hand will open, and must then touch nothing for 6 s. Go on?';
const RESET =
  'This resets the ID, the baud rate and perhaps the IP address, so the hand may no longer answer. Go on?';

type Reading = 'same' | 'changed' | 'silent' | 'overtaken';

/** The hand's stored settings. It reads them while it is open, and writes only what the user has edited. */
export class SettingsForm {
  readonly element: HTMLDetailsElement;
  readonly #base: string;
  readonly #outcome: OutcomeLine;
  readonly #fields = new SettingsFields();
  readonly #buttons: HTMLFieldSetElement;
  /** False until the settings have been read, and again when the hand is silent. */
  #isKnown = false;
  #hasEverRead = false;
  #isBusy = false;
  #readCount = 0;
  #nextReadMs = 0;

  constructor(base: string, ros: RosbridgeClient) {
    this.#base = base;
    this.#outcome = new OutcomeLine(ros, HAND_WITHOUT_SUCCESS);
    const button = (
      label: string,
      act: (pressedMs: number) => Promise<unknown>,
      warning?: string,
    ): HTMLElement =>
      this.#outcome.button(label, (pressedMs) => this.#whileBusy(() => act(pressedMs)), warning);
    this.#buttons = element(
      'fieldset',
      { class: 'buttons' },
      button('Read', () => this.#readAfresh()),
      button('Write', (pressedMs) => this.#write(pressedMs)),
      button('Save', (pressedMs) => this.#save(pressedMs)),
      button(
        'Calibrate',
        (pressedMs) => this.#outcome.command('Calibrate', `${base}/calibrate`, pressedMs),
        CALIBRATION,
      ),
      button(
        'Factory reset',
        (pressedMs) => this.#change('Factory reset', 'factory_reset', pressedMs),
        RESET,
      ),
    );
    this.element = element(
      'details',
      { class: 'fold' },
      element('summary', {}, 'Settings'),
      element('div', { class: 'stack' }, this.#fields.element, this.#buttons, this.#outcome.element),
    );
  }

  draw(isStale: boolean, nowMs: number): void {
    const isWatching = this.element.open && !isStale;
    if (!isWatching) {
      this.#isKnown = false;
      this.#nextReadMs = 0;
    }
    this.#fields.element.disabled = !this.#isKnown || this.#isBusy;
    this.#buttons.disabled = isStale || this.#isBusy;
    this.#fields.markEdits();
    if (isWatching && !this.#isBusy && nowMs >= this.#nextReadMs) void this.#watch();
  }

  async #whileBusy(act: () => Promise<unknown>): Promise<void> {
    this.#isBusy = true;
    // A reading that is under way would take this action's own changes for those of another client.
    this.#readCount += 1;
    await act();
    this.#isBusy = false;
  }

  async #watch(): Promise<void> {
    this.#nextReadMs = Infinity;
    const reading = await this.#read();
    this.#nextReadMs = performance.now() + READ_PERIOD_MS;
    if (reading === 'changed') this.#outcome.show(CHANGED, 'unknown');
  }

  async #read(): Promise<Reading> {
    this.#readCount += 1;
    const ownCount = this.#readCount;
    const answer = await this.#outcome.ros.read<AsJson<ReadHandSettingsResponse>>(
      `${this.#base}/read_settings`,
    );
    if (ownCount !== this.#readCount) return 'overtaken';
    this.#isKnown = answer?.success === true;
    if (answer?.success !== true) return 'silent';
    const hasChanged = this.#fields.showStored(answer.settings) && this.#hasEverRead;
    this.#hasEverRead = true;
    return hasChanged ? 'changed' : 'same';
  }

  async #readAfresh(): Promise<void> {
    const reading = await this.#read();
    if (reading === 'silent') {
      this.#refuse('Read', SILENT);
      return;
    }
    this.#fields.undoEdits();
    this.#outcome.show('Read: done');
  }

  #refuse(label: string, reason: string): void {
    this.#outcome.report(label, { kind: 'failed', reason });
  }

  /** The outcome is shown only after a new reading, so that it never stands beside old values. */
  async #change(label: string, service: string, pressedMs: number, request: object = {}): Promise<void> {
    const outcome = await this.#outcome.ask(`${this.#base}/${service}`, pressedMs, request);
    await this.#read();
    if (outcome.kind === 'done') this.#fields.undoEdits();
    this.#outcome.report(label, outcome);
  }

  /** Undefined if there is something to write. */
  #whyNotWrite(): string | undefined {
    if (!this.#isKnown) return 'the settings have not been read';
    if (!this.#fields.hasEdits) return 'no value was edited';
    return this.#fields.reportValidity() ? undefined : 'a value is out of range';
  }

  async #write(clickedMs: number): Promise<void> {
    const obstacle = this.#whyNotWrite();
    if (obstacle !== undefined) {
      this.#outcome.show(`Nothing was written: ${obstacle}`, 'failed');
      return;
    }
    const addressEdits = this.#fields.describeAddressEdits();
    const needsConsent = addressEdits.length > 0;
    const question = `This changes: ${addressEdits.join(', ')}. After saving and a restart, the hand will answer only there. Go on?`;
    if (needsConsent && !confirm(question)) {
      this.#outcome.show('Nothing was written');
      return;
    }
    const pressedMs = needsConsent ? performance.now() : clickedMs;
    await this.#change('Write', 'write_settings', pressedMs, { settings: this.#fields.edits });
  }

  /** The hand saves what it has, so that must be what the user saw when pressing. */
  async #save(pressedMs: number): Promise<void> {
    const reading = await this.#read();
    if (reading === 'changed') this.#refuse('Save', CHANGED);
    else if (reading !== 'same') this.#refuse('Save', SILENT);
    else if (this.#fields.hasEdits) this.#refuse('Save', 'Write your changes first, or Read to undo them');
    else await this.#change('Save', 'save', pressedMs);
  }
}
