// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { ActionType } from '@taxelkit/ros-interfaces';
import { AdjustableTicker } from '@taxelkit/foundation';
import { DiagnosticStatus } from '@taxelkit/standard-msgs';
import { InterfaceType } from '@taxelkit/ros-interfaces';
import { Logger } from '@taxelkit/foundation';
import type { MessageDefinition } from '@foxglove/message-definition';
import { MessageInit } from '@taxelkit/ros-interfaces';
import { MessageType } from '@taxelkit/ros-interfaces';
import { ServiceType } from '@taxelkit/ros-interfaces';
import { SourceLookup } from '@taxelkit/ros-interfaces';
import { TaxelkitError } from '@taxelkit/foundation';
import { TickerOptions } from '@taxelkit/foundation';
import type { Time } from '@taxelkit/ros-interfaces';
import { WarningCounter } from '@taxelkit/foundation';
import { z } from 'zod';

export interface Arrival {
    arrivedMs: number;
}

export interface BackendChoice {
    kind: BackendKind;
    reason: string;
}

export type BackendKind = 'ros' | 'embedded';

interface BackendNode {
    callService(type: ServiceType, service: string, request: unknown, signal: AbortSignal, arrival?: Arrival): Promise<unknown>;
    createActionServer(type: ActionType, action: string, execute: GoalExecutor): Closable;
    createPublisher(type: MessageType, topic: string, qos: Qos, options?: {
        forwards: boolean;
    }): BackendPublisher;
    createService(type: ServiceType, service: string, handle: ServiceHandler, options?: ReceiverOptions): Closable;
    readonly discovery?: Discovery;
    sendGoal(type: ActionType, action: string, goal: unknown, channel: GoalChannel, arrival?: Arrival): Promise<GoalOutcome>;
    subscribe(type: MessageType, topic: string, qos: Qos, onCdr: CdrHandler, options?: ReceiverOptions): Closable;
    subscribeToAll?(type: MessageType, topic: string, onCdr: CdrHandler, lastLatchedOnly?: boolean): Closable;
    readonly writeLog: LogWriter;
}

interface BackendPublisher extends Closable {
    publish(cdr: Uint8Array, arrival?: Arrival): void;
    subscriptionCount(): number;
}

interface CallOptions {
    arrival?: Arrival;
    signal?: AbortSignal;
}

export class CdrCursor {
    constructor(cdr: Uint8Array);
    static canRead(cdr: Uint8Array): boolean;
    string(): string;
    take(size: number, count?: number): number;
    text(count: number, encoding: 'utf8' | 'base64'): string;
    uint32(): number;
    readonly view: DataView;
}

type CdrHandler = (cdr: Uint8Array, arrival: Arrival) => void;

export function cdrToJson(type: MessageType, cdr: Uint8Array): string;

export function chooseBackend(environment?: NodeJS.ProcessEnv): BackendChoice;

export interface Clock {
    now(): Time;
}

export interface Closable {
    close(): void;
}

export interface Codec<Message> {
    decode(cdr: Uint8Array): Message;
    readonly definitions: readonly MessageDefinition[];
    encode(message: MessageInit<Message>): Uint8Array;
}

export function codecFor<Message>(type: MessageType<Message>): Codec<Message>;

interface CommandOptions {
    judgesAge?: boolean;
    qos?: Partial<Qos>;
}

export function defineNode<Schema extends z.ZodObject, Handle>(definition: NodeDefinition<Schema, Handle>): NodeDefinition<Schema, Handle>;

export function describeParameters(schema: z.ZodType): ParameterDescription[];

export function diagnosticStatus(nodeFullName: string, part: string, health: Health): DiagnosticStatus;

export interface Discovery {
    actions(): Map<string, string>;
    nodeDetails(node: string): NodeDetails;
    nodes(): string[];
    offeredQos(topic: string): OfferedQos[];
    services(): Map<string, string>;
    topics(): Map<string, string>;
}

type Endpoint = {
    node: string;
    name: string;
} & ({
    kind: 'publishing' | 'subscribing';
    type: MessageType;
    qos: Qos;
} | {
    kind: 'services';
    type: ServiceType;
} | {
    kind: 'actions';
    type: ActionType;
});

