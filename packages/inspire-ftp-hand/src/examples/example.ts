import { defineNode, runExecutable, type RosNode } from '@taxelkit/ros-runtime';
import { z } from 'zod';
import { DdsParticipant, unitreeTopics } from '../index.js';

const parameters = z.object({
  side: z.enum(['l', 'r']).default('r').describe('Which hand'),
  topic_suffix: z.string().default('').describe("The driver's, if it was given one"),
  // Not CYCLONEDDS_URI's: on a robot, that would let an example move a real hand unasked.
  network: z.string().min(1).default('127.0.0.1').describe("The driver's interface, if that is not loopback"),
  dds_domain: z.int().min(0).max(232).default(0).describe("The driver's"),
});

/** Gives an example its command line, its DDS participant and a clean end on Ctrl-C. */
export function runExample(
  executable: string,
  summary: string,
  body: (dds: DdsParticipant, topics: ReturnType<typeof unitreeTopics>, node: RosNode) => void,
): Promise<void> {
  const setup = async (
    node: RosNode,
    { side, topic_suffix, network, dds_domain }: z.output<typeof parameters>,
  ): Promise<void> => {
    const dds = await DdsParticipant.open({ domainId: dds_domain, network, logger: node.logger });
    node.onStop(() => dds.close());
    body(dds, unitreeTopics(topic_suffix || side), node);
  };
  return runExecutable(defineNode({ name: executable, executable, summary, parameters, setup }));
}
