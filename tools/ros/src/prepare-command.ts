// `npm run colcon:prepare`: the one step between cloning into a workspace's src/ and a plain `colcon build`.
import { yieldToExistingInterfaces } from './duplicate-interfaces.js';
import { requireSourcedRos } from './environment.js';
import { ensureRclnodejs } from './rclnodejs-build.js';
import { runTool } from './run.js';

runTool(() => {
  requireSourcedRos();
  ensureRclnodejs();
  yieldToExistingInterfaces();
  console.error('Ready. Run colcon build in the root of your workspace.');
});
