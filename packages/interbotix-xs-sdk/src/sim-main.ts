import { runExecutable } from '@taxelkit/ros-runtime';
import { xsSdkSimNode } from './node/nodes.js';

await runExecutable(xsSdkSimNode);
