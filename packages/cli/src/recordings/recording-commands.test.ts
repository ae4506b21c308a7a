import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, scratchFolder } from '@taxelkit/testing';
import { taxelkit } from '../../test/taxelkit.js';

it('plays with remappings, and with parameters for its web server', async () => {
  const path = join(scratchFolder(), 'arm.mcap');
  const record = ['--record', path, '--echo', '/joint_states', '--count', '2'];
  await taxelkit('run', 'xs_sdk_sim', ...record, '--ros-args', '-p', 'robot_model:=px100').succeeded();

  const port = await freePort();
  const rosArguments = ['--ros-args', '-r', '/joint_states:=/old', '-p', `listen_port:=${port}`];
  const player = taxelkit('play', path, '--web', '0', '--echo', '/old', ...rosArguments);
  await player.waitFor(new RegExp(`127.0.0.1:${port}`));
  const [line] = await player.succeeded();
  expect(JSON.parse(line).name[0]).toBe('waist');
});

it('exports a folder of recordings as a dataset, and keeps those options from CSV', async () => {
  const episodes = scratchFolder();
  const path = join(episodes, 'arm.mcap');
  const record = ['--record', path, '--echo', '/joint_states', '--count', '5'];
  await taxelkit('run', 'xs_sdk_sim', ...record, '--ros-args', '-p', 'robot_model:=px100').succeeded();

  const out = join(scratchFolder(), 'dataset');
  const options = ['--format', 'lerobot', '--out', out, '--fps', '50', '--max-gap', '600'];
  const lines = await taxelkit('export', episodes, ...options).succeeded();
  expect(lines[0]).toBe('observation.state: 7 numbers from /joint_states');
  expect(JSON.parse(readFileSync(join(out, 'meta/info.json'), 'utf8'))).toMatchObject({
    fps: 50,
    total_episodes: 1,
  });

  await expect(taxelkit('export', path, '--fps', '50').succeeded()).rejects.toThrow(
    '--fps needs --format lerobot',
  );
  await expect(taxelkit('export', path, path).succeeded()).rejects.toThrow('CSV takes one recording');
});
