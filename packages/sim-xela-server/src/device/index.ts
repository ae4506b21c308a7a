import { defineDevice } from '@taxelkit/device-kit';

export default defineDevice({
  name: 'xela-simulator',
  nodes: [{ executable: 'sim_xela_server_node', load: async () => (await import('../node.js')).simXelaNode }],
});
