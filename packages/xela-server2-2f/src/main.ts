import { runExecutable } from '@taxelkit/ros-runtime';
import { xela2fNode } from './node.js';

await runExecutable(xela2fNode);
