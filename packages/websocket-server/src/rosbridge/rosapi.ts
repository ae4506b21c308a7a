// The calls with which clients look around. We answer them ourselves, showing only what the access rules allow.
import {
  BUILTIN_MESSAGES,
  parseDefinition,
  qualifyTypeName,
  type MessageType,
} from '@taxelkit/ros-interfaces/internal';
import type { NodeDetails, RosNode } from '@taxelkit/ros-runtime/internal';
import type { AccessRules } from '../gateway/access-rules.js';
import { ROSOUT } from '../gateway/topic-type.js';

/** The part after `/rosapi/`, if the service is there. */
export function rosapiName(service: string): string | undefined {
  return /^\/?rosapi\/(.*)$/.exec(service)?.[1];
}

/** Each call takes at most one argument, and it is text. */
export type RosapiCall = (argument: string) => object;

function typedefs({ typeName, definition }: MessageType): object {
  const shortName = (name = ''): string => (BUILTIN_MESSAGES[name] ?? name).replace(/\/(msg|srv)\//, '/');
  const described = parseDefinition(typeName, definition).map(({ name, definitions }) => {
    const fields = definitions.filter((field) => field.isConstant !== true);
    const constants = definitions.filter((field) => field.isConstant === true);
    return {
      type: shortName(name),
      fieldnames: fields.map((field) => field.name),
      fieldtypes: fields.map((field) => shortName(field.type)),
      fieldarraylen: fields.map((field) => (field.isArray === true ? (field.arrayLength ?? 0) : -1)),
      examples: fields.map((field) => String(field.defaultValue ?? '')),
      constnames: constants.map((field) => field.name),
      constvalues: constants.map((field) => String(field.value)),
    };
  });
  return { typedefs: described };
}

/** The calls by their name below `/rosapi/`. */
export function createRosapi(
  { graph, types, names, clock }: RosNode,
  rules: AccessRules,
): ReadonlyMap<string, RosapiCall> {
  const isVisible = (topic: string): boolean =>
    rules.allows('subscribe', topic) || rules.allows('publish', topic);

  const topics = (): Map<string, string> =>
    new Map([[ROSOUT.topic, ROSOUT.typeName], ...[...graph.topics()].filter(([topic]) => isVisible(topic))]);
  const services = (): Map<string, string> =>
    new Map([...graph.services()].filter(([service]) => rules.allows('call', service)));
  const withType = (listed: Map<string, string>, typeName: string): string[] =>
    [...listed.keys()].filter((name) => listed.get(name) === typeName);
  const details = (node: string): NodeDetails => {
    const { publishing, subscribing, services: served } = graph.nodeDetails(node);
    return {
      publishing: publishing.filter(isVisible),
      subscribing: subscribing.filter(isVisible),
      services: served.filter((name) => rules.allows('call', name)),
    };
  };
  const nodesWith = (role: keyof NodeDetails, name: string): string[] =>
    graph.nodes().filter((node) => details(node)[role].includes(names.resolve(name)));
  const definitionOf = (typeName: string): string | undefined => {
    try {
      return types.message(typeName).definition;
    } catch {
      return undefined;
    }
  };

  const calls: Record<string, RosapiCall> = {
    topics: () => {
      const listed = topics();
      return { topics: [...listed.keys()], types: [...listed.values()] };
    },
    topics_and_raw_types: () => {
      // One definition that cannot be read would fail a client's whole list.
      const listed = [...topics()].filter(([, typeName]) => definitionOf(typeName) !== undefined);
      return {
        topics: listed.map(([topic]) => topic),
        types: listed.map(([, typeName]) => typeName),
        typedefs_full_text: listed.map(([, typeName]) => definitionOf(typeName)),
      };
    },
    topic_type: (topic) => ({ type: topics().get(names.resolve(topic)) ?? '' }),
    topics_for_type: (type) => ({ topics: withType(topics(), qualifyTypeName(type)) }),
    services: () => ({ services: [...services().keys()] }),
    service_type: (service) => ({ type: services().get(names.resolve(service)) ?? '' }),
    services_for_type: (type) => ({ services: withType(services(), qualifyTypeName(type, 'srv')) }),
    nodes: () => ({ nodes: graph.nodes() }),
    action_servers: () => ({
      action_servers: [...graph.actions().keys()].filter((action) => rules.allows('send a goal to', action)),
    }),
    node_details: details,
    publishers: (topic) => ({ publishers: nodesWith('publishing', topic) }),
    subscribers: (topic) => ({ subscribers: nodesWith('subscribing', topic) }),
    message_details: (type) => typedefs(types.message(type)),
    service_request_details: (type) => typedefs(types.service(type).request),
    service_response_details: (type) => typedefs(types.service(type).response),
    get_time: () => {
      const { sec, nanosec } = clock.now();
      return { time: { sec, nanosec, secs: sec, nsecs: nanosec } };
    },
    get_ros_version: () => ({ version: 2, distro: process.env.ROS_DISTRO ?? '' }),
  };
  return new Map(Object.entries(calls));
}
