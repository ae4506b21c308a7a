import { isLate, lateCommandError } from '@taxelkit/foundation/internal';
import type { ActionType, MessageInit } from '@taxelkit/ros-interfaces';
import type { Arrival, GoalExecutor, GoalOutcome } from '../backends/backend.js';
import { normalise } from './services.js';

export interface GoalContext<Feedback> extends Arrival {
  /** Aborts when the goal is cancelled or the node stops. */
  signal: AbortSignal;
  sendFeedback: (feedback: MessageInit<Feedback>) => void;
}

export type GoalHandler<Goal, Result, Feedback> = (
  goal: Goal,
  context: GoalContext<Feedback>,
) => Promise<{ hasSucceeded: boolean; result: MessageInit<Result> }>;

/** Runs `body` with a signal that aborts when any of the given ones does. */
export async function withAnySignal<Result>(
  signals: readonly AbortSignal[],
  body: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const any = new AbortController();
  const abort = (): void => any.abort();
  // Not AbortSignal.any: on Node 20 it leaks for as long as the longest-lived signal lives.
  for (const signal of signals) signal.addEventListener('abort', abort);
  if (signals.some(({ aborted }) => aborted)) abort();
  try {
    return await body(any.signal);
  } finally {
    for (const signal of signals) signal.removeEventListener('abort', abort);
  }
}

/** A handler that throws aborts its goal, with a result of defaults. So does a goal that has waited too long. */
export function guardGoalHandler<Goal, Result, Feedback>(
  type: ActionType<Goal, Result, Feedback>,
  handle: GoalHandler<Goal, Result, Feedback>,
  stopSignal: AbortSignal,
  onError: (error: unknown) => void,
): GoalExecutor {
  return (goal, { cancelSignal, onFeedback }, { arrivedMs }) =>
    withAnySignal([cancelSignal, stopSignal], async (signal): Promise<GoalOutcome> => {
      const failure = (): GoalOutcome['status'] => (cancelSignal.aborted ? 'canceled' : 'aborted');
      try {
        if (isLate(arrivedMs)) throw lateCommandError();
        const sendFeedback = (feedback: unknown): void => onFeedback(normalise(type.feedback, feedback));
        const { hasSucceeded, result } = await handle(normalise(type.goal, goal), {
          signal,
          sendFeedback,
          arrivedMs,
        });
        return { status: hasSucceeded ? 'succeeded' : failure(), result: normalise(type.result, result) };
      } catch (error) {
        onError(error);
        return { status: failure(), result: type.result.defaults() };
      }
    });
}