export function findInterfaceFile(typeName: string): string;

export interface Following extends Closable {
    flush(): void;
}

export interface FollowOptions {
    depth?: number;
    lastLatchedOnly?: boolean;
    othersOnly?: boolean;
}

export interface Forwarder extends Closable {
    forward(cdr: Uint8Array, arrival: Arrival): void;
    subscriptionCount(): number;
    readonly topic: string;
}

export function fromJsonValue<Message>(type: MessageType<Message>, value: unknown, now: Time): MessageInit<Message>;

export function fromParameterValue(parameter: ParameterValue): unknown;

interface GoalChannel<Feedback = unknown> {
    cancelSignal: AbortSignal;
    onFeedback: (feedback: Feedback) => void;
}

interface GoalContext<Feedback> extends Arrival {
    sendFeedback: (feedback: MessageInit<Feedback>) => void;
    signal: AbortSignal;
}

type GoalExecutor = (goal: unknown, channel: GoalChannel, arrival: Arrival) => Promise<GoalOutcome>;

type GoalHandler<Goal, Result, Feedback> = (goal: Goal, context: GoalContext<Feedback>) => Promise<{
    hasSucceeded: boolean;
    result: MessageInit<Result>;
}>;

interface GoalOutcome<Result = unknown> {
    result: Result;
    status: 'succeeded' | 'canceled' | 'aborted';
}

export interface GuardNames {
    readonly names: readonly string[];
    readonly words: readonly string[];
}

export interface Health {
    hardwareId: string;
    level: HealthLevel;
    message: string;
    values: Readonly<Record<string, string | number | boolean>>;
}

export type HealthLevel = keyof typeof LEVEL_CODES;

export function helpText(input: NodeDefinition): string;

type Hook = () => unknown;

const LEVEL_CODES: {
    ok: 0;
    warn: 1;
    error: 2;
    stale: 3;
};

class Lifecycle {
    constructor(fail: (error: unknown) => void);
    readonly fail: (error: unknown) => void;
    onStart(hook: Hook): void;
    onStop(hook: Hook): void;
    start(): Promise<void>;
    stop(logger: Logger): Promise<void>;
    get stopSignal(): AbortSignal;
}

export function live<Schema extends z.ZodType<number | undefined>>(schema: Schema): Schema;

export function loadRclnodejs(): Rclnodejs;

class LocalGraph implements Discovery {
    actions(): Map<string, string>;
    addEndpoint(endpoint: Endpoint): Closable;
    addNode(node: string): void;
    latchedMessages(topic: string): Uint8Array[];
    nodeDetails(node: string): NodeDetails;
    nodes(): string[];
    notePublished(publisher: TopicEndpoint, cdr: Uint8Array): void;
    readonly observers: Set<PublishObserver>;
    offeredQos(topic: string): OfferedQos[];
    readonly othersOnlyReaders: Set<{
        topic: string;
        qos: OfferedQos;
    }>;
    readonly parameterStores: Map<string, ParameterStore>;
    publishedTopics(): Map<string, MessageType>;
    services(): Map<string, string>;
    subscribedTopics(): string[];
    topics(): Map<string, string>;
    uninterestedCount(input: TopicEndpoint): number;
}

const LOG_LEVELS: readonly ["debug", "info", "warn", "error", "fatal"];

type LogLevel = (typeof LOG_LEVELS)[number];

type LogWriter = (level: LogLevel, text: string) => void;

export interface NodeDefinition<Schema extends z.ZodObject = z.ZodObject, Handle = unknown> {
    readonly executable: string;
    readonly guards?: GuardNames;
    readonly name: string;
    readonly packageName?: string;
    readonly parameters: Schema;
    presetValues?(parameters: z.output<Schema>): Partial<z.input<Schema>>;
    setup(node: RosNode, parameters: z.output<Schema>): Handle | Promise<Handle>;
    readonly summary: string;
}

export interface NodeDetails {
    publishing: string[];
    services: string[];
    subscribing: string[];
}

