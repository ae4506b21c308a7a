import { didYouMean, UsageError } from '@taxelkit/foundation/internal';
import { graspReflexNode } from '@taxelkit/grasp-reflex';
import { ftpHandNode } from '@taxelkit/inspire-ftp-hand';
import { gripperCalibNode, xsSdkNode, xsSdkSimNode } from '@taxelkit/interbotix-xs-sdk';
import { rh56Node } from '@taxelkit/rh56-controller';
import type { NodeDefinition } from '@taxelkit/ros-runtime';
import { simGripperNode } from '@taxelkit/sim-gripper';
import { simXelaNode } from '@taxelkit/sim-xela-server';
import { touchProcessorNode } from '@taxelkit/touch-processor';
import { websocketServerNode } from '@taxelkit/websocket-server';
import { xelaServiceNode } from '@taxelkit/xela-bridge';
import { xela2fNode } from '@taxelkit/xela-server2-2f';
import { xelaAhNode } from '@taxelkit/xela-server2-ah';

export const EXECUTABLES: readonly NodeDefinition[] = [
  xela2fNode,
  xelaAhNode,
  xelaServiceNode,
  simXelaNode,
  simGripperNode,
  websocketServerNode,
  rh56Node,
  ftpHandNode,
  xsSdkNode,
  xsSdkSimNode,
  gripperCalibNode,
  touchProcessorNode,
  graspReflexNode,
];

export function findExecutable(name: string): NodeDefinition {
  // The original arm simulator is a Python script, so it is also known with that ending.
  const wanted = name === 'xs_sdk_sim.py' ? 'xs_sdk_sim' : name;
  const found = EXECUTABLES.find(({ executable }) => executable === wanted);
  if (found !== undefined) return found;
  const names = EXECUTABLES.map(({ executable }) => executable);
  const advice = name.includes(':=') ? ' Parameters go after --ros-args -p.' : didYouMean(name, names);
  throw new UsageError(
    'USAGE',
    `There is no executable "${name}".${advice} These exist: ${names.join(', ')}`,
  );
}
