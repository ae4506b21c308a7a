import { UsageError } from '@taxelkit/foundation';
import { scratchFile } from '@taxelkit/testing';
import { start } from '../test/gateway.js';

const section = (node, line) => `${node}:\n  ros__parameters:\n    ${line}\n`;
const fromFile = (text, name = 'robot.yaml') => ['--params-file', scratchFile(name, text)];

it.each([
  'readonly',
  'read-only',
  'readOnly',
  'READ_ONLY',
  'raed_only',
  'only_read',
  'read_only_mode',
  'guards.read_only',
  'topic_glob',
  'topics_glob_pub',
  'service_globs',
  'action_glob',
  'tokenfile',
  'allow_origin',
  'allowed_host',
  'tsl',
  'listen_on',
  'alowed_orgin',
  'max_client',
])('stops for %s, however it is given', async (name) => {
  const ways = [
    ['-p', `${name}:=true`],
    ['-p', `websocket_server:${name}:=true`],
    fromFile(section('websocket_server', `${name}: true`)),
    fromFile(section('/**', `${name}: true`)),
  ];
  for (const rosArguments of ways) await expect(start({}, rosArguments)).rejects.toThrow(`parameter ${name}`);
  await expect(start({ [name]: true })).rejects.toThrow(UsageError);
});

it.each(['token', 'params_glob', 'topics_publish_glob', 'use_tls'])(
  'stops for %s, unless it may be meant for another node',
  async (name) => {
    const forAll = section('/**', `${name}: x`);
    await expect(start({}, ['-p', `${name}:=x`])).rejects.toThrow(/too like a guard/);
    await expect(start({}, fromFile(forAll, 'launch_params_a1b2'))).rejects.toThrow(/too like a guard/);
    await start({}, fromFile(forAll));
  },
);

it('names the line and the guard', async () => {
  await expect(start({}, fromFile(section('/**', 'readonly: true')))).rejects.toThrow(
    /robot.yaml:3.*Did you mean read_only\?/,
  );
});

it.each([
  ['websocket_server_node', []],
  ['websocket_sever', []],
  ['web_socket_server', []],
  ['websocket_server', ['-r', '__ns:=/robot']],
  ['websocket_server', ['-r', '__node:=door']],
])('stops for a guard that is set for %s, with %j', async (node, remapping) => {
  const rosArguments = [...fromFile(section(node, 'read_only: true')), ...remapping];
  await expect(start({}, rosArguments)).rejects.toThrow(/would not hold/);
});

it.each(['web', 'websocket', 'webserver'])('stops for a guard that -p sets for %s', async (node) => {
  await expect(start({}, ['-p', `${node}:read_only:=true`])).rejects.toThrow(/would not hold/);
});

it('starts with a file that it shares with other nodes', async () => {
  const text = [
    section(
      '/**',
      '{ port: 1, host: a, bind_host: a, ws_host: a, topics: [a], fps: 1, max_force: 1, read_rate: 1 }',
    ),
    section('database', 'readonly: true'),
    section('websocket_server2', 'read_only: true'),
    section('/other/websocket_server', 'read_only: true'),
    section('websocket_server', '{ ping_interval_ms: 5000, description: the door }'),
  ].join('');
  const { log } = await start({}, fromFile(text));
  expect(log.events).toEqual([expect.stringMatching(/^Viewer at/)]);
});
