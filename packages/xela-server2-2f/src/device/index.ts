import { defineDevice } from '@taxelkit/device-kit';
import * as xelaTypes from '@taxelkit/xela-taxel-msgs';
import { XELA_CHANNELS } from './channels.js';

/** XELA skin of every kind. XELA's other packages add only their nodes. */
export default defineDevice({
  name: 'xela',
  nodes: [{ executable: 'xela_server2_2f_node', load: async () => (await import('../node.js')).xela2fNode }],
  types: Object.values(xelaTypes),
  channels: XELA_CHANNELS,
  probe: async (options, examination) => (await import('./probe.js')).probe(options, examination),
  probeExample: '--ip 127.0.0.1 --port 5000',
  async *readCapture(path, options) {
    const { captureFrames } = await import('./capture-frames.js');
    yield* captureFrames(path, options);
  },
});
