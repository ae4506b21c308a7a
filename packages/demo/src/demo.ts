import { recordEpisodes } from '@taxelkit/recording';
import { runProcess } from '@taxelkit/ros-runtime/internal';
import { localWebParameters, websocketServerNode } from '@taxelkit/websocket-server/internal';
import { addSimulatedBench } from './bench.js';
import { addGripperChain, GRIPPER_REMAPPING } from './gripper-chain.js';
import { showTaxels } from './terminal-view.js';

/** The gripper and the arm, which a person steers. The other devices move by themselves, and send megabytes a second. */
const EPISODE_TOPICS = [
  '/gripper/joint_states',
  '/gripper/gripper_controller/commands',
  '/gripper/pads',
  '/gripper/touch',
  '/joint_states',
  '/commands/joint_single',
];

export interface DemoOptions {
  port: number;
  duration?: number;
  episodes?: string;
  recordTopics?: string[];
}

export async function runDemo({ port, duration, episodes, recordTopics }: DemoOptions): Promise<void> {
  const rosArguments = ['--log-level', 'warn', ...GRIPPER_REMAPPING];
  // Always embedded, so that it can never reach a real robot.
  await runProcess({ backend: 'embedded', rosArguments }, async (runtime) => {
    await addSimulatedBench(runtime);
    await addGripperChain(runtime);
    const { listening } = await runtime.add(websocketServerNode, localWebParameters(port));
    if (episodes !== undefined)
      await recordEpisodes(runtime, episodes, { topics: recordTopics ?? EPISODE_TOPICS });
    const node = runtime.createNode('demo');
    void listening.then((url) => {
      console.log(
        `Viewer: ${url.href}\nIt has a gripper to try, XELA skin, two RH56 hands, an FTP hand and a wx250s, all simulated. This is /x_taxel_2f:`,
      );
      showTaxels(node, '/x_taxel_2f');
      if (duration !== undefined) node.createTimer({ periodMs: duration * 1000 }, () => runtime.stop());
    });
  });
}
