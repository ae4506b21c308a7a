// `npm run ros:setup`. Standard output is the path alone, for `source "$(npm run -s ros:setup)"`.
import { runTool } from './run.js';
import { ensureTestRos } from './test-ros.js';

runTool(() => {
  const setupFile = ensureTestRos();
  console.error('The test ROS is ready. Source this file, then run npm run colcon:');
  console.log(setupFile);
});
