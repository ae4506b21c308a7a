// rclnodejs takes one message of a subscription in each turn of the event loop. A busy process may turn less often than a
// sensor sends. Its queue would then stay full, and every reading would be as late as the queue is long.
import type { RclAddon, RclSubscription } from './rclnodejs-api.js';

/** After this many, timers and other topics get their turn. */
const MAX_BACKLOG_PER_TURN = 16;

/** Delivers the messages that wait behind the one that rclnodejs has just delivered. */
export function takeBacklog(
  addon: RclAddon,
  subscription: RclSubscription,
  onCdr: (cdr: Uint8Array) => void,
): void {
  for (let count = 0; count < MAX_BACKLOG_PER_TURN; count += 1) {
    if (subscription.isDestroyed()) return;
    const cdr = addon.rclTakeRaw?.(subscription.handle);
    if (cdr === undefined) return;
    onCdr(cdr);
  }
}
