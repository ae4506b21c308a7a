export {
  defineChannel,
  jointReadings,
  type Channel,
  type GoalChannel,
  type Reading,
  type StateChannel,
  type TouchChannel,
} from './description/channel.js';
export { defineDevice, type Device, type LazyNode } from './description/device.js';
export type { Finding } from './probe/finding.js';
export { NothingFound, type Probe } from './probe/probe.js';
