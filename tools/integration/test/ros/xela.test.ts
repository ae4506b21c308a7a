import { join } from 'node:path';
import {
  differencesFromOriginal,
  freePort,
  parameters,
  repositoryRoot,
  samplePath,
  samplesFolder,
  SpawnedProcess,
  XELA_CAPTURES,
} from '@taxelkit/testing';
import { WebSocket } from 'ws';
import { rclpy, rosRun } from '../peers.js';

const TAXEL_ARRAY = 'xela_taxel_msgs/msg/XTaxelSensorTArray';

async function startPair(bridgeKind, simValues, bridgeArguments = []) {
  const port = await freePort();
  const sim = rosRun(
    'sim_xela_server',
    'sim_xela_server_node',
    parameters({ bind_host: '127.0.0.1', bind_port: port, publish_period_ms: 20, ...simValues }),
  );
  const bridge = rosRun(`xela_server2_${bridgeKind}`, `xela_server2_${bridgeKind}_node`, [
    ...parameters({ ws_host: '127.0.0.1', ws_port: port }),
    ...bridgeArguments,
  ]);
  await bridge.waitFor(/Connected to/);
  return { sim, bridge, port };
}

(samplesFolder ? it : it.skip).each(XELA_CAPTURES)(
  'gives rclpy the values of $expected',
  async ({ model, bridge, expected, rosArguments }) => {
    const pair = await startPair(
      bridge,
      { model_name: model, ref_dir: samplePath('xela/saved'), warmup_sec: 1000 },
      rosArguments,
    );
    const [message] = await rclpy('echo', `/x_taxel_${bridge}`, TAXEL_ARRAY);
    expect(differencesFromOriginal(JSON.stringify(message), expected)).toEqual([]);
    expect([await pair.bridge.interrupt(), await pair.sim.interrupt()]).toEqual([0, 0]);
  },
);

it('streams in order, reports its health, and ends with code 0 on Ctrl-C', async () => {
  const { sim, bridge } = await startPair('2f', { model_name: 'uSPa46', warmup_sec: 0 }, [
    '-p',
    'header_frame_id:=pinça',
    '-r',
    '/x_taxel_2f:=/skin',
  ]);
  const messages = await rclpy('echo', '/skin', TAXEL_ARRAY, {}, '--count', '20');
  const first = messages[0].x_modules[0].message;
  expect(messages.map(({ x_modules }) => x_modules[0].message - first)).toEqual([...Array(20).keys()]);
  expect(messages[0].header.frame_id).toBe('pinça');

  const health = await rclpy(
    'echo',
    '/diagnostics',
    'diagnostic_msgs/msg/DiagnosticArray',
    {},
    '--count',
    '6',
  );
  expect(health.flatMap(({ status }) => status)).toContainEqual(
    expect.objectContaining({ name: 'xela_server2_2f: stream', level: 0 }),
  );

  expect(await Promise.all([sim.interrupt(), bridge.interrupt()])).toEqual([0, 0]);
  expect(sim.output + bridge.output).not.toMatch(/error/i);
});

it('logs to /rosout', async () => {
  // Its messages expire after ten seconds, so the node logs anew for as long as rclpy takes to start.
  const { port } = await startPair('2f', { model_name: 'uSPa35' });
  const visiting = setInterval(
    () => new WebSocket(`ws://127.0.0.1:${port}`).on('error', () => undefined),
    500,
  );
  try {
    const [entry] = await rclpy('echo', '/rosout', 'rcl_interfaces/msg/Log');

    expect(entry.name).toMatch(/xela_server/);
  } finally {
    clearInterval(visiting);
  }
});

it('lets parameters be listed, read and described, and refuses a change that would do nothing', async () => {
  const { port } = await startPair('2f', { model_name: 'uSPa35', preset: 'H', warmup_sec: 2 });
  const ask = async (node, service, type, request) =>
    (await rclpy('call', `/${node}/${service}`, `rcl_interfaces/srv/${type}`, request))[0];

  const { result } = await ask('xela_server2_2f', 'list_parameters', 'ListParameters');
  expect(result.names).toEqual(expect.arrayContaining(['use_sim_time', 'ws_host', 'playback_loop']));
  const { values } = await ask('sim_xela_server', 'get_parameters', 'GetParameters', {
    names: ['bind_port', 'warmup_sec', 'z_bias_power', 'model_name', 'use_sim_time'],
  });
  expect(values).toMatchObject([
    { type: 2, integer_value: port },
    { type: 3, double_value: 2 },
    { type: 3, double_value: 3 },
    { type: 4, string_value: 'uSPa35' },
    { type: 1, bool_value: false },
  ]);
  const { descriptors } = await ask('xela_server2_2f', 'describe_parameters', 'DescribeParameters', {
    names: ['ws_port'],
  });
  expect(descriptors).toMatchObject([{ read_only: true, description: expect.stringContaining('port') }]);
  const { results } = await ask('xela_server2_2f', 'set_parameters', 'SetParameters', {
    parameters: [{ name: 'ws_port', value: { type: 2, integer_value: 1 } }],
  });
  expect(results).toMatchObject([{ successful: false }]);
});

it('echoes from the first message with taxelkit run', async () => {
  const port = await freePort();
  const run = new SpawnedProcess(join(repositoryRoot, 'node_modules/.bin/taxelkit'), [
    ...['run', 'sim_xela_server_node', 'xela_server2_2f_node', '--echo', '/x_taxel_2f', '--count', '2'],
    ...parameters({
      model_name: 'uSPa35',
      bind_host: '127.0.0.1',
      bind_port: port,
      ws_host: '127.0.0.1',
      ws_port: port,
      warmup_sec: 0,
    }),
  ]);
  expect((await run.succeeded()).map((line) => JSON.parse(line).x_modules[0].message)).toEqual([2, 3]);
});
