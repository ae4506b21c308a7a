import { defineDevice } from '@taxelkit/device-kit';

export default defineDevice({
  name: 'xela-allegro',
  nodes: [{ executable: 'xela_server2_ah_node', load: async () => (await import('../node.js')).xelaAhNode }],
});
