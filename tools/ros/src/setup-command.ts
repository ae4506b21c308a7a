// `npm run ros:setup [-- DISTRIBUTION]`. Standard output is the path alone, for `source "$(npm run -s ros:setup)"`.
import { runTool } from './run.js';
import { DEFAULT_DISTRIBUTION, testDistributionNamed } from './test-ros-wheels.js';
import { ensureTestRos } from './test-ros.js';

runTool(() => {
  const distribution = testDistributionNamed(process.argv[2] ?? DEFAULT_DISTRIBUTION);
  const setupFile = ensureTestRos(distribution);
  console.error(`The test ROS (${distribution}) is ready. Source this file, then run npm run colcon:`);
  console.log(setupFile);
});
