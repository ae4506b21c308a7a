// This part needs nothing from Node, so the viewer imports it too.
export { describeFaults, describeHandFaults } from './faults.js';
export { JOINT_COUNT, JOINT_NAMES, RAW_OPEN, rawToRadians, type JointName } from './joints.js';
