export { CapturePlayer, type CapturePlayerOptions } from './capture/capture-player.js';
export { readCapture, type CaptureEntry, type CaptureOptions } from './capture/read-capture.js';
export { refusePipe } from './capture/refuse-pipe.js';
export { decodeFrame, MAX_FRAME_BYTES, moduleKeys, type DecodeResult } from './frames/decode-frame.js';
export {
  DROP_REASONS,
  temperatureCelsius,
  type Drop,
  type DropReason,
  type XelaFrame,
  type XelaModule,
} from './frames/frame.js';
export type { FrameSource, SourceStatus } from './frames/frame-source.js';
export { formatHexCounts } from './frames/hex-counts.js';
export * from './geometry/index.js';
export { loadFrameIdConfig, type FrameIdConfig } from './mapping/frame-id-config.js';
export { createGripperMapper } from './mapping/gripper-mapper.js';
export { createHandMapper } from './mapping/hand-mapper.js';
export { allegroJointMap, loadJointMap, type JointMap } from './mapping/joint-map.js';
export type { FrameMapper, MappedModule, MappingIssue, ModuleLayout } from './mapping/mapped-module.js';
export { decodeLikeVendor } from './stream/decode-like-vendor.js';
export { DEFAULT_SERVER_PORT, serverUrl } from './stream/server-url.js';
export { XelaClient, type XelaClientOptions } from './stream/xela-client.js';
