import { readFileSync } from 'node:fs';
import {
  differencesFromOriginal,
  freePort,
  parameters,
  samplePath,
  samplesFolder,
  ScriptedServer,
  XELA_CAPTURES,
} from '@taxelkit/testing';
import { bin, taxelkit } from '../../test/taxelkit.js';

const SIM = { bind_host: '127.0.0.1', bind_port: 0, model_name: 'uSPa35' };

async function simAndBridge(...options) {
  const port = await freePort();
  const values = {
    ...SIM,
    bind_port: port,
    ws_host: '127.0.0.1',
    ws_port: port,
    warmup_sec: 0,
    publish_period_ms: 5,
  };
  return taxelkit('run', 'xela_server2_2f_node', 'sim_xela_server_node', ...options, ...parameters(values));
}

it('echoes exactly --count messages, from the very first, and logs elsewhere', async () => {
  const run = await simAndBridge('--echo', 'x_taxel_2f', '--count', '3');
  expect((await run.succeeded()).map((line) => JSON.parse(line).x_modules[1].message)).toEqual([2, 3, 4]);
  expect(run.stderr.events.filter((line) => !line.startsWith('[INFO]'))).toEqual([]);
});

it('exits with 0 when the reader of its output leaves', async () => {
  const run = await simAndBridge('--echo', '/x_taxel_2f');
  await run.stdout.take(1);
  run.child.stdout.destroy();
  expect(await run.exited).toBe(0);
});

it.each(['SIGINT', 'SIGTERM'])('exits with 0 on %s, even if it comes twice', async (signal) => {
  const sim = bin('sim_xela_server_node', parameters(SIM));
  await sim.waitFor(/Serving/);
  sim.child.kill(signal);
  sim.child.kill(signal);
  expect(await sim.exited).toBe(0);
});

it.each([
  [['run', 'xela_server_2f_node'], 2, /Did you mean xela_server2_2f_node/],
  [['run', 'xela_server2_2f_node', '--count', '1'], 2, /needs --echo/],
  [['run', 'xela_server2_2f_node', '--echo', '/x_taxel_2f', '--count', '0'], 2, /above 0/],
  [['run', 'xela_server2_2f_node', '--echo', '/x_taxel_ah'], 2, /They publish: \/diagnostics, \/x_taxel_2f/],
  [['run', 'sim_xela_server_node', ...parameters({ model: 'a' })], 2, /model_name is required/],
  [['run', 'sim_xela_server_node', ...parameters({ ...SIM, model_name: 'nope' })], 1, /No reference/],
  [['run', 'xela_server2_2f_node', ...parameters({ input_json_path: '/no/such' })], 1, /no such file/],
  [['run', 'xela_server2_ah_node', ...parameters({ frame_ids_yaml: '/' })], 1, /a folder/],
  [['dmeo'], 2, /Did you mean demo/],
  [['run', 'sim_xela_server_node', '--help'], 0, /random_seed \(an integer; default 0\)/],
])('answers %j with code %d and no stack trace', async (commandArguments, code, message) => {
  const run = taxelkit(...commandArguments);
  expect(await run.exited).toBe(code);
  expect(run.output).toMatch(message);
  expect(run.output).not.toMatch(/^\s+at /m);
});

it('stops instead of falling back when ROS is chosen but unusable', async () => {
  const run = bin('sim_xela_server_node', parameters(SIM), { ROS_DISTRO: 'humble', AMENT_PREFIX_PATH: '' });
  expect(await run.exited).toBe(1);
  expect(run.output).toMatch(/Cannot use ROS 2[^]*TAXELKIT_BACKEND=embedded/);
});

(samplesFolder ? describe : describe.skip).each(XELA_CAPTURES)(
  'the real capture for $expected',
  ({ model, bridge, expected, rosArguments }) => {
    const echoOne = (values) =>
      taxelkit(
        'run',
        `xela_server2_${bridge}_node`,
        '--echo',
        `/x_taxel_${bridge}`,
        '--count',
        '1',
        ...parameters(values),
        ...rosArguments,
      );

    it('gives what the original gives, as saved and with our config', async () => {
      const [json] = await echoOne({ input_json_path: samplePath(`xela/saved/${model}.json`) }).succeeded();
      expect(differencesFromOriginal(json, expected)).toEqual([]);
    });

    it("gives what the original gives, over a WebSocket and with the original's config", async () => {
      const server = await ScriptedServer.start();
      const config = samplePath(
        `xela/config/${bridge === '2f' ? 'server2_2f_config' : 'server_model_joint_map'}.yaml`,
      );
      const run = echoOne({ ws_host: '127.0.0.1', ws_port: server.port, frame_ids_yaml: config });
      (await server.connections.take(1))[0].send(readFileSync(samplePath(`xela/wire/${model}.json`), 'utf8'));
      const [json] = await run.succeeded().finally(() => server.close());
      expect(differencesFromOriginal(json, expected)).toEqual([]);
    });
  },
);
