import { TaxelkitError } from '@taxelkit/foundation';
import type { MessageInit, MessageType } from '@taxelkit/ros-interfaces';
import type { Client } from '../server/client.js';
import type { Action } from './access-rules.js';
import type { Gateway } from './gateway.js';

/** The service calls and goals that one client is waiting for. */
export class ClientCalls {
  readonly #gateway: Gateway;
  readonly #client: Client;
  #openCount = 0;

  constructor(gateway: Gateway, client: Client) {
    this.#gateway = gateway;
    this.#client = client;
  }

  /** Gives the response. `toRequest` throws for a request that does not fit the type. */
  callService(
    name: string,
    toRequest: (type: MessageType) => MessageInit<unknown>,
    timeoutMs = this.#gateway.settings.call_timeout_ms,
  ): Promise<unknown> {
    const { node } = this.#gateway;
    const { closedSignal: signal, arrival } = this.#client;
    return this.open('call', name, (service) => {
      const typeName = node.graph.services().get(service);
      if (typeName === undefined)
        throw new TaxelkitError('SERVICE_UNKNOWN', `There is no service ${service}`);
      const type = node.types.service(typeName);
      const request = toRequest(type.request);
      return node.callService(type, name, request, { timeoutMs, signal, arrival });
    });
  }

  /** Runs `begin` under the guards. It counts towards `max_open_calls` until its promise settles. */
  async open<Result>(
    action: Action,
    name: string,
    begin: (resolvedName: string) => Promise<Result>,
  ): Promise<Result> {
    const { guard } = this.#gateway;
    const outcome = guard.admit(action, name, (resolvedName) => {
      guard.requireRoom('max_open_calls', this.#openCount);
      return begin(resolvedName);
    });
    this.#openCount += 1;
    try {
      return await outcome;
    } finally {
      this.#openCount -= 1;
    }
  }
}
