import { TaxelkitError } from '@taxelkit/foundation';
import { toExactJsonValue, type RosNode } from '@taxelkit/ros-runtime';
import type { z } from 'zod';
import type { Gateway } from '../gateway/gateway.js';
import type { Guard } from '../gateway/guard.js';
import type { Client } from '../server/client.js';
import type { goalSchema, Id } from './operations.js';
import { readArguments } from './service-calls.js';

const STATUS_CODES = { succeeded: 4, canceled: 5, aborted: 6 };
const CANCEL_SERVICE = '/_action/cancel_goal';

interface Goal {
  client: Client;
  id: Id;
  action: string;
  cancellation: AbortController;
}

/** The action goals that clients have running. A client that leaves takes its goals with it. */
export class Goals {
  readonly #node: RosNode;
  readonly #guard: Guard;
  readonly #running = new Set<Goal>();

  constructor({ node, guard }: Gateway) {
    this.#node = node;
    this.#guard = guard;
  }

  /** Gives the fields of `action_result`. The caller runs it under the guards; a wrong goal throws at once. */
  pursue(
    client: Client,
    id: Id,
    { action: name, args, feedback }: z.output<typeof goalSchema>,
  ): Promise<{ status: number; values: unknown }> {
    const node = this.#node;
    const action = node.names.resolve(name);
    const typeName = node.graph.actions().get(action);
    if (typeName === undefined) throw new TaxelkitError('ACTION_UNKNOWN', `There is no action ${action}`);
    const type = node.types.action(typeName);
    const request = readArguments(node, type.goal, args);
    const onFeedback = (values: unknown): void => {
      if (feedback && !client.isCongested)
        client.sendJson({ op: 'action_feedback', id, action: name, values: toExactJsonValue(values) });
    };
    const goal = { client, id, action, cancellation: new AbortController() };
    this.#running.add(goal);
    return node
      .sendGoal(type, name, request, {
        signal: goal.cancellation.signal,
        onFeedback,
        arrival: client.arrival,
      })
      .then(({ status, result }) => ({ status: STATUS_CODES[status], values: toExactJsonValue(result) }))
      .finally(() => this.#running.delete(goal));
  }

  /** False if this client has no such goal. */
  cancel(client: Client, id: Id, name: string): boolean {
    const action = this.#node.names.resolve(name);
    return this.#cancelWhere((goal) => goal.client === client && goal.id === id && goal.action === action);
  }

  cancelAllOf(client: Client): void {
    this.#cancelWhere((goal) => goal.client === client);
  }

  /** roslib cancels all of an action's goals by calling its hidden service. Undefined for any other service. */
  answerCancelCall(service: string): object | undefined {
    if (!service.endsWith(CANCEL_SERVICE)) return undefined;
    this.#guard.admit('send a goal to', service.slice(0, -CANCEL_SERVICE.length), (action) =>
      this.#cancelWhere((goal) => goal.action === action),
    );
    return { return_code: 0, goals_canceling: [] };
  }

  #cancelWhere(matches: (goal: Goal) => boolean): boolean {
    const goals = [...this.#running].filter(matches);
    for (const { cancellation } of goals) cancellation.abort();
    return goals.length > 0;
  }
}
