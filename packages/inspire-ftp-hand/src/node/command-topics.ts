import { HandCtrl } from '@taxelkit/inspire-hand-msgs';
import type { RosNode } from '@taxelkit/ros-runtime';
import type { DdsParticipant } from '@taxelkit/unitree-dds';
import { unitreeTopics } from '../dds/unitree-topics.js';
import type { CommandStream } from './command-stream.js';

export function obeyRosCommands(node: RosNode, rosBase: string, commands: CommandStream): void {
  node.subscribeToCommands(
    HandCtrl,
    `${rosBase}/ctrl`,
    (command, { arrivedMs }) => commands.offer(command, arrivedMs),
    { qos: { depth: 100 }, judgesAge: true },
  );
}

export function obeyDdsCommands(
  node: RosNode,
  dds: DdsParticipant,
  suffix: string,
  commands: CommandStream,
): void {
  node.onStart(() =>
    dds.subscribe(unitreeTopics(suffix).ctrl, (command, { arrivedMs }) => {
      if (!node.stopSignal.aborted) commands.offer(command, arrivedMs);
    }),
  );
}
