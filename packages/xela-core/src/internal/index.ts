// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { CapturePlayer } from '../capture/capture-player.js';
export { refusePipe } from '../capture/refuse-pipe.js';
export type { FrameSource } from '../frames/frame-source.js';
export { DROP_REASONS, temperatureCelsius } from '../frames/frame.js';
export { formatHexCounts } from '../frames/hex-counts.js';
export { handSideOfModel, moduleShape, type HandSide } from '../geometry/index.js';
export { loadFrameIdConfig, type FrameIdConfig } from '../mapping/frame-id-config.js';
export { createGripperMapper } from '../mapping/gripper-mapper.js';
export { createHandMapper } from '../mapping/hand-mapper.js';
export { allegroJointMap, loadJointMap } from '../mapping/joint-map.js';
export type { FrameMapper, MappedModule, MappingIssue, ModuleLayout } from '../mapping/mapped-module.js';
export { decodeLikeVendor } from '../stream/decode-like-vendor.js';
export { DEFAULT_SERVER_PORT, serverUrl } from '../stream/server-url.js';
