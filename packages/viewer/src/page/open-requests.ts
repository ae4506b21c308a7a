import type { Outcome } from './outcome.js';

/** With these codes the server has stopped waiting for a service, which may still do what it was asked. */
const CODES_OF_UNKNOWN_OUTCOME = ['SERVICE_TIMEOUT', 'STOPPED'];

/** A rosbridge message from the server. */
export interface Incoming {
  op?: string;
  id?: string;
  topic?: string;
  msg?: unknown;
  level?: string;
  result?: boolean;
  values?: unknown;
  code?: string;
  now_ms?: number;
}

/** Undefined for a message that answers no request. */
function outcomeOf({ op, level, result, values, msg, code = '' }: Incoming): Outcome<unknown> | undefined {
  if (op === 'clock') return { kind: 'done', response: undefined };
  if (op === 'status' && level === 'error') return { kind: 'failed', reason: String(msg) };
  if (op !== 'service_response') return undefined;
  if (result === true) return { kind: 'done', response: values };
  return { kind: CODES_OF_UNKNOWN_OUTCOME.includes(code) ? 'unknown' : 'failed', reason: String(values) };
}

/** The requests that have been sent, and wait for the server's answer. */
export class OpenRequests {
  readonly #settlers = new Map<string, (outcome: Outcome<unknown>) => void>();

  wait(id: string, timeoutMs: number): Promise<Outcome<unknown>> {
    return new Promise((resolve) => {
      const settle = (outcome: Outcome<unknown>): void => {
        clearTimeout(timeout);
        this.#settlers.delete(id);
        resolve(outcome);
      };
      const timeout = setTimeout(() => settle({ kind: 'unknown', reason: 'No answer came' }), timeoutMs);
      this.#settlers.set(id, settle);
    });
  }

  receive(incoming: Incoming): void {
    const outcome = outcomeOf(incoming);
    if (outcome !== undefined) this.#settlers.get(incoming.id ?? '')?.(outcome);
  }

  /** The server may have carried out any of the requests before the connection ended. */
  abandon(): void {
    for (const settle of this.#settlers.values())
      settle({ kind: 'unknown', reason: 'The connection was lost before an answer came' });
  }
}
