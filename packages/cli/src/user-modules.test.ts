import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot, scratchFolder } from '@taxelkit/testing';
import { taxelkit } from '../test/taxelkit.js';

const PRELUDE = `
  import { defineChannel, defineDevice, NothingFound } from '@taxelkit/device-kit';
  import { defineNode, z } from '@taxelkit/ros-runtime';
  import { Float64MultiArray } from '@taxelkit/standard-msgs';
  const node = defineNode({
    name: 'pad', executable: 'pad_driver', summary: 'A pad',
    parameters: z.object({ load: z.number().default(1).describe('The load on it') }),
    setup(node, { load }) {
      const topics = ['pad/loads', 'gripper/commands'].map((topic) => node.createPublisher(Float64MultiArray, topic));
      node.createTimer({ periodMs: 10 }, () => topics.forEach((topic) => topic.publish({ data: [load, 2] })));
    },
  });
  const channel = { role: 'touch', type: Float64MultiArray, topic: 'pad/loads', unit: 'g', read: ({ data }) => [{ name: 'tip', values: data }] };
  const device = { name: 'pad', nodes: [node], channels: [channel] };
`;

/** Its folder's name has a space, and a # that a URL would cut off. */
function moduleOf(source) {
  const folder = scratchFolder({ 'my lab #1/pad.mjs': PRELUDE + source });
  symlinkSync(join(repositoryRoot, 'node_modules'), join(folder, 'node_modules'));
  return join(folder, 'my lab #1/pad.mjs');
}

async function failure(...words) {
  const command = taxelkit(...words);
  return { code: await command.exited, output: command.output };
}

it('runs a node beside ours, with its parameters and its help', async () => {
  const path = moduleOf('export default node;');
  const parameters = ['--ros-args', '-p', 'load:=7.5', '-p', 'robot_model:=px100'];
  const run = taxelkit('run', path, 'xs_sdk_sim', '--echo', '/pad/loads', '--count', '1', ...parameters);
  expect((await run.succeeded()).map((line) => JSON.parse(line).data)).toEqual([[7.5, 2]]);
  expect(await taxelkit('run', path, '--echo', '/pad/loads', '--help').succeeded()).toContain(
    '      The load on it',
  );
});

it("replays and exports a device's channel, and no other topic of that type", async () => {
  const path = moduleOf('export default device;');
  const recording = join(scratchFolder(), 'pad.mcap');
  await taxelkit('run', path, '--record', recording, '--echo', '/pad/loads', '--count', '20').succeeded();

  const play = taxelkit('play', recording, '--device', path, '--echo', '/pad/loads', '--count', '1');
  expect(await play.succeeded()).toHaveLength(1);
  expect(play.output).toMatch(/might move a robot: \/gripper\/commands$/m);

  const out = join(scratchFolder(), 'dataset');
  const options = ['--format', 'lerobot', '--out', out, '--max-gap', '60', '--action', 'none'];
  const report = await taxelkit('--device', path, 'export', recording, ...options).succeeded();
  expect(report).toContain('observation.tactile.pad_loads: 2 numbers from /pad/loads, in g');
  const { features } = JSON.parse(readFileSync(join(out, 'meta/info.json'), 'utf8'));
  expect(features['observation.tactile.pad_loads'].names).toEqual(['tip.0', 'tip.1']);
});

describe('the doctor', () => {
  const probing = (body) =>
    moduleOf(`export default { ...device, async probe({ port }, { report }) { ${body} } };`);

  it('runs the probe, by path or by name, and prints a command with the module in it', async () => {
    const path = probing(`
      report({ verdict: 'ok', subject: 'Pad', text: 'on ' + port });
      return [{ executable: 'pad_driver', parameters: { load: 3 } }];`);
    const lines = await taxelkit('doctor', path, '--port', 'sim').succeeded();
    expect(lines).toEqual([
      'ok    Pad           on sim',
      '',
      'Start its driver with:',
      `  npx taxelkit run pad_driver --device '${path}' --ros-args -p load:=3`,
    ]);
    expect(await taxelkit('doctor', 'pad', '--device', path, '--port', 'sim').succeeded()).toEqual(lines);
    await taxelkit('run', 'pad_driver', '--device', path, '--echo', '/pad/loads', '--count', '1').succeeded();
  });

  it('lists the causes when the probe finds nothing', async () => {
    expect(await failure('doctor', probing("throw new NothingFound('Silence', ['No power.']);"))).toEqual({
      code: 1,
      output: expect.stringMatching(/FAIL +No contact +Silence[^]*1\. No power/),
    });
  });

  it('says so if there is no probe', async () => {
    expect(await failure('doctor', moduleOf('export default node;'))).toEqual({
      code: 2,
      output: expect.stringContaining('pad has no probe'),
    });
  });
});

it('does not guess which of two nodes to run', async () => {
  const path = moduleOf("export default { ...device, nodes: [node, { ...node, executable: 'pad_sim' }] };");
  expect(await failure('run', path)).toEqual({
    code: 2,
    output: expect.stringContaining('pad_driver, pad_sim'),
  });
});

it.each([
  ['wrong syntax', 'export default {', /Unexpected end of input. To see the line/],
  [
    'a missing import',
    "import 'no-such-package';",
    /Cannot find package 'no-such-package'.*Keep the file in a project/,
  ],
  ['an error at its top', "throw new Error('No licence file');", /No licence file/],
  ['no default export', 'export { node };', /export default defineNode/],
  ['a node without setup', 'export default { ...node, setup: undefined };', /setup of its node/],
  [
    'plain parameters',
    'export default { ...device, nodes: [{ ...node, parameters: {} }] };',
    /parameters.*z\.object/,
  ],
  [
    'a type whose definition lacks a part',
    "export default { ...device, channels: [{ ...channel, type: { typeName: 'my/msg/Pad', definition: 'std_msgs/Header header' } }] };",
    /std_msgs\/msg\/Header/,
  ],
  ['a name of ours', "export default { ...device, name: 'rh56' };", /name of its device/],
  [
    'an unknown role',
    "export default { ...device, channels: [{ ...channel, role: 'x' }] };",
    /channels\.0\.role/,
  ],
  [
    'a channel for every topic of a standard type',
    'export default { ...device, channels: [{ ...channel, topic: undefined }] };',
    /needs a topic/,
  ],
])('gives the path and the reason for a module with %s', async (_what, source, reason) => {
  const path = moduleOf(source);
  const { code, output } = await failure('run', path);
  expect(code).toBe(1);
  expect(output.split('\n')).toEqual([expect.stringContaining(`error: Cannot load ${path}: `)]);
  expect(output).toMatch(reason);
});

it('names a module that is not there', async () => {
  expect(await failure('run', 'gone.js')).toEqual({
    code: 1,
    output: `error: Cannot load ${join(process.cwd(), 'gone.js')}: there is no such file`,
  });
});
