// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { chooseBackend } from '../backends/choose-backend.js';
export { findInterfaceFile } from '../backends/ros/ament-index.js';
export {
  loadRclnodejs,
  RCLNODEJS_DISTRIBUTION_FILE,
  rclnodejsAddon,
  RosUnusableError,
} from '../backends/ros/load-rclnodejs.js';
export type { Following } from '../follow/follow-on-ros.js';
export type { Discovery, NodeDetails, OfferedQos } from '../graph/discovery.js';
export { CdrCursor } from '../messages/cdr-cursor.js';
export { cdrToJson } from '../messages/cdr-to-json.js';
export { codecFor } from '../messages/codec.js';
export { SKIPPING_VISITOR, walkCdr, type CdrField, type CdrVisitor } from '../messages/walk-cdr.js';
export { systemClock, timeAt, timeToSeconds } from '../node/clock.js';
export { diagnosticStatus, type HealthLevel } from '../node/diagnostics.js';
export { watchAtRate } from '../node/poller.js';
export type { Forwarder } from '../node/ros-node.js';
export { describeParameters } from '../parameters/parameter-schema.js';
export {
  fromParameterValue,
  NOT_SET,
  toParameterValue,
  type ParameterValue,
} from '../parameters/parameter-values.js';
export { splitRosArguments } from '../parameters/ros-arguments.js';
export { helpText, reportFailure, runProcess } from '../process.js';
