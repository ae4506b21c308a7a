import { defineDevice } from '@taxelkit/device-kit';

export default defineDevice({
  name: 'sim-gripper',
  nodes: [{ executable: 'sim_gripper_node', load: async () => (await import('../node.js')).simGripperNode }],
});
