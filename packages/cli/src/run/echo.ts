import { didYouMean, UsageError } from '@taxelkit/foundation/internal';
import { stringifyJson, toExactJsonValue, type RosNode, type Runtime } from '@taxelkit/ros-runtime';

/** Deep enough that printing loses nothing in a burst. */
const QUEUE_DEPTH = 1000;
/** Node buffers for a pipe that is not being read; past this, messages are skipped and counted. */
const MAX_UNWRITTEN_BYTES = 16 * 1024 * 1024;

/** Prints a topic as JSON lines, and stops the runtime after `count` of them. */
export function echoTopic(runtime: Runtime, node: RosNode, name: string, count = Infinity): void {
  const topic = node.names.resolve(name);
  const topics = runtime.publishedTopics();
  const type = topics.get(topic);
  if (type === undefined) {
    const names = [...topics.keys()].sort();
    throw new UsageError(
      'USAGE',
      `None of these nodes publishes ${topic}.${didYouMean(topic, names)} They publish: ${names.join(', ')}`,
    );
  }
  let remaining = count;
  const print = (message: unknown): void => {
    if (remaining === 0) return;
    if (process.stdout.writableLength > MAX_UNWRITTEN_BYTES) {
      node.warnings.warn('echo', 'Skipped a message, because standard output is not being read');
      return;
    }
    process.stdout.write(`${stringifyJson(toExactJsonValue(message))}\n`);
    remaining -= 1;
    if (remaining === 0) void runtime.stop();
  };
  node.subscribe(type, topic, print, { depth: QUEUE_DEPTH });
}
