import { describeError, TaxelkitError, WarningCounter } from '@taxelkit/foundation/internal';
import type { RosNode } from '@taxelkit/ros-runtime';
import type { AccessRules, Action } from './access-rules.js';

export interface ClientLimits {
  max_subscriptions: number;
  max_advertisements: number;
  max_open_calls: number;
}

/** Every request that reaches ROS passes here, in whichever protocol it came. Refusals are logged and counted. */
export class Guard {
  readonly #node: RosNode;
  readonly #rules: AccessRules;
  readonly #limits: ClientLimits;
  /** Its own counter, so that a client cannot use up the room for the node's other warnings. */
  readonly #warnings: WarningCounter;
  #refusalCount = 0;

  constructor(node: RosNode, rules: AccessRules, limits: ClientLimits) {
    this.#node = node;
    this.#rules = rules;
    this.#limits = limits;
    this.#warnings = new WarningCounter(node.logger);
  }

  get refusalCount(): number {
    return this.#refusalCount;
  }

  /** Gives `perform` the resolved name, if the rules allow the action. What `perform` throws is a refusal too. */
  admit<Result>(action: Action, name: string, perform: (resolvedName: string) => Result): Result {
    let loggedName = JSON.stringify(name);
    try {
      const resolvedName = this.#node.names.resolve(name);
      loggedName = resolvedName;
      this.#rules.require(action, resolvedName);
      return perform(resolvedName);
    } catch (error) {
      this.#logRefusal(`${action} ${loggedName}`, error);
      throw error;
    }
  }

  requireRoom(limit: keyof ClientLimits, inUse: number): void {
    const allowed = this.#limits[limit];
    if (inUse >= allowed)
      throw new TaxelkitError('LIMIT_REACHED', `This client has reached ${limit}, which is ${allowed}`);
  }

  #logRefusal(request: string, error: unknown): void {
    this.#refusalCount += 1;
    const code = error instanceof TaxelkitError ? error.code : '';
    // A reason may quote the client, who must not start a line of the log.
    const reason = describeError(error).replaceAll('\n', ' ');
    this.#warnings.warn(`${request} ${code}`, `Refused a request to ${request}. ${reason}`);
  }
}
