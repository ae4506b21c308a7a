// Does in the running demo what the manual's reader does with the viewer's buttons: records one grasp as an episode.
import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';

/** The reflex sends 20 states a second, so this many make a few dozen frames of a dataset. */
const STATES_PER_EPISODE = 30;
const RETRY_MS = 100;

const socket = new WebSocket('ws://127.0.0.1:9090/ws');
const received = new EventEmitter();
socket.on('message', (text) => {
  const message = JSON.parse(text);
  received.emit(message.op, message);
});
await once(socket, 'open');

async function call(service) {
  socket.send(JSON.stringify({ op: 'call_service', service, args: {} }));
  const [{ result, values }] = await once(received, 'service_response');
  if (!result) throw new Error(`${service} failed: ${JSON.stringify(values)}`);
  return values;
}

async function press(service) {
  const { success, message } = await call(service);
  if (!success) throw new Error(`${service} was refused: ${message}`);
}

/** The reflex refuses while its pads are zeroing or late. */
async function grasp() {
  for (;;) {
    const { success } = await call('/gripper/grasp_reflex/grasp');
    if (success) return;
    await sleep(RETRY_MS);
  }
}

await press('/episodes/start');
socket.send(JSON.stringify({ op: 'subscribe', topic: '/gripper/gripper_controller/commands' }));
const firstCommand = once(received, 'publish');
await grasp();
await firstCommand;
socket.send(JSON.stringify({ op: 'unsubscribe', topic: '/gripper/gripper_controller/commands' }));
socket.send(JSON.stringify({ op: 'subscribe', topic: '/gripper/grasp_reflex/state' }));
for (let count = 0; count < STATES_PER_EPISODE; count++) await once(received, 'publish');
await press('/episodes/stop');
socket.close();
