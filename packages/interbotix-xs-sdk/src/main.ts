import { runExecutable } from '@taxelkit/ros-runtime';
import { xsSdkNode } from './node/nodes.js';

await runExecutable(xsSdkNode);
