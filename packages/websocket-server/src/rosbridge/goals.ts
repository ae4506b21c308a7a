import { TaxelkitError } from '@taxelkit/foundation';
import { fromJsonValue, toJsonValue, type RosNode } from '@taxelkit/ros-runtime';
import type { z } from 'zod';
import type { Client } from '../server/client.js';
import type { AccessRules } from './access-rules.js';
import type { goalSchema, Id } from './operations.js';
import { byName } from './service-calls.js';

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
  readonly #rules: AccessRules;
  readonly #running = new Set<Goal>();

  constructor(node: RosNode, rules: AccessRules) {
    this.#node = node;
    this.#rules = rules;
  }

  /** Gives the fields of `action_result`. */
  async pursue(
    client: Client,
    id: Id,
    { action: name, args, feedback }: z.output<typeof goalSchema>,
  ): Promise<{ status: number; values: unknown }> {
    const node = this.#node;
    const action = node.names.resolve(name);
    this.#rules.require('send a goal to', action);
    const typeName = node.graph.actions().get(action);
    if (typeName === undefined) throw new TaxelkitError('ACTION_UNKNOWN', `There is no action ${action}`);
    const type = node.types.action(typeName);
    const request = fromJsonValue(type.goal, byName(args, type.goal), node.clock.now());
    const onFeedback = (values: unknown): void => {
      if (feedback && !client.isCongested)
        client.sendJson({ op: 'action_feedback', id, action: name, values: toJsonValue(values) });
    };
    const goal = { client, id, action, cancellation: new AbortController() };
    this.#running.add(goal);
    try {
      const { status, result } = await node.sendGoal(type, name, request, {
        signal: goal.cancellation.signal,
        onFeedback,
      });
      return { status: STATUS_CODES[status], values: toJsonValue(result) };
    } finally {
      this.#running.delete(goal);
    }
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
    const action = this.#node.names.resolve(service.slice(0, -CANCEL_SERVICE.length));
    this.#rules.require('send a goal to', action);
    this.#cancelWhere((goal) => goal.action === action);
    return { return_code: 0, goals_canceling: [] };
  }

  #cancelWhere(matches: (goal: Goal) => boolean): boolean {
    const goals = [...this.#running].filter(matches);
    for (const { cancellation } of goals) cancellation.abort();
    return goals.length > 0;
  }
}
