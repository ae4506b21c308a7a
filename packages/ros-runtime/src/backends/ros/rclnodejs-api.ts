// The part of rclnodejs that we use. It is optional, and its own typings are incomplete until it has been built
// against a ROS installation, so they cannot be part of our build.

/** What rclnodejs needs of a message class when the topic carries raw CDR. */
export type RclTypeClass = (() => void) & {
  type(): { pkgName: string; subFolder: string; interfaceName: string };
};

export const RELIABILITY_CODES = { reliable: 1, best_effort: 2 } as const;
export const DURABILITY_CODES = { transient_local: 1, volatile: 2 } as const;

export type RclNamesAndTypes = { name: string; types: string[] }[];

export interface RclPublisher {
  publish(cdr: Buffer): void;
  readonly subscriptionCount: number;
  waitForAllAcked(timeoutNs: bigint): boolean;
}

export interface RclSubscription {
  readonly handle: object;
  isDestroyed(): boolean;
}

/** rclnodejs's binary. A later version may lack this function, since it is not among the documented ones. */
export interface RclAddon {
  rclTakeRaw?(subscriptionHandle: object): Buffer | undefined;
}

export interface RclClient {
  isServiceServerAvailable(): boolean;
  sendRequestAsync(request: unknown, options: { signal: AbortSignal }): Promise<unknown>;
}

export interface RclServerGoal {
  readonly request: { toPlainObject(useTypedArrays: boolean): unknown };
  readonly isCancelRequested: boolean;
  publishFeedback(feedback: unknown): unknown;
  succeed(): void;
  abort(): void;
  canceled(): void;
}

export interface RclActionClient {
  isActionServerAvailable(): boolean;
  sendGoal(
    goal: unknown,
    onFeedback: (feedback: unknown) => void,
  ): Promise<{
    readonly status: number;
    isAccepted(): boolean;
    cancelGoal(): Promise<unknown>;
    getResult(): Promise<unknown>;
  }>;
  destroy(): unknown;
}

export interface RclNode {
  createPublisher(type: RclTypeClass, topic: string, options: { qos: object }): RclPublisher;
  destroyPublisher(publisher: RclPublisher): void;
  createSubscription(
    type: RclTypeClass,
    topic: string,
    options: { qos: object; isRaw: true },
    onCdr: (cdr: Buffer) => void,
  ): RclSubscription;
  destroySubscription(subscription: RclSubscription): void;
  createService(typeName: string, service: string, handle: (request: unknown) => Promise<unknown>): object;
  destroyService(service: object): void;
  createClient(typeName: string, service: string): RclClient;
  destroyClient(client: RclClient): void;
  getLogger(): Record<'debug' | 'info' | 'warn' | 'error' | 'fatal', (text: string) => void>;
  countPublishers(topic: string): number;
  countSubscribers(topic: string): number;
  spin(timeoutMs: number): void;
  getTopicNamesAndTypes(): RclNamesAndTypes;
  getServiceNamesAndTypes(): RclNamesAndTypes;
  getNodeNamesAndNamespaces(): { name: string; namespace: string }[];
  getPublisherNamesAndTypesByNode(name: string, namespace: string): RclNamesAndTypes;
  getSubscriptionNamesAndTypesByNode(name: string, namespace: string): RclNamesAndTypes;
  getServiceNamesAndTypesByNode(name: string, namespace: string): RclNamesAndTypes;
  getPublishersInfoByTopic(
    topic: string,
  ): { qos_profile: { reliability: number; durability: number; depth?: number } }[];
}

export interface RclContext {
  shutdown(): void;
}

export interface Rclnodejs {
  Context: new () => RclContext;
  Node: new (
    name: string,
    namespace: string,
    context: RclContext,
    options: { enableRosout: boolean; startParameterServices?: boolean },
  ) => RclNode;
  QoS: new (history: number, depth: number, reliability: number, durability: number) => object;
  ActionClient: new (node: RclNode, typeName: string, action: string) => RclActionClient;
  ActionServer: new (
    node: RclNode,
    typeName: string,
    action: string,
    execute: (goal: RclServerGoal) => Promise<unknown>,
    acceptGoal: undefined,
    onAccepted: undefined,
    acceptCancel: (goal: RclServerGoal) => number,
  ) => { destroy(): void };
  init(context: RclContext, argv: string[]): Promise<void>;
  removeSignalHandlers(): void;
  /** Loads the generated class of a type, generating it first if it can. */
  require(typeName: string): unknown;
}
