export { simulateServos } from './arm/simulate-servos.js';
export { ARM_MODEL_NAMES, armServos, type ArmModelName, type ArmServo } from './config/arm-models.js';
export { loadRobotConfig, type RobotConfig, type RobotSources } from './config/robot-config.js';
export { gripperCalibNode } from './node/gripper-calibration.js';
export { xsSdkNode, xsSdkSimNode } from './node/nodes.js';
