import { runExecutable } from '@taxelkit/ros-runtime';
import { ftpHandNode } from './node/node.js';

await runExecutable(ftpHandNode);
