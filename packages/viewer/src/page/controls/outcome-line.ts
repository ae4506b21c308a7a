import { element, setText } from '../dom.js';
import type { RosbridgeClient } from '../rosbridge-client.js';

/** Longer than the slowest service, a calibration, takes. */
const CALL_TIMEOUT_MS = 30_000;

interface Outcome {
  success?: boolean;
  message?: string;
}

/** Calls a panel's services, and shows what the device answered to the last one. */
export class OutcomeLine {
  readonly element = element('p', { class: 'outcome quiet', role: 'status' });

  constructor(readonly ros: RosbridgeClient) {}

  show(text: string, hasFailed = false): void {
    this.element.classList.toggle('failed', hasFailed);
    setText(this.element, text);
  }

  /** Gives the response, or undefined if it failed. */
  async call<Response extends object = Outcome>(
    label: string,
    service: string,
    request: object = {},
  ): Promise<Response | undefined> {
    const response = await this.ros
      .call<Response & Outcome>(service, request, CALL_TIMEOUT_MS)
      .catch((error: unknown): Outcome => ({ success: false, message: (error as Error).message }));
    const { success = true, message = '' } = response;
    const heading = success ? label : `${label} failed`;
    this.show(`${heading}: ${message || 'done'}`, !success);
    return success ? (response as Response) : undefined;
  }

  /** Like `call`, for a service whose response only says whether it worked. */
  async succeeds(label: string, service: string, request: object = {}): Promise<boolean> {
    const response = await this.call(label, service, request);
    return response !== undefined;
  }

  /** A button that is disabled while its action runs. With a warning, it asks the user first. */
  button(label: string, act: () => Promise<unknown>, warning?: string): HTMLButtonElement {
    const button = element('button', { type: 'button' }, label);
    button.addEventListener('click', () => {
      if (warning !== undefined && !confirm(warning)) return;
      button.disabled = true;
      this.show(`${label}…`);
      void act().finally(() => {
        button.disabled = false;
      });
    });
    return button;
  }
}
