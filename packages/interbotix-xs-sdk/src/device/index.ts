import { defineDevice, type LazyNode } from '@taxelkit/device-kit';
import * as armTypes from '@taxelkit/interbotix-xs-msgs';
import { groupChannel, singleChannel, trajectoryChannel } from './channels.js';
import { ArmGripper } from './gripper.js';

const loadSimpleSimulator: LazyNode['load'] = async () => (await import('../node/nodes.js')).xsSdkSimNode;

export default defineDevice({
  name: 'arm',
  nodes: [
    { executable: 'xs_sdk', load: async () => (await import('../node/nodes.js')).xsSdkNode },
    { executable: 'xs_sdk_sim', load: loadSimpleSimulator },
    // The original simulator is a Python script, so it is also known with that ending.
    { executable: 'xs_sdk_sim.py', load: loadSimpleSimulator },
    {
      executable: 'gripper_calib',
      load: async () => (await import('../node/gripper-calibration.js')).gripperCalibNode,
    },
  ],
  types: Object.values(armTypes),
  channels: [groupChannel, singleChannel, trajectoryChannel],
  probe: async (options, examination) => (await import('./probe.js')).probe(options, examination),
  probeExample: '--port sim',
  simulator: {
    name: 'dynamixel',
    summary: 'the DYNAMIXEL servos of an Interbotix arm',
    load: () => import('./simulator.js'),
  },
  gripper: { name: 'interbotix', connect: (node, parameters) => new ArmGripper(node, parameters) },
});
