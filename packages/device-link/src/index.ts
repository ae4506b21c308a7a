export type { BusRequest, ReplySearch } from './bus-request.js';
export { Bus } from './bus.js';
export type { ByteLink, LinkEvents, LinkTarget } from './byte-link.js';
export { ControlLoop, type ControlStep } from './control/control-loop.js';
export { KnownValues } from './control/known-values.js';
export { Owners, type Claim } from './control/owners.js';
export { WantedGoals, type Move } from './control/wanted-goals.js';
export { WritePace, type PaceOptions } from './control/write-pace.js';
export { offerInProcess } from './in-process-ports.js';
export { isSimulatedPort, linkTarget } from './link-target.js';
export { openBuses } from './open-buses.js';
export { patiently } from './patiently.js';
export { Presence } from './presence.js';
export { ReplyTimer } from './reply-timer.js';
export { listSerialPorts, permissionRemedy } from './serial-ports.js';
export { serveDevice, type DeviceEndpoint } from './serve-device.js';
export { SetpointStream } from './setpoint-stream.js';
export { simulatedLink, type DeviceSession, type SimulatedDevice } from './simulated-device.js';
export {
  SimulatedWire,
  type ReplyFault,
  type RequestFault,
  type SimulatedReply,
  type WireTiming,
} from './simulated-wire.js';
export {
  describeSimulatorCommands,
  runSimulatorCommand,
  simulatorCommand,
  wordFor,
  type SimulatorCommands,
} from './simulator-commands.js';
export { tcpLink } from './tcp-link.js';
export {
  openTrafficLog,
  trafficLogParameters,
  type LinkFacts,
  type TrafficLog,
  type TrafficLogUser,
} from './traffic/traffic-log.js';
export { wireTimeMs } from './wire-time.js';
