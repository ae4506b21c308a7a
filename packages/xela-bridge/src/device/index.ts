import { defineDevice } from '@taxelkit/device-kit';

export default defineDevice({
  name: 'xela-service',
  nodes: [
    { executable: 'xela_service', load: async () => (await import('../service/node.js')).xelaServiceNode },
  ],
});
