import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { readBag } from '@taxelkit/recording';
import { afterTest, EventLog, repositoryRoot, scratchFolder, SpawnedProcess } from '@taxelkit/testing';
import WebSocket from 'ws';
import { taxelkit } from '../../test/taxelkit.js';

const FIRST = 'episode_000000.mcap';

/** A recorder with only the gateway, through which a camera sends. No file may grow beyond `maxBlocks`. */
async function startRecorder(maxBlocks = 'unlimited') {
  const folder = scratchFolder();
  const command = [
    join(repositoryRoot, 'node_modules/.bin/taxelkit'),
    'run',
    'websocket_server_node',
    '--web',
    '0',
  ];
  const options = ['--episodes', folder, '--record-topics', '/camera'];
  const env = { ...process.env, TAXELKIT_BACKEND: 'embedded' };
  const run = new SpawnedProcess(
    'sh',
    ['-c', `ulimit -f ${maxBlocks}; exec "$@"`, 'sh', ...command, ...options],
    { env },
  );
  const [, address] = await run.waitFor(/http:(\S+\d\/)/);
  const socket = new WebSocket(`ws:${address}ws`);
  afterTest(() => socket.terminate());
  const replies = new EventLog();
  socket.on('message', (text) => replies.record(JSON.parse(text)));
  await once(socket, 'open');
  const send = (operation) => socket.send(JSON.stringify(operation));
  send({ op: 'advertise', topic: '/camera', type: 'sensor_msgs/msg/CompressedImage' });
  const call = async (action) => {
    send({ op: 'call_service', service: `/episodes/${action}` });
    return (await replies.next(({ op }) => op === 'service_response')).values;
  };
  const sendPicture = () =>
    send({
      op: 'publish',
      topic: '/camera',
      msg: { format: 'jpeg', data: Buffer.alloc(50_000).toString('base64') },
    });
  return { run, folder, call, sendPicture };
}

it.each(['SIGINT', 'SIGKILL'])("keeps a gateway camera's picture after %s", async (signal) => {
  const { run, folder, call, sendPicture } = await startRecorder();
  const path = join(folder, FIRST);
  await call('start');
  sendPicture();
  while (statSync(path).size < 50_000) await delay(50);
  run.child.kill(signal);
  expect(await run.exited).toBe(signal === 'SIGINT' ? 0 : signal);
  const topics = [];
  for await (const { topic } of readBag(path)) topics.push(topic);
  expect(topics).toMatchObject(['/camera']);
});

it('says at the stop that the disk is full, and goes on', async () => {
  const { run, call, sendPicture } = await startRecorder(16);
  await call('start');
  sendPicture();
  expect(await call('stop')).toEqual({
    success: false,
    message: expect.stringMatching(/cut short: EFBIG.*lost 1/),
  });
  expect(await call('start')).toEqual({ success: true, message: 'Recording episode_000001.mcap' });
  sendPicture();
  // The gateway answers in order, so by now the picture is in the episode.
  expect(await call('start')).toMatchObject({ success: false });
  expect(await run.interrupt()).toBe(1);
});

it('fails a start on a full disk, and leaves no file', async () => {
  const { folder, call } = await startRecorder(0);
  expect(await call('start')).toEqual({ success: false, message: expect.stringMatching(/EFBIG/) });
  expect(readdirSync(folder)).toEqual([]);
});

it('refuses to overwrite episodes', async () => {
  const run = taxelkit('run', 'touch_processor_node', '--episodes', scratchFolder(), '--overwrite');
  expect(await run.exited).toBe(2);
  expect(run.output).toContain('never overwritten');
});
