// What the two back ends have in common. Names arrive resolved, and topics carry CDR.
import { TaxelkitError } from '@taxelkit/foundation';
import type { ActionType, MessageType, ServiceType } from '@taxelkit/ros-interfaces';
import type { Discovery } from '../graph/discovery.js';
import type { NodeNames } from '../names.js';
import type { LogWriter } from '../node/logger.js';
import type { Qos } from '../qos.js';

export type BackendKind = 'ros' | 'embedded';

export interface Closable {
  close(): void;
}

/** What a receiver learns of a message's age. */
export interface Arrival {
  /** When it may have reached taxelkit at the earliest, by `performance.now()`. It has waited since then. */
  arrivedMs: number;
}

export type CdrHandler = (cdr: Uint8Array, arrival: Arrival) => void;

/** For the receiving end of a topic or service. */
export interface ReceiverOptions {
  /** It takes commands, so senders in other processes must not pass off a late one as new. */
  isCommand?: boolean;
  /** It wants the late commands too. */
  judgesAge?: boolean;
}

export interface BackendPublisher extends Closable {
  /** `arrival` is for a message that is passed on, and needs a publisher that was made with `forwards`. */
  publish(cdr: Uint8Array, arrival?: Arrival): void;
  subscriptionCount(): number;
}

/** Rejects when there is no answer to give. */
export type ServiceHandler = (request: unknown, arrival: Arrival) => Promise<unknown>;

export interface GoalOutcome<Result = unknown> {
  status: 'succeeded' | 'canceled' | 'aborted';
  result: Result;
}

/** What passes between the two sides while a goal runs. */
export interface GoalChannel<Feedback = unknown> {
  cancelSignal: AbortSignal;
  onFeedback: (feedback: Feedback) => void;
}

export type GoalExecutor = (goal: unknown, channel: GoalChannel, arrival: Arrival) => Promise<GoalOutcome>;

export interface BackendNode {
  readonly writeLog: LogWriter;
  /** Absent where there is nothing beyond this process to discover. */
  readonly discovery?: Discovery;
  createPublisher(
    type: MessageType,
    topic: string,
    qos: Qos,
    options?: { forwards: boolean },
  ): BackendPublisher;
  subscribe(
    type: MessageType,
    topic: string,
    qos: Qos,
    onCdr: CdrHandler,
    options?: ReceiverOptions,
  ): Closable;
  /** One subscription that matches every publisher, and gets what the latched ones keep. DDS has no such thing. */
  subscribeToAll?(type: MessageType, topic: string, onCdr: CdrHandler, lastLatchedOnly?: boolean): Closable;
  createService(
    type: ServiceType,
    service: string,
    handle: ServiceHandler,
    options?: ReceiverOptions,
  ): Closable;
  createActionServer(type: ActionType, action: string, execute: GoalExecutor): Closable;
  sendGoal(
    type: ActionType,
    action: string,
    goal: unknown,
    channel: GoalChannel,
    arrival?: Arrival,
  ): Promise<GoalOutcome>;
  /** Waits for the service to appear and to answer, until `signal` aborts. */
  callService(
    type: ServiceType,
    service: string,
    request: unknown,
    signal: AbortSignal,
    arrival?: Arrival,
  ): Promise<unknown>;
}

export interface Backend {
  readonly kind: BackendKind;
  createNode(names: NodeNames): BackendNode;
  /** The `.msg` or `.srv` text of an installed type. Throws if there is none. */
  readInterfaceSource(typeName: string): string;
  close(): Promise<void>;
}

export const arrivingNow = (): Arrival => ({ arrivedMs: performance.now() });

export function typeMismatch(name: string, existingType: string, requestedType: string): TaxelkitError {
  return new TaxelkitError('TYPE_MISMATCH', `${name} has the type ${existingType}, not ${requestedType}`);
}
