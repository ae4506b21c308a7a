import { isLate, lateCommandError, sleep, TaxelkitError } from '@taxelkit/foundation/internal';
import type { Arrival, Closable, GoalChannel, GoalOutcome } from '../backend.js';
import { withPlainArrays } from './plain-arrays.js';
import type { RclNode, Rclnodejs, RclServerGoal } from './rclnodejs-api.js';

const ACCEPT = 2;
const STATUSES: Partial<Record<number, GoalOutcome['status']>> = { 4: 'succeeded', 5: 'canceled' };
const DISCOVERY_POLL_MS = 10;
const DISCOVERY_TIMEOUT_MS = 5000;
const SERVER_CHECK_PERIOD_MS = 500;

export function serveAction(
  rcl: Rclnodejs,
  node: RclNode,
  typeName: string,
  name: string,
  execute: (goal: unknown, channel: GoalChannel) => Promise<GoalOutcome>,
): Closable {
  const cancellations = new WeakMap<RclServerGoal, AbortController>();
  const run = async (goal: RclServerGoal): Promise<unknown> => {
    const cancellation = new AbortController();
    cancellations.set(goal, cancellation);
    const onFeedback = (feedback: unknown): void => {
      if (!goal.isCancelRequested) goal.publishFeedback(withPlainArrays(feedback));
    };
    const request = withPlainArrays(goal.request.toPlainObject(true));
    const { status, result } = await execute(request, { cancelSignal: cancellation.signal, onFeedback });
    if (status === 'succeeded') goal.succeed();
    else if (goal.isCancelRequested) goal.canceled();
    else goal.abort();
    return withPlainArrays(result);
  };
  const cancel = (goal: RclServerGoal): number => {
    // Later, because rclnodejs marks the goal as cancelling only after this has returned.
    setImmediate(() => cancellations.get(goal)?.abort());
    return ACCEPT;
  };
  const server = new rcl.ActionServer(node, typeName, name, run, undefined, undefined, cancel);
  return { close: () => server.destroy() };
}

/** Fails if the server does not appear, or vanishes before the result. */
export async function sendGoal(
  rcl: Rclnodejs,
  node: RclNode,
  { typeName, name, goal, arrival }: { typeName: string; name: string; goal: unknown; arrival?: Arrival },
  { cancelSignal, onFeedback }: GoalChannel,
  closedSignal: AbortSignal,
): Promise<GoalOutcome> {
  const client = new rcl.ActionClient(node, typeName, name);
  const finished = new AbortController();
  const isServerThere = (): boolean => !closedSignal.aborted && client.isActionServerAvailable();
  const failWhenServerLeaves = async (): Promise<never> => {
    while (!finished.signal.aborted && isServerThere()) await sleep(SERVER_CHECK_PERIOD_MS, finished.signal);
    throw new TaxelkitError('ACTION_UNAVAILABLE', `Nothing serves the action ${name}`);
  };
  const pursue = async (): Promise<GoalOutcome> => {
    const handle = await client.sendGoal(withPlainArrays(goal), (feedback) =>
      onFeedback(withPlainArrays(feedback)),
    );
    if (!handle.isAccepted()) throw new TaxelkitError('GOAL_REJECTED', `${name} rejected the goal`);
    const cancel = (): void => {
      if (!closedSignal.aborted) void handle.cancelGoal();
    };
    if (cancelSignal.aborted) cancel();
    cancelSignal.addEventListener('abort', cancel, { signal: finished.signal });
    const result = withPlainArrays(await handle.getResult());
    return { status: STATUSES[handle.status] ?? 'aborted', result };
  };
  try {
    const giveUpMs = performance.now() + DISCOVERY_TIMEOUT_MS;
    while (!isServerThere() && !closedSignal.aborted && !cancelSignal.aborted && performance.now() < giveUpMs)
      await sleep(DISCOVERY_POLL_MS);
    // A goal that was cancelled before it could be sent must never start.
    if (cancelSignal.aborted) throw new TaxelkitError('STOPPED', `Cancelled before ${name} was reached`);
    if (!isServerThere()) return await failWhenServerLeaves();
    if (arrival !== undefined && isLate(arrival.arrivedMs)) throw lateCommandError();
    return await Promise.race([pursue(), failWhenServerLeaves()]);
  } finally {
    finished.abort();
    // Later, because the client must not be destroyed inside the executor's callback that brought the result.
    setImmediate(() => {
      if (!closedSignal.aborted) client.destroy();
    });
  }
}
