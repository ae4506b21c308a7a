export type { BusRequest, ReplySearch } from './bus-request.js';
export { Bus } from './bus.js';
export type { ByteLink, LinkEvents, LinkTarget } from './byte-link.js';
export { ControlLoop, type ControlStep } from './control/control-loop.js';
export { KnownValues } from './control/known-values.js';
export { Owners, type Claim } from './control/owners.js';
export { WantedGoals, type Move } from './control/wanted-goals.js';
export { offerInProcess } from './in-process-ports.js';
export { linkTarget } from './link-target.js';
export { Presence } from './presence.js';
export { serveDevice, type DeviceEndpoint } from './serve-device.js';
export { simulatedLink, type DeviceSession, type SimulatedDevice } from './simulated-device.js';
export {
  SimulatedWire,
  type ReplyFault,
  type RequestFault,
  type SimulatedReply,
  type WireTiming,
} from './simulated-wire.js';
