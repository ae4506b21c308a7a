// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { readLatencyTimer } from '../latency-timer.js';
export { isSimulatedPort } from '../link-target.js';
export { openBuses } from '../open-buses.js';
export { patiently } from '../patiently.js';
export { readInParts } from '../read-in-parts.js';
export { ReplyTimer } from '../reply-timer.js';
export { listSerialPorts, permissionRemedy } from '../serial-ports.js';
export { shellWord } from '../shell-word.js';
export {
  describeSimulatorCommands,
  runSimulatorCommand,
  simulatorCommand,
  wordFor,
  type SimulatorCommands,
} from '../simulator-commands.js';
export { tcpLink } from '../tcp-link.js';
export { openTrafficLog, trafficLogParameters, type TrafficLog } from '../traffic/traffic-log.js';
export { wireTimeMs } from '../wire-time.js';
