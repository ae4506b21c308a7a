// The calls of /rosapi that reach parameters. A name has the form /node:parameter, and a value is JSON inside a string.
import { describeError, TaxelkitError } from '@taxelkit/foundation/internal';
import { parseJson, stringifyJson } from '@taxelkit/ros-runtime';
import { z } from 'zod';
import type { ClientCalls } from '../gateway/client-calls.js';
import type { Gateway } from '../gateway/gateway.js';
import { parametersOfNode, type NodeParameters } from './node-parameters.js';

const LIST_SERVICE = '/list_parameters';
/** roslibpy waits 3 s for the list, and a node that does not answer must not cost the others' names. */
const LIST_TIMEOUT_MS = 2000;
/** More nodes are asked in turns, which stay within `max_open_calls`. */
const MAX_NODES_AT_ONCE = 32;

const nameSchema = z.string().max(512);
const getSchema = z.object({ name: nameSchema, default_value: z.string().nullish() });
const setSchema = z.object({ name: nameSchema, value: z.string() });

export type ParameterCall = (args: unknown, timeoutMs: number | undefined) => Promise<object>;

/** As a list, the arguments are the name and then a value. */
function withNames(args: unknown): unknown {
  if (!Array.isArray(args)) return args ?? {};
  const [name, value] = args as unknown[];
  return { name, value, default_value: value };
}

function readValue(json: string): unknown {
  try {
    return parseJson(json);
  } catch {
    throw new TaxelkitError('PARAMETER_INVALID', '"value" must hold JSON, so text needs quotes of its own');
  }
}

async function listNames(gateway: Gateway, calls: ClientCalls): Promise<string[]> {
  const { node, rules, settings } = gateway;
  const services = [...node.graph.services().keys()].filter((service) => service.endsWith(LIST_SERVICE));
  const servingNodes = services.map((service) => service.slice(0, -LIST_SERVICE.length));
  const unasked = servingNodes.filter((nodeName) => rules.allows('call', nodeName + LIST_SERVICE));

  const namesOf = async (nodeName: string): Promise<string[]> => {
    try {
      const names = await parametersOfNode(gateway, calls, nodeName, LIST_TIMEOUT_MS).list();
      return names.map((name) => `${nodeName}:${name}`);
    } catch (error) {
      const text = `Left the parameters of ${nodeName} out of a list: ${describeError(error)}`;
      node.warnings.warn('parameter list', text);
      return [];
    }
  };
  const names: string[][] = [];
  while (unasked.length > 0) {
    const turn = unasked.splice(0, Math.min(MAX_NODES_AT_ONCE, settings.max_open_calls));
    names.push(...(await Promise.all(turn.map(namesOf))));
  }
  return names.flat();
}

/** The calls by their name below `/rosapi/`. */
export function createParameterCalls(
  gateway: Gateway,
  calls: ClientCalls,
): ReadonlyMap<string, ParameterCall> {
  const locate = (fullName: string, timeoutMs?: number): { parameters: NodeParameters; name: string } => {
    const [, nodeName, name] = /^\/?([^:]+):(.+)$/.exec(fullName) ?? [];
    if (nodeName === undefined || name === undefined)
      throw new TaxelkitError('NAME_INVALID', "A parameter's name has the form /node:parameter");
    return { parameters: parametersOfNode(gateway, calls, `/${nodeName}`, timeoutMs), name };
  };
  const get = (fullName: string, timeoutMs?: number): Promise<unknown> => {
    const { parameters, name } = locate(fullName, timeoutMs);
    return parameters.get(name);
  };
  const set = async (fullName: string, value: unknown, timeoutMs?: number): Promise<object> => {
    const { parameters, name } = locate(fullName, timeoutMs);
    await parameters.set(name, value);
    return { successful: true, reason: '' };
  };

  const parameterCalls: Record<string, ParameterCall> = {
    get_param_names: async () => ({ names: await listNames(gateway, calls) }),
    async get_param(args, timeoutMs) {
      const { name, default_value: fallback } = getSchema.parse(withNames(args));
      const value = await get(name, timeoutMs);
      if (value !== undefined) return { value: stringifyJson(value), successful: true, reason: '' };
      if (fallback) return { value: fallback, successful: true, reason: '' };
      return { value: 'null', successful: false, reason: `${name} is not set` };
    },
    async has_param(args, timeoutMs) {
      const value = await get(getSchema.parse(withNames(args)).name, timeoutMs);
      return { exists: value !== undefined };
    },
    set_param(args, timeoutMs) {
      const { name, value } = setSchema.parse(withNames(args));
      return set(name, readValue(value), timeoutMs);
    },
    delete_param: (args, timeoutMs) => set(getSchema.parse(withNames(args)).name, undefined, timeoutMs),
  };
  return new Map(Object.entries(parameterCalls));
}