class NodeNames {
    constructor(declaredName: string, rules: readonly RemapRule[]);
    readonly fullName: string;
    get loggerName(): string;
    matches(pattern: string): boolean;
    readonly name: string;
    readonly namespace: string;
    resolve(name: string): string;
}

export const NOT_SET = 0;

export type OfferedQos = Pick<Qos, 'reliability' | 'durability'> & {
    depth?: number;
};

interface ParameterChange {
    name: string;
    value: unknown;
}

export interface ParameterDescription {
    allowed: string;
    defaultValue: unknown;
    description: string;
    isLive?: boolean;
    isRequired: boolean;
    name: string;
}

interface ParameterShape {
    additionalProperties?: ParameterShape | boolean;
    default?: unknown;
    description?: string;
    enum?: unknown[];
    exclusiveMinimum?: number;
    items?: ParameterShape;
    live?: boolean;
    maximum?: number;
    minimum?: number;
    properties?: Record<string, ParameterShape>;
    required?: string[];
    type?: string;
}

class ParameterStore {
    constructor(input: ResolvedParameters);
    addTuner(name: string, tuner: Tuner): void;
    set(changes: readonly ParameterChange[], arrival: Arrival): string | undefined;
    shapeOf(name: string): ParameterShape | undefined;
    values(): Map<string, unknown>;
}

export interface ParameterValue {
    [field: string]: unknown;
    type: number;
}

export function parseJson(text: string): unknown;

export function pollAtRate(node: RosNode, rateHz: number, poll: () => Promise<void>, input?: Pick<TickerOptions, 'isExact'>): Poller;

export interface Poller {
    setRate(rateHz: number): void;
}

export interface Publisher<Message> extends Closable {
    publish(message: MessageInit<Message>): void;
    publishCdr(cdr: Uint8Array): void;
    subscriptionCount(): number;
    readonly topic: string;
}

type PublisherTap = (topic: string, type: MessageType, cdr: Uint8Array) => void;

type PublishObserver = (publisher: TopicEndpoint, cdr: Uint8Array) => void;

export interface Qos {
    depth: number;
    durability: 'volatile' | 'transient_local';
    reliability: 'reliable' | 'best_effort';
}

interface RclActionClient {
    destroy(): unknown;
    isActionServerAvailable(): boolean;
    sendGoal(goal: unknown, onFeedback: (feedback: unknown) => void): Promise<{
        readonly status: number;
        isAccepted(): boolean;
        cancelGoal(): Promise<unknown>;
        getResult(): Promise<unknown>;
    }>;
}

interface RclClient {
    isServiceServerAvailable(): boolean;
    sendRequestAsync(request: unknown, options: {
        signal: AbortSignal;
    }): Promise<unknown>;
}

interface RclContext {
    shutdown(): void;
}

type RclNamesAndTypes = {
    name: string;
    types: string[];
}[];

interface RclNode {
    countPublishers(topic: string): number;
    countSubscribers(topic: string): number;
    createClient(typeName: string, service: string): RclClient;
    createPublisher(type: RclTypeClass, topic: string, options: {
        qos: object;
    }): RclPublisher;
    createService(typeName: string, service: string, handle: (request: unknown) => Promise<unknown>): object;
    createSubscription(type: RclTypeClass, topic: string, options: {
        qos: object;
        isRaw: true;
    }, onCdr: (cdr: Buffer) => void): object;
    declareParameter(parameter: object, descriptor: object): void;
    destroyClient(client: RclClient): void;
    destroyPublisher(publisher: RclPublisher): void;
    destroyService(service: object): void;
    destroySubscription(subscription: object): void;
    getLogger(): Record<'debug' | 'info' | 'warn' | 'error' | 'fatal', (text: string) => void>;
    getNodeNamesAndNamespaces(): {
        name: string;
        namespace: string;
    }[];
    getPublisherNamesAndTypesByNode(name: string, namespace: string): RclNamesAndTypes;
    getPublishersInfoByTopic(topic: string): {
        qos_profile: {
            reliability: number;
            durability: number;
            depth?: number;
        };
    }[];
    getServiceNamesAndTypes(): RclNamesAndTypes;
    getServiceNamesAndTypesByNode(name: string, namespace: string): RclNamesAndTypes;
    getSubscriptionNamesAndTypesByNode(name: string, namespace: string): RclNamesAndTypes;
    getTopicNamesAndTypes(): RclNamesAndTypes;
    spin(timeoutMs: number): void;
    undeclareParameter(name: string): void;
}

