import { graspReflexNode } from '@taxelkit/grasp-reflex';
import type { Runtime } from '@taxelkit/ros-runtime';
import { simGripperNode } from '@taxelkit/sim-gripper';
import { touchProcessorNode } from '@taxelkit/touch-processor';
import { LOOPBACK } from '@taxelkit/websocket-server/internal';
import { xela2fNode } from '@taxelkit/xela-server2-2f';
import { CAP_NEWTONS, fixedGripNode, REFLEX_COMMANDS } from './fixed-grip.js';

/** The bench has a bridge and a touch processor already, so the gripper's have other names. */
const bridgeNode = { ...xela2fNode, name: 'pad_bridge' };
const touchNode = { ...touchProcessorNode, name: 'pad_touch' };
const CHAIN = [simGripperNode, bridgeNode, touchNode, graspReflexNode, fixedGripNode];
const PADS_TOPIC = 'pads';

/** The ROS arguments that keep the gripper's topics apart from the arm's and the other skin's. */
export const GRIPPER_REMAPPING: readonly string[] = [
  ...CHAIN.map(({ name }) => `${name}:__ns:=/gripper`),
  `${bridgeNode.name}:/x_taxel_2f:=${PADS_TOPIC}`,
  `${graspReflexNode.name}:gripper_controller/commands:=${REFLEX_COMMANDS}`,
].flatMap((rule) => ['-r', rule]);

/** A simulated gripper under the real bridge, touch processor and reflex. The runtime needs `GRIPPER_REMAPPING`. */
export async function addGripperChain(runtime: Runtime): Promise<void> {
  // The demo must be up quickly, so the viewer's panel has the physics loaded before its first grasp.
  const { port } = await runtime.add(simGripperNode, {
    bind_host: LOOPBACK,
    bind_port: 0,
    preload_physics: false,
  });
  await runtime.add(bridgeNode, { ws_host: LOOPBACK, ws_port: port });
  await runtime.add(touchNode, { xela_topics: [PADS_TOPIC], inspire_topics: [] });
  await runtime.add(graspReflexNode, { max_force: CAP_NEWTONS });
  await runtime.add(fixedGripNode);
}
