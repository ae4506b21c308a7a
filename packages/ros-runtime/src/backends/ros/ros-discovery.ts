import type { Discovery, NodeDetails, OfferedQos } from '../../graph/discovery.js';
import { DURABILITY_CODES, RELIABILITY_CODES, type RclNamesAndTypes, type RclNode } from './rclnodejs-api.js';

const typeNames = (listed: RclNamesAndTypes): Map<string, string> =>
  new Map(listed.map(({ name, types }) => [name, types[0] ?? '']));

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

  nodes(): string[] {
    return this.#node
      .getNodeNamesAndNamespaces()
      .map(({ name, namespace }) => `${namespace.replace(/\/$/, '')}/${name}`);
  }

  nodeDetails(node: string): NodeDetails {
    if (!this.nodes().includes(node)) return { publishing: [], subscribing: [], services: [] };
    const split = node.lastIndexOf('/');
    const where = [node.slice(split + 1), node.slice(0, split) || '/'] as const;
    return {
      publishing: [...typeNames(this.#node.getPublisherNamesAndTypesByNode(...where)).keys()],
      subscribing: [...typeNames(this.#node.getSubscriptionNamesAndTypesByNode(...where)).keys()],
      services: [...typeNames(this.#node.getServiceNamesAndTypesByNode(...where)).keys()],
    };
  }

  offeredQos(topic: string): OfferedQos[] {
    return this.#node.getPublishersInfoByTopic(topic).map(({ qos_profile: { reliability, durability } }) => ({
      reliability: reliability === RELIABILITY_CODES.reliable ? 'reliable' : 'best_effort',
      durability: durability === DURABILITY_CODES.transient_local ? 'transient_local' : 'volatile',
    }));
  }
}
