export type { Arrival, BackendKind, Closable } from './backends/backend.js';
export { chooseBackend, type BackendChoice } from './backends/choose-backend.js';
export { findInterfaceFile } from './backends/ros/ament-index.js';
export {
  loadRclnodejs,
  RCLNODEJS_DISTRIBUTION_FILE,
  rclnodejsAddon,
  RosUnusableError,
} from './backends/ros/load-rclnodejs.js';
export type { Following, FollowOptions } from './follow/follow-on-ros.js';
export type { Discovery, NodeDetails, OfferedQos } from './graph/discovery.js';
export type { TypeRegistry } from './graph/type-registry.js';
export { CdrCursor } from './messages/cdr-cursor.js';
export { cdrToJson } from './messages/cdr-to-json.js';
export { codecFor, type Codec } from './messages/codec.js';
export { fromJsonValue } from './messages/from-json.js';
export { parseJson, stringifyJson } from './messages/json-text.js';
export { toExactJsonValue, toJsonValue } from './messages/to-json.js';
export { systemClock, timeAt, timeToSeconds, type Clock } from './node/clock.js';
export { diagnosticStatus, type Health, type HealthLevel } from './node/diagnostics.js';
export { defineNode, type GuardNames, type NodeDefinition } from './node/node-definition.js';
export { pollAtRate, watchAtRate, type Poller } from './node/poller.js';
export type { Forwarder, Publisher, RosNode } from './node/ros-node.js';
export { describeParameters, live, type ParameterDescription } from './parameters/parameter-schema.js';
export type { Tuner } from './parameters/parameter-store.js';
export {
  fromParameterValue,
  NOT_SET,
  toParameterValue,
  type ParameterValue,
} from './parameters/parameter-values.js';
export { splitRosArguments } from './parameters/ros-arguments.js';
export { helpText, reportFailure, runExecutable, runProcess } from './process.js';
export type { Qos } from './qos.js';
export { Runtime, type RuntimeOptions } from './runtime.js';
