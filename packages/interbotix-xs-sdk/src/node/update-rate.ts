import type { Poller, RosNode } from '@taxelkit/ros-runtime';

/** Lets `update_rate` be set while running. An arm that was started with 0 has no poller, and no topic for its states. */
export function tuneUpdateRate(node: RosNode, firstRateHz: number, poller?: Poller): void {
  node.tune('update_rate', {
    fallback: () => firstRateHz,
    whyNot(rateHz) {
      const turnsOnOrOff = (rateHz === 0) !== (firstRateHz === 0);
      return turnsOnOrOff ? 'turning the joint states on or off needs a restart' : undefined;
    },
    apply: (rateHz) => poller?.setRate(rateHz),
  });
}
