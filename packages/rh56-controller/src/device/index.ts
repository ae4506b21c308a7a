import { defineDevice } from '@taxelkit/device-kit';
import * as inspireTypes from '@taxelkit/inspire-hand-msgs';
import { JointState } from '@taxelkit/standard-msgs';
import { AdaptiveForce } from '../generated/interfaces.js';
import { goalChannel, stateChannel } from './channels.js';

export default defineDevice({
  name: 'rh56',
  nodes: [{ executable: 'rh56_driver', load: async () => (await import('../node/node.js')).rh56Node }],
  types: [...Object.values(inspireTypes), AdaptiveForce],
  channels: [stateChannel, goalChannel],
  reports: [{ type: JointState, topic: 'hands/forces' }],
  probe: async (options, examination) => (await import('./probe.js')).probe(options, examination),
  probeExample: '--port /dev/ttyUSB0',
  simulator: { summary: 'Inspire RH56 hands on one bus', load: () => import('./simulator.js') },
  command: {
    summary: 'read, move, calibrate and grip with one Inspire RH56 hand',
    load: () => import('./command.js'),
  },
});