interface Rclnodejs {
    ActionClient: new (node: RclNode, typeName: string, action: string) => RclActionClient;
    ActionServer: new (node: RclNode, typeName: string, action: string, execute: (goal: RclServerGoal) => Promise<unknown>, acceptGoal: undefined, onAccepted: undefined, acceptCancel: (goal: RclServerGoal) => number) => {
        destroy(): void;
    };
    Context: new () => RclContext;
    init(context: RclContext, argv: string[]): Promise<void>;
    Node: new (name: string, namespace: string, context: RclContext, options: {
        enableRosout: boolean;
        startParameterServices?: boolean;
    }) => RclNode;
    Parameter: new (name: string, type: number, value: unknown) => object;
    ParameterDescriptor: new (name: string, type: number, description: string, readOnly: boolean) => object;
    QoS: new (history: number, depth: number, reliability: number, durability: number) => object;
    removeSignalHandlers(): void;
    require(typeName: string): unknown;
}

export const RCLNODEJS_DISTRIBUTION_FILE = ".taxelkit-ros-distribution";

export function rclnodejsAddon(folder: string): string | undefined;

interface RclPublisher {
    publish(cdr: Buffer): void;
    readonly subscriptionCount: number;
    waitForAllAcked(timeoutNs: bigint): boolean;
}

interface RclServerGoal {
    abort(): void;
    canceled(): void;
    readonly isCancelRequested: boolean;
    publishFeedback(feedback: unknown): unknown;
    readonly request: {
        toPlainObject(useTypedArrays: boolean): unknown;
    };
    succeed(): void;
}

type RclTypeClass = (() => void) & {
    type(): {
        pkgName: string;
        subFolder: string;
        interfaceName: string;
    };
};

interface ReceiverOptions {
    isCommand?: boolean;
    judgesAge?: boolean;
}

interface RemapRule {
    from: string;
    nodeName: string | undefined;
    to: string;
}

export function reportFailure(error: unknown): number;

type RequestHandler<Request, Response> = (request: Request, arrival: Arrival) => MessageInit<Response> | Promise<MessageInit<Response>>;

interface ResolvedParameters {
    findIssues: (changes: ReadonlyMap<string, unknown>) => z.core.$ZodIssue[];
    givenNames: string[];
    root: ParameterShape;
    values: Record<string, unknown>;
    valuesByName: ReadonlyMap<string, unknown>;
}

export type { RosNode };
class RosNode {
    constructor(input: RosNodeParts);
    readonly backendKind: BackendKind;
    callService<Request, Response>(type: ServiceType<Request, Response>, name: string, request: MessageInit<Request>, input?: CallOptions & {
        timeoutMs?: number;
    }): Promise<Response>;
    readonly clock: Clock;
    createActionServer<Goal, Result, Feedback>(type: ActionType<Goal, Result, Feedback>, name: string, handle: GoalHandler<Goal, Result, Feedback>): void;
    createCommandService<Request, Response>(type: ServiceType<Request, Response>, name: string, handle: RequestHandler<Request, Response>, input?: Pick<CommandOptions, 'judgesAge'>): Closable;
    createForwarder(type: MessageType, name: string, qos?: Partial<Qos>): Forwarder;
    createPublisher<Message>(type: MessageType<Message>, name: string, qos?: Partial<Qos>): Publisher<Message>;
    createService<Request, Response>(type: ServiceType<Request, Response>, name: string, handle: RequestHandler<Request, Response>): Closable;
    createTimer(options: TickerOptions, onTick: () => unknown): AdjustableTicker;
    fail(error: unknown): void;
    followCdr(type: MessageType, name: string, onCdr: (cdr: Uint8Array) => void, options?: FollowOptions): Following;
    readonly givenParameters: ReadonlySet<string>;
    readonly graph: Discovery;
    localParameters(): ReadonlyMap<string, ReadonlyMap<string, unknown>>;
    readonly logger: Logger;
    readonly names: NodeNames;
    onStart(hook: Hook): void;
    onStop(hook: Hook): void;
    reportHealth(part: string, check: () => Health): void;
    runToEnd(job: () => Promise<void>): void;
    sendGoal<Goal, Result, Feedback>(type: ActionType<Goal, Result, Feedback>, name: string, goal: MessageInit<Goal>, input?: CallOptions & {
        onFeedback?: (feedback: Feedback) => void;
    }): Promise<GoalOutcome<Result>>;
    get stopSignal(): AbortSignal;
    subscribe<Message>(type: MessageType<Message>, name: string, onMessage: (message: Message, arrival: Arrival) => unknown, qos?: Partial<Qos>): Closable;
    subscribeCdr(type: MessageType, name: string, onCdr: (cdr: Uint8Array, arrival: Arrival) => unknown, qos?: Partial<Qos>): Closable;
    subscribeToCommands<Message>(type: MessageType<Message>, name: string, onCommand: (command: Message, arrival: Arrival) => unknown, input?: CommandOptions): Closable;
    tune(name: string, tuner: Tuner): void;
    readonly types: TypeRegistry;
    readonly warnings: WarningCounter;
}

