export { describeHandFaults } from './joints/faults.js';
export { JOINT_NAMES, rawToRadians, type JointName } from './joints/joints.js';
