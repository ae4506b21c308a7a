import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, parameters, scratchFolder } from '@taxelkit/testing';
import { python, rclpy } from '../peers.js';
import { taxelkit } from '../web-stack.js';

async function recordBench(backend, ...options) {
  const [path, port] = [join(scratchFolder(), 'bench.mcap'), await freePort()];
  const values = {
    model_name: 'uSPa46',
    variation_mode: 'contact',
    bind_host: '127.0.0.1',
    bind_port: port,
    ws_host: '127.0.0.1',
    ws_port: port,
    serial_port: 'sim',
    robot_model: 'px100',
  };
  const nodes = [
    'sim_xela_server_node',
    'xela_server2_2f_node',
    'touch_processor_node',
    'rh56_driver',
    'xs_sdk_sim',
  ];
  return {
    path,
    run: taxelkit(
      ['run', ...nodes, '--record', path, '--echo', '/touch', ...options, ...parameters(values)],
      backend,
    ),
  };
}

const judge = async (command, path) =>
  JSON.parse((await python('mcap_peer.py', command, path).succeeded())[0]);

it.each(['embedded', 'ros'])(
  'records on the %s back end what mcap-ros2-support reads, and plays and exports it',
  async (backend) => {
    const { path, run } = await recordBench(backend, '--count', '150');
    await run.succeeded();
    const { counts, pad } = await judge('read', path);
    expect([counts['/touch'] >= 150, pad]).toEqual([true, 'x_taxel_2f/sensor_1']);
    expect(Object.keys(counts)).toEqual(
      expect.arrayContaining(['/x_taxel_2f', '/hands/state', '/joint_states', '/diagnostics']),
    );
    expect(await taxelkit(['play', path, '--rate', '50', '--echo', '/touch']).succeeded()).toHaveLength(
      counts['/touch'],
    );
    const [csv] = await taxelkit(['export', path, '--topics', '/touch']).succeeded();
    expect(readFileSync(csv, 'utf8').trim().split('\n')).toHaveLength(1 + counts['/touch']);

    taxelkit(['play', path, '--loop'], 'ros');
    expect((await rclpy('echo', '/touch', 'taxelkit_msgs/msg/Touch'))[0].source).toBe('/x_taxel_2f');
  },
);

it('leaves all but the last second after a kill', async () => {
  const { path, run } = await recordBench('embedded');
  await run.stdout.take(300);
  run.child.kill('SIGKILL');
  await run.exited;
  expect((await judge('read-cut', path)).counts['/touch']).toBeGreaterThanOrEqual(200);
});

it.each(['NONE', 'ZSTD', 'LZ4', 'FILE'])(
  "plays another writer's split bag, with the compression %s",
  async (compression) => {
    const folder = scratchFolder();
    await python('mcap_peer.py', 'write', folder, compression).succeeded();
    const lines = await taxelkit(['play', folder, '--echo', '/heat']).succeeded();
    expect(lines.map((line) => JSON.parse(line).temperature)).toEqual([...Array(11).keys()]);
  },
);
