import { runExecutable } from '@taxelkit/ros-runtime';
import { graspReflexNode } from './node/node.js';

await runExecutable(graspReflexNode);
