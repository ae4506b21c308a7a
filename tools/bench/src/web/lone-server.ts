// Our server without a bridge beside it: a timer publishes ready 48-taxel messages, as one feeds the bare broadcaster.
import { codecFor, runProcess } from '@taxelkit/ros-runtime/internal';
import { websocketServerNode } from '@taxelkit/websocket-server';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { loadPipeline } from '../xela/pipeline.js';

const codec = codecFor(XTaxelSensorTArray);
const template = codec.decode((await loadPipeline('uSPa46')).toCdr());
// All different, or V8's cache of printed numbers would flatter the JSON encoding.
const messages = Array.from({ length: 500 }, () => {
  for (const force of template.x_modules.flatMap(({ forces }) => forces)) {
    force.x = Math.random();
    force.y = Math.random();
    force.z = Math.random();
  }
  return codec.encode(template);
});

await runProcess({ backend: 'embedded' }, async (runtime) => {
  await runtime.add(websocketServerNode, { tls: false, listen_port: 0 });
  const node = runtime.createNode('source');
  const publisher = node.createPublisher(XTaxelSensorTArray, '/x_taxel_2f');
  let count = 0;
  node.createTimer({ periodMs: 10 }, () => {
    publisher.publishCdr(messages[count % messages.length] ?? new Uint8Array());
    count += 1;
  });
});
