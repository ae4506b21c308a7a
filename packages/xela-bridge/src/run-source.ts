import type { RosNode } from '@taxelkit/ros-runtime';
import type { FrameSource } from '@taxelkit/xela-core/internal';

/** Lets frames flow from the node's start to its stop. */
export function runSource(node: RosNode, source: FrameSource): void {
  let running: Promise<void> | undefined;
  node.onStart(() => {
    running = source.run(node.stopSignal).catch((error: unknown) => node.fail(error));
  });
  node.onStop(() => running);
}
