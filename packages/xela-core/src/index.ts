export { readCapture, type CaptureEntry, type CaptureOptions } from './capture/read-capture.js';
export { decodeFrame, type DecodeResult } from './frames/decode-frame.js';
export type { Drop, XelaFrame, XelaModule } from './frames/frame.js';
export { XelaClient, type XelaClientOptions } from './stream/xela-client.js';
