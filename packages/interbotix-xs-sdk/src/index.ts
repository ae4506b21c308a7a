export { simulateServos } from './arm/simulate-servos.js';
export { loadRobotConfig, type RobotConfig, type RobotSources } from './config/robot-config.js';
export { gripperCalibNode } from './node/gripper-calibration.js';
export { xsSdkNode, xsSdkSimNode } from './node/nodes.js';
