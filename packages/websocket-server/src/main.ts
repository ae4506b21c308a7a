import { runExecutable } from '@taxelkit/ros-runtime';
import { websocketServerNode } from './node.js';

await runExecutable(websocketServerNode);
