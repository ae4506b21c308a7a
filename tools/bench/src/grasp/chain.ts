import { graspReflexNode } from '@taxelkit/grasp-reflex';
import { codecFor, Runtime, systemClock, timeToSeconds, type RosNode } from '@taxelkit/ros-runtime/internal';
import { simGripperNode, type SimGripperHandle } from '@taxelkit/sim-gripper';
import { Float64MultiArray } from '@taxelkit/standard-msgs';
import { GraspState, Touch } from '@taxelkit/taxelkit-msgs';
import { touchProcessorNode } from '@taxelkit/touch-processor';
import { xela2fNode } from '@taxelkit/xela-server2-2f';
import { CAP_N } from './trial.js';

const LOOPBACK = '127.0.0.1';
const COMMANDS = '/gripper_controller/commands';
const DELAYED_COMMANDS = '/delayed_commands';

export interface Chain {
  runtime: Runtime;
  user: RosNode;
  simulator: SimGripperHandle;
  reflex: Pick<GraspState, 'state' | 'reason'>;
  /** For each command of a grasp, the time since the bridge received the newest frame. */
  reactionsMs: number[];
}

function delayCommands(user: RosNode, delayMs: number): void {
  const delayed = user.createPublisher(Float64MultiArray, DELAYED_COMMANDS);
  user.subscribeCdr(Float64MultiArray, COMMANDS, (cdr) => setTimeout(() => delayed.publishCdr(cdr), delayMs));
}

function timeReactions(runtime: Runtime, isGrasping: () => boolean): number[] {
  const reactionsMs: number[] = [];
  let touchCdr: Uint8Array | undefined;
  runtime.tapPublishers((topic, _type, cdr) => {
    if (topic === '/touch') touchCdr = cdr;
    if (topic !== COMMANDS || touchCdr === undefined || !isGrasping()) return;
    const nowSec = timeToSeconds(systemClock.now());
    const arrivalSec = timeToSeconds(codecFor(Touch).decode(touchCdr).header.stamp);
    reactionsMs.push(1000 * (nowSec - arrivalSec));
  });
  return reactionsMs;
}

/** Runs the gripper, the bridge, the touch processor and the reflex with their defaults. Commands arrive `delayMs` late. */
export async function startChain(delayMs: number): Promise<Chain> {
  const remapping = delayMs > 0 ? ['-r', `sim_gripper:${COMMANDS}:=${DELAYED_COMMANDS}`] : [];
  const runtime = await Runtime.create({
    backend: 'embedded',
    rosArguments: remapping,
    onLog: () => undefined,
  });
  const simulator = await runtime.add(simGripperNode, { bind_host: LOOPBACK, bind_port: 0 });
  await runtime.add(xela2fNode, { ws_host: LOOPBACK, ws_port: simulator.port });
  await runtime.add(touchProcessorNode);
  await runtime.add(graspReflexNode, { max_force: CAP_N });

  const user = runtime.createNode('bench');
  if (delayMs > 0) delayCommands(user, delayMs);
  const reflex = { state: 'open', reason: '' };
  user.subscribe(GraspState, 'grasp_reflex/state', (message) => {
    reflex.state = message.state;
    reflex.reason = message.reason;
  });
  const reactionsMs = timeReactions(runtime, () => ['closing', 'holding'].includes(reflex.state));
  await runtime.start();
  return { runtime, user, simulator, reflex, reactionsMs };
}
