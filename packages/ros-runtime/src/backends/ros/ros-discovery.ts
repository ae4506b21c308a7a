import type { Discovery, NodeDetails, OfferedQos } from '../../graph/discovery.js';
import { isLateName } from './late-commands.js';
import { DURABILITY_CODES, RELIABILITY_CODES, type RclNamesAndTypes, type RclNode } from './rclnodejs-api.js';

const typeNames = (listed: RclNamesAndTypes): Map<string, string> =>
  // An action's own topics and services are left out, so that it can be reached only as an action.
  new Map(
    listed
      .filter(({ name }) => !name.includes('/_action/') && !isLateName(name))
      .map(({ name, types }) => [name, types[0] ?? '']),
  );

export class RosDiscovery implements Discovery {
  readonly #node: RclNode;

  constructor(node: RclNode) {
    this.#node = node;
  }

  topics(): Map<string, string> {
    return typeNames(this.#node.getTopicNamesAndTypes());
  }

  services(): Map<string, string> {
    return typeNames(this.#node.getServiceNamesAndTypes());
  }

  actions(): Map<string, string> {
    const feedbackTopics = this.#node
      .getTopicNamesAndTypes()
      .filter(({ name }) => name.endsWith('/_action/feedback'));
    return new Map(
      feedbackTopics.map(({ name, types }) => [
        name.replace(/\/_action\/feedback$/, ''),
        types[0]?.replace(/_FeedbackMessage$/, '') ?? '',
      ]),
    );
  }

  nodes(): string[] {
    return this.#node
      .getNodeNamesAndNamespaces()
      .map(({ name, namespace }) => `${namespace.replace(/\/$/, '')}/${name}`);
  }

  nodeDetails(node: string): NodeDetails {
    if (!this.nodes().includes(node)) return { publishing: [], subscribing: [], services: [] };
    const split = node.lastIndexOf('/');
    const name = node.slice(split + 1);
    const namespace = node.slice(0, split) || '/';
    const namesOf = (listed: RclNamesAndTypes): string[] => [...typeNames(listed).keys()];
    return {
      publishing: namesOf(this.#node.getPublisherNamesAndTypesByNode(name, namespace)),
      subscribing: namesOf(this.#node.getSubscriptionNamesAndTypesByNode(name, namespace)),
      services: namesOf(this.#node.getServiceNamesAndTypesByNode(name, namespace)),
    };
  }

  offeredQos(topic: string): OfferedQos[] {
    return this.#node
      .getPublishersInfoByTopic(topic)
      .map(({ qos_profile: { reliability, durability, depth = 0 } }) => ({
        reliability: reliability === RELIABILITY_CODES.reliable ? 'reliable' : 'best_effort',
        durability: durability === DURABILITY_CODES.transient_local ? 'transient_local' : 'volatile',
        ...(depth > 0 && { depth }),
      }));
  }
}
