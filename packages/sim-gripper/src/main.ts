import { runExecutable } from '@taxelkit/ros-runtime';
import { simGripperNode } from './node.js';

await runExecutable(simGripperNode);
