import * as inspireMessages from '@taxelkit/inspire-hand-msgs';
import * as armMessages from '@taxelkit/interbotix-xs-msgs';
import type { InterfaceType } from '@taxelkit/ros-interfaces';
import type { RosNode } from '@taxelkit/ros-runtime';
import * as standardMessages from '@taxelkit/standard-msgs';
import * as ownMessages from '@taxelkit/taxelkit-msgs';
import * as xelaMessages from '@taxelkit/xela-taxel-msgs';
import type { Client } from '../server/client.js';
import type { SecureWebSocketServer } from '../server/server.js';
import { AccessRules, type AccessSettings } from './access-rules.js';
import { Goals } from './goals.js';
import { envelopeSchema } from './operations.js';
import { createServiceCaller } from './service-calls.js';
import { Session, type Bridge } from './session.js';
import { SharedTopics } from './shared-topics.js';

const MESSAGE_PACKAGES = [standardMessages, xelaMessages, inspireMessages, armMessages, ownMessages];

export type RosbridgeSettings = AccessSettings & Bridge['limits'] & { call_timeout_ms: number };

/** Registers rosbridge v2 as a handler of the server. */
export function attachRosbridge(
  server: SecureWebSocketServer,
  node: RosNode,
  settings: RosbridgeSettings,
): void {
  // On ROS the installed definitions count, because standard messages differ between distributions.
  if (node.backendKind === 'embedded') {
    for (const type of MESSAGE_PACKAGES.flatMap((types) => Object.values<InterfaceType>(types)))
      node.types.add(type);
  }
  const rules = new AccessRules(settings, server.isLoopbackOnly);
  const callService = createServiceCaller(node, rules, settings.call_timeout_ms);
  const bridge: Bridge = {
    node,
    rules,
    callService,
    goals: new Goals(node, rules),
    topics: new SharedTopics(node),
    limits: settings,
  };
  const sessions = new WeakMap<Client, Session>();
  server.handle(envelopeSchema, (envelope, client) => {
    const session = sessions.get(client) ?? new Session(bridge, client);
    sessions.set(client, session);
    session.handle(envelope);
  });
}
