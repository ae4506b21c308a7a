import { runExecutable } from '@taxelkit/ros-runtime';
import { xelaAhNode } from './node.js';

await runExecutable(xelaAhNode);
