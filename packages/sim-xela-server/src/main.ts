import { runExecutable } from '@taxelkit/ros-runtime';
import { simXelaNode } from './node.js';

await runExecutable(simXelaNode);