interface RosNodeParts {
    backend: BackendNode;
    backendKind: BackendKind;
    closedSignal: AbortSignal;
    givenParameters?: readonly string[];
    lifecycle: Lifecycle;
    localGraph: LocalGraph;
    logger: Logger;
    names: NodeNames;
    onEnd: () => void;
    types: TypeRegistry;
    useSimTime: boolean;
}

export class RosUnusableError extends TaxelkitError {
    constructor(problem: string, remedy: string);
    readonly problem: string;
    readonly remedy: string;
}

export function runExecutable(definition: NodeDefinition, argv?: string[]): Promise<void>;

export function runProcess(options: RuntimeOptions, wire: (runtime: Runtime) => Promise<void>): Promise<never>;

export class Runtime {
    add<Schema extends z.ZodObject, Handle>(definition: NodeDefinition<Schema, Handle>, parameters?: Partial<z.input<Schema>>): Promise<Handle>;
    get backendKind(): BackendKind;
    static create(options?: RuntimeOptions): Promise<Runtime>;
    createNode(name: string): RosNode;
    fail(error: unknown): void;
    readonly finished: Promise<void>;
    get isStopping(): boolean;
    latchedMessages(topic: string): Uint8Array[];
    publishedTopics(): Map<string, MessageType>;
    start(): Promise<void>;
    readonly started: Promise<boolean>;
    stop(): Promise<void>;
    subscribedTopics(): string[];
    tapPublishers(tap: PublisherTap): Closable;
    warnAboutUnusedParameters(definitions: readonly NodeDefinition[]): void;
}

export interface RuntimeOptions {
    backend?: BackendKind;
    onLog?: (entry: {
        level: LogLevel;
        loggerName: string;
        text: string;
    }) => void;
    rosArguments?: readonly string[];
}

type ServiceHandler = (request: unknown, arrival: Arrival) => Promise<unknown>;

export function splitRosArguments(argv: readonly string[]): {
    own: string[];
    ros: string[];
};

export function stringifyJson(value: unknown): string;

export const systemClock: Clock;

export function timeAt(clock: Clock, momentMs: number): Time;

export function timeToSeconds(input: Time): number;

export function toExactJsonValue(value: unknown): unknown;

export function toJsonValue(value: unknown): unknown;

export function toParameterValue(value: unknown, presentType: number): ParameterValue;

type TopicEndpoint = Extract<Endpoint, {
    qos: Qos;
}>;

export interface Tuner {
    apply(value: number, arrival: Arrival): void;
    fallback?(): number | undefined;
    whyNot?(value: number): string | undefined;
}

export type { TypeRegistry };
class TypeRegistry {
    constructor(readSource: SourceLookup);
    action(name: string): ActionType;
    add(type: InterfaceType): void;
    message(name: string): MessageType;
    service(name: string): ServiceType;
}

export function watchAtRate(node: RosNode, rateHz: number, poll: (isToPublish: boolean) => Promise<void>): Poller;
