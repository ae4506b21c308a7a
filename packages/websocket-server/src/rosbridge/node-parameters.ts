import { TaxelkitError } from '@taxelkit/foundation';
import type { MessageInit, MessageType } from '@taxelkit/ros-interfaces';
import {
  fromJsonValue,
  fromParameterValue,
  NOT_SET,
  toParameterValue,
  type ParameterValue,
} from '@taxelkit/ros-runtime/internal';
import type { ClientCalls } from '../gateway/client-calls.js';
import type { Gateway } from '../gateway/gateway.js';

/** One node's parameters. Each method is guarded as the node's service for it would be. */
export interface NodeParameters {
  list(): Promise<string[]>;
  /** Undefined for a parameter that is not set. */
  get(name: string): Promise<unknown>;
  /** Undefined deletes it. */
  set(name: string, value: unknown): Promise<void>;
}

export function parametersOfNode(
  { node, rules }: Gateway,
  calls: ClientCalls,
  nodeName: string,
  timeoutMs: number | undefined,
): NodeParameters {
  const call = <Response>(service: string, request: () => object): Promise<Response> => {
    const toRequest = (type: MessageType): MessageInit<unknown> =>
      fromJsonValue(type, request(), node.clock.now());
    return calls.callService(`${nodeName}/${service}`, toRequest, timeoutMs) as Promise<Response>;
  };
  const read = async (name: string): Promise<ParameterValue> => {
    const { values } = await call<{ values: ParameterValue[] }>('get_parameters', () => ({ names: [name] }));
    return values[0] ?? { type: NOT_SET };
  };
  const mayCall = (service: string): boolean =>
    rules.allows('call', node.names.resolve(`${nodeName}/${service}`));

  return {
    async list() {
      const { result } = await call<{ result: { names: string[] } }>('list_parameters', () => ({}));
      return result.names;
    },
    get: async (name) => fromParameterValue(await read(name)),
    async set(name, value) {
      const mayLookUpType = mayCall('set_parameters') && mayCall('get_parameters');
      const present = mayLookUpType ? await read(name) : { type: NOT_SET };
      const { results } = await call<{ results: { successful: boolean; reason: string }[] }>(
        'set_parameters',
        () => {
          const wanted = value === undefined ? { type: NOT_SET } : toParameterValue(value, present.type);
          return { parameters: [{ name, value: wanted }] };
        },
      );
      const [result] = results;
      if (result?.successful === true) return;
      throw new TaxelkitError('PARAMETER_REFUSED', `${nodeName} refused ${name}: ${result?.reason ?? ''}`);
    },
  };
}
