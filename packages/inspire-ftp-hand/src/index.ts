export { DdsParticipant } from '@taxelkit/unitree-dds';
export { unitreeTopics } from './dds/unitree-topics.js';
export type { HandCommand } from './hand/command.js';
export { FtpHand, type FtpHandOptions, type FtpTouch } from './hand/ftp-hand.js';
export { createFtpBus, DEFAULT_TCP_PORT, type FtpLink } from './hand/link.js';
export { isReadRequest, registerReader } from './hand/reading.js';
export { scanBus, type ScanStep } from './hand/scan.js';
export {
  BAUD_RATES,
  planChanges,
  REACHABILITY_SETTINGS,
  SETTING_ADDRESSES,
  type FtpSettings,
} from './hand/settings.js';
export { showsWordPerValue, type FtpState } from './hand/state-reader.js';
export { ADVICE as SETTINGS_ADVICE } from './node/hand-services.js';
export { ftpHandNode } from './node/node.js';
export { G1_ADDRESSES } from './node/parameters.js';
export { SimulatedFtpBus, type SimulatedFtpOptions } from './sim/simulated-ftp-bus.js';
