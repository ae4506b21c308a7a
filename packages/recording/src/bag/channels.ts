import { readFileSync } from 'node:fs';
import { typesOf } from '@taxelkit/device-kit/internal';
import { DEVICES } from '@taxelkit/devices';
import {
  composeDefinition,
  qualifyTypeName,
  type InterfaceType,
  type MessageType,
} from '@taxelkit/ros-interfaces/internal';
import { findInterfaceFile } from '@taxelkit/ros-runtime/internal';
import * as standardMessages from '@taxelkit/standard-msgs';
import * as ownMessages from '@taxelkit/taxelkit-msgs';
import type { BagTopic } from './part.js';
import { parseOfferedQos } from './recorded-qos.js';

const BUILT_IN_TYPES = [
  ...Object.values<InterfaceType>({ ...standardMessages, ...ownMessages }),
  ...typesOf(DEVICES),
].filter((type) => 'definition' in type);

/** What both storage formats say about a topic. */
export interface StoredChannel {
  topic: string;
  typeName: string;
  encoding: string;
  /** Undefined unless the file has one in `ros2msg` form. */
  definition: string | undefined;
  offeredQos: string;
}

function installedDefinition(typeName: string): string {
  const readSource = (name: string): string => readFileSync(findInterfaceFile(name), 'utf8');
  return composeDefinition(typeName, readSource(typeName), readSource);
}

/** Bags without definitions come from Humble or before. So our types, which are Humble's, go before the installed ones. */
function knownDefinition(typeName: string): string {
  const builtIn = BUILT_IN_TYPES.find((type) => type.typeName === typeName);
  return builtIn?.definition ?? installedDefinition(typeName);
}

function typeOf(stored: StoredChannel): MessageType | undefined {
  if (stored.encoding !== 'cdr') return undefined;
  try {
    const typeName = qualifyTypeName(stored.typeName);
    const definition = stored.definition ?? knownDefinition(typeName);
    // For service and action events, `ros2 bag record` stores the service's or action's own definition.
    if (/^---/m.test(definition)) return undefined;
    // A replayed message is never built from defaults.
    return { typeName, definition, defaults: () => ({}) };
  } catch {
    return undefined;
  }
}

export function describeChannel(stored: StoredChannel): BagTopic {
  const { topic, typeName, offeredQos } = stored;
  return { topic, typeName, type: typeOf(stored), publishers: parseOfferedQos(offeredQos) };
}

export const describeUnknownType = (typeName: string): string =>
  `the file does not describe it as a ROS 2 message, and no sourced ROS has its type ${JSON.stringify(typeName)}`;
