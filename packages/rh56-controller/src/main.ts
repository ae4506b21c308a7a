import { runExecutable } from '@taxelkit/ros-runtime';
import { rh56Node } from './node/node.js';

await runExecutable(rh56Node);
