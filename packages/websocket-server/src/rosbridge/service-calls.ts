import { TaxelkitError } from '@taxelkit/foundation';
import type { MessageInit, MessageType } from '@taxelkit/ros-interfaces';
import { codecFor, fromJsonValue, toExactJsonValue, type RosNode } from '@taxelkit/ros-runtime/internal';
import type { z } from 'zod';
import type { ClientCalls } from '../gateway/client-calls.js';
import type { Gateway } from '../gateway/gateway.js';
import type { callSchema } from './operations.js';
import { createParameterCalls } from './rosapi-parameters.js';
import { createRosapi, rosapiName } from './rosapi.js';

/** What a client gets that asks for no timeout: every wait has a limit. */
const LONGEST_TIMEOUT_MS = 3_600_000;

export type ServiceCaller = (request: z.output<typeof callSchema>) => Promise<unknown>;

/** `args` is an object, or a list in the order of the fields. */
function byName(args: unknown, type: MessageType): unknown {
  if (!Array.isArray(args)) return args ?? {};
  const fields = codecFor(type).definitions[0]?.definitions ?? [];
  if (args.length > fields.length)
    throw new TaxelkitError('MESSAGE_INVALID', `${type.typeName} has only ${fields.length} fields`);
  return Object.fromEntries(fields.slice(0, args.length).map(({ name }, index) => [name, args[index]]));
}

/** The request or goal that `args` stands for. */
export function readArguments(node: RosNode, type: MessageType, args: unknown): MessageInit<unknown> {
  return fromJsonValue(type, byName(args, type), node.clock.now());
}

/** Undefined for the server's default. */
function toTimeoutMs(timeoutSec: number | null | undefined): number | undefined {
  if (typeof timeoutSec !== 'number') return undefined;
  return timeoutSec > 0 ? Math.min(timeoutSec * 1000, LONGEST_TIMEOUT_MS) : LONGEST_TIMEOUT_MS;
}

/** Gives a function that makes one client's call and returns the answer as JSON. */
export function createServiceCaller(gateway: Gateway, calls: ClientCalls): ServiceCaller {
  const { node, rules } = gateway;
  const graphCalls = createRosapi(node, rules);
  const parameterCalls = createParameterCalls(gateway, calls);
  return async ({ service: name, args, timeout: timeoutSec }) => {
    const timeoutMs = toTimeoutMs(timeoutSec);
    const shortName = rosapiName(name);
    const graphCall = graphCalls.get(shortName ?? '');
    if (graphCall !== undefined) {
      const argument = Object.values(args ?? {}).find((value) => typeof value === 'string');
      return graphCall(argument ?? '');
    }
    const parameterCall = parameterCalls.get(shortName ?? '');
    if (parameterCall !== undefined) return parameterCall(args, timeoutMs);
    if (shortName !== undefined && !node.graph.services().has(node.names.resolve(name))) {
      const offered = [...graphCalls.keys(), ...parameterCalls.keys()].join(', ');
      throw new TaxelkitError(
        'SERVICE_UNKNOWN',
        `There is no service /rosapi/${shortName}. Of /rosapi, this server answers: ${offered}`,
      );
    }
    const response = await calls.callService(name, (type) => readArguments(node, type, args), timeoutMs);
    return toExactJsonValue(response);
  };
}
