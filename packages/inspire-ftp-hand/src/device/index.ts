import { defineDevice } from '@taxelkit/device-kit';
import * as inspireTypes from '@taxelkit/inspire-hand-msgs';
import { goalChannel, stateChannel, touchChannel } from './channels.js';
import { connectGripper } from './gripper.js';

export default defineDevice({
  name: 'inspire-ftp',
  nodes: [
    { executable: 'inspire_hand_driver', load: async () => (await import('../node/node.js')).ftpHandNode },
  ],
  types: Object.values(inspireTypes),
  channels: [stateChannel, touchChannel, goalChannel],
  probe: async (options, examination) => (await import('./probe.js')).probe(options, examination),
  probeExample: '--ip 192.168.123.211',
  simulator: {
    summary: 'an Inspire FTP hand on Modbus TCP, or several on RS-485',
    load: () => import('./simulator.js'),
  },
  command: { summary: 'read, configure and find an Inspire FTP hand', load: () => import('./command.js') },
  gripper: { name: 'inspire_ftp', connect: connectGripper },
});
