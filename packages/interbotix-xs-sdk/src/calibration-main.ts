import { runExecutable } from '@taxelkit/ros-runtime';
import { gripperCalibNode } from './node/gripper-calibration.js';

await runExecutable(gripperCalibNode);
