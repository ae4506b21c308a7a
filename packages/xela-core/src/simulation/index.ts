// What every simulated xela_server needs.
export { Broadcaster } from './broadcaster.js';
export { FrameWriter, type FrameTemplate, type ModuleValues } from './frame-writer.js';
