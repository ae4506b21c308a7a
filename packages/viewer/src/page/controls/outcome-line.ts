import { element, setText } from '../dom.js';
import type { Outcome } from '../outcome.js';
import type { PressTime, RosbridgeClient } from '../rosbridge-client.js';
import './controls.css';
import { onPress } from './on-press.js';

interface Answer {
  success?: boolean;
  message?: string;
}

/** Sends a panel's commands, and shows what became of the last one. */
export class OutcomeLine {
  readonly element = element('p', { class: 'outcome quiet', role: 'status' });
  readonly #kindWithoutSuccess: 'failed' | 'unknown';

  /** `kindWithoutSuccess` is what it means when these services answer `success: false`. */
  constructor(
    readonly ros: RosbridgeClient,
    kindWithoutSuccess: 'failed' | 'unknown' = 'failed',
  ) {
    this.#kindWithoutSuccess = kindWithoutSuccess;
  }

  show(text: string, kind: Outcome['kind'] = 'done'): void {
    this.element.classList.toggle('failed', kind === 'failed');
    this.element.classList.toggle('unknown', kind === 'unknown');
    setText(this.element, text);
  }

  /** Shows the outcome, and returns whether the command was carried out. */
  report(label: string, outcome: Outcome): boolean {
    if (outcome.kind === 'done') this.show(`${label}: ${outcome.response}`);
    else if (outcome.kind === 'failed') this.show(`${label} failed: ${outcome.reason}`, 'failed');
    else this.show(`${label}: the page does not know if it was carried out. ${outcome.reason}`, 'unknown');
    return outcome.kind === 'done';
  }

  /** Calls a service without showing the outcome. */
  async ask(service: string, pressed: PressTime, request: object = {}): Promise<Outcome> {
    const outcome = await this.ros.command<Answer>(service, request, pressed);
    if (outcome.kind !== 'done') return outcome;
    const { success, message = '' } = outcome.response;
    if (success === false) return { kind: this.#kindWithoutSuccess, reason: message };
    // A response without `success` only proves that the service got the request.
    return { kind: 'done', response: message || (success === true ? 'done' : 'sent') };
  }

  /** Calls a service, shows the outcome, and returns whether the command was carried out. */
  async command(label: string, service: string, pressed: PressTime, request: object = {}): Promise<boolean> {
    return this.report(label, await this.ask(service, pressed, request));
  }

  /** A button that is disabled while its action runs. With a warning, it asks the user first. */
  button(label: string, act: (pressedMs: number) => Promise<unknown>, warning?: string): HTMLButtonElement {
    const button = element('button', { type: 'button' }, label);
    onPress(button, (clickedMs) => {
      if (warning !== undefined && !confirm(warning)) return;
      const pressedMs = warning === undefined ? clickedMs : performance.now();
      button.disabled = true;
      this.show(`${label}…`);
      void act(pressedMs).finally(() => {
        button.disabled = false;
      });
    });
    return button;
  }
}
