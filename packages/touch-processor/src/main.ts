import { runExecutable } from '@taxelkit/ros-runtime';
import { touchProcessorNode } from './node/node.js';

await runExecutable(touchProcessorNode);
