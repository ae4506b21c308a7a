import { describeError, TaxelkitError } from '@taxelkit/foundation/internal';
import type { MessageInit, MessageType, ServiceType } from '@taxelkit/ros-interfaces';
import type { Arrival, ServiceHandler } from '../backends/backend.js';
import { codecFor } from '../messages/codec.js';

export type RequestHandler<Request, Response> = (
  request: Request,
  arrival: Arrival,
) => MessageInit<Response> | Promise<MessageInit<Response>>;

/** A trip through CDR fills in defaults and gives both back ends the same types and rounding. */
export function normalise<Message>(type: MessageType<Message>, value: unknown): Message {
  const codec = codecFor(type);
  return codec.decode(codec.encode(value as MessageInit<Message>));
}

/** A handler that throws answers `success: false` with the reason, where the type has room for that. */
export function guardHandler<Request, Response>(
  type: ServiceType<Request, Response>,
  handle: RequestHandler<Request, Response>,
  onError: (error: unknown) => void,
): ServiceHandler {
  return async (request, arrival) => {
    try {
      const response = await handle(normalise(type.request, request), arrival);
      return normalise(type.response, response);
    } catch (error) {
      onError(error);
      if (!Object.hasOwn(type.response.defaults() as object, 'success')) throw error;
      return normalise(type.response, { success: false, message: describeError(error) });
    }
  };
}

/** Gives up on a call when the time is over or a signal aborts, whichever is first. */
export async function withDeadline<Result>(
  service: string,
  timeoutMs: number,
  stopSignals: readonly AbortSignal[],
  call: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const giveUp = new AbortController();
  const gaveUp = new Promise<never>((_resolve, reject) => {
    giveUp.signal.addEventListener('abort', () => reject(giveUp.signal.reason as Error));
  });
  const onStop = (): void => giveUp.abort(new TaxelkitError('STOPPED', `Stopped while calling ${service}`));
  const timeout = setTimeout(() => {
    giveUp.abort(new TaxelkitError('SERVICE_TIMEOUT', `${service} did not answer within ${timeoutMs} ms`));
  }, timeoutMs);
  // Not AbortSignal.any: on Node 20 it leaks for as long as the longest-lived signal lives.
  for (const signal of stopSignals) signal.addEventListener('abort', onStop);
  try {
    if (stopSignals.some(({ aborted }) => aborted)) onStop();
    if (giveUp.signal.aborted) return await gaveUp;
    return await Promise.race([gaveUp, call(giveUp.signal)]);
  } finally {
    clearTimeout(timeout);
    for (const signal of stopSignals) signal.removeEventListener('abort', onStop);
  }
}
