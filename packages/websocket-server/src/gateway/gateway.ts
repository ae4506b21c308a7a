import { typesOf } from '@taxelkit/device-kit/internal';
import { DEVICES } from '@taxelkit/devices';
import type { InterfaceType } from '@taxelkit/ros-interfaces/internal';
import type { RosNode } from '@taxelkit/ros-runtime';
import * as standardMessages from '@taxelkit/standard-msgs';
import * as ownMessages from '@taxelkit/taxelkit-msgs';
import { AccessRules, type AccessSettings } from './access-rules.js';
import { Guard, type ClientLimits } from './guard.js';
import { SharedPublishers } from './shared-publishers.js';
import { SharedSubscriptions } from './shared-subscriptions.js';

const KNOWN_TYPES = [
  ...Object.values<InterfaceType>({ ...standardMessages, ...ownMessages }),
  ...typesOf(DEVICES),
];

export type GatewaySettings = AccessSettings & ClientLimits & { call_timeout_ms: number };

/** What a client calls one of its subscriptions or advertisements. In rosbridge it may give none. */
export type RequestId = string | number | bigint | undefined;

/** What all clients share, whichever protocol they speak. */
export interface Gateway {
  node: RosNode;
  settings: GatewaySettings;
  /** For listings. Requests go through `guard`. */
  rules: AccessRules;
  guard: Guard;
  subscriptions: SharedSubscriptions;
  publishers: SharedPublishers;
}

export function createGateway(node: RosNode, settings: GatewaySettings, isLoopbackOnly: boolean): Gateway {
  // On ROS the installed definitions count, because standard messages differ between distributions.
  if (node.backendKind === 'embedded') {
    for (const type of KNOWN_TYPES) node.types.add(type);
  }
  const rules = new AccessRules(settings, isLoopbackOnly);
  return {
    node,
    settings,
    rules,
    guard: new Guard(node, rules, settings),
    subscriptions: new SharedSubscriptions(node),
    publishers: new SharedPublishers(node),
  };
}
