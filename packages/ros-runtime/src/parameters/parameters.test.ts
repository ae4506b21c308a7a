import { scratchFile } from '@taxelkit/testing';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { chooseBackend } from '../backends/choose-backend.js';
import { defineNode, Runtime } from '../index.js';
import { splitRosArguments } from './ros-arguments.js';

const driver = defineNode({
  name: 'driver',
  executable: 'driver_node',
  packageName: 'acme_arm_sdk',
  summary: '',
  parameters: z.object({
    port: z.int().min(1).max(65535).default(5000),
    rate_hz: z.number().positive().default(50),
    frame: z.string().default(''),
    loop: z.boolean().default(true),
    side: z.enum(['left', 'right']).default('left'),
    ids: z.array(z.int()).default([]),
    topics: z.array(z.string()).default([]),
    gains: z.record(z.string(), z.object({ p: z.number().optional() })).default({}),
  }),
  presetValues: ({ side }) => (side === 'right' ? { port: 6000 } : {}),
  setup: (_node, parameters) => parameters,
});

async function withRuntime(rosArguments, use) {
  const warnings = [];
  const runtime = await Runtime.create({
    backend: 'embedded',
    rosArguments,
    onLog: ({ text }) => warnings.push(text),
  });
  try {
    return (await use(runtime)) ?? warnings;
  } finally {
    await runtime.stop();
  }
}
const parametersFor = (...rosArguments) => withRuntime(rosArguments, (runtime) => runtime.add(driver));
const warningsFor = (...rosArguments) =>
  withRuntime(rosArguments, (runtime) => runtime.warnAboutUnusedParameters([driver]));
const paramsFile = (text) => ['--params-file', scratchFile('params.yaml', text)];

it.each([
  [{ prot: 1 }, 'driver has no parameter prot. Did you mean port?'],
  [{ rateHz: 1 }, 'driver has no parameter rateHz. Did you mean rate_hz?'],
  [{ gains: { wrist: { P: 1 } } }, 'driver has no parameter gains.wrist.P. Did you mean p?'],
  [{ temperature: 1, side: 'left' }, 'driver has no parameter temperature.'],
  [{ gains: null }, 'driver: parameter gains cannot be null: it takes a group of parameters'],
])('refuses %j from a program', async (values, message) => {
  const adding = withRuntime([], (runtime) => runtime.add(driver, values));
  await expect(adding).rejects.toMatchObject({ code: 'PARAMETER_INVALID', message });
});

it("takes use_sim_time and dotted names from a program, beside another node's parameter on the command line", async () => {
  const values = { use_sim_time: true, 'gains.wrist.p': 2 };
  const parameters = await withRuntime(['-p', 'baud_rate:=1'], (runtime) => runtime.add(driver, values));
  expect(parameters).toMatchObject({ use_sim_time: true, gains: { wrist: { p: 2 } } });
});

it.each([
  ['zod 3', z3.object({})],
  ['a plain object', { port: z.int() }],
])('refuses a node whose parameters are made with %s', (_what, parameters) => {
  expect(() => defineNode({ ...driver, parameters })).toThrow(
    expect.objectContaining({ code: 'NODE_INVALID' }),
  );
});

it('tells a node which parameters were given, even at their defaults', async () => {
  const telling = { ...driver, setup: (node) => [...node.givenParameters].sort() };
  const rosArguments = [
    '-p',
    'rate_hz:=50',
    '-p',
    'gains.wrist.p:=1',
    '-p',
    'other:frame:=a',
    '-p',
    'unknown:=1',
  ];
  const names = await withRuntime(rosArguments, (runtime) => runtime.add(telling, { side: 'right' }));
  expect(names).toEqual(['gains.wrist.p', 'rate_hz', 'side']);
});

it.each([
  ['rate_hz:=2', { rate_hz: 2 }],
  ['port:=80.0', { port: 80 }],
  ['loop:=False', { loop: false }],
  ['loop:=off', { loop: false }],
  ['frame:=007', { frame: '007' }],
  ['frame:=[::1]', { frame: '[::1]' }],
  ["frame:=''", { frame: '' }],
  ['frame:=a:=b', { frame: 'a:=b' }],
  ['side:=LEFT', { side: 'left' }],
  ['ids:=[1, 2]', { ids: [1, 2] }],
  ['gains.thumb.p:=0.5', { gains: { thumb: { p: 0.5 } } }],
  ['driver:port:=1', { port: 1 }],
  ['other:port:=1', { port: 5000 }],
])('reads -p %s', async (rule, expected) => {
  expect(await parametersFor('-p', rule)).toMatchObject(expected);
});

it('lets a preset replace defaults, but not what the user set', async () => {
  expect(await parametersFor('-p', 'side:=right')).toMatchObject({ port: 6000 });
  expect(await parametersFor('-p', 'side:=right', '-p', 'port:=5000')).toMatchObject({ port: 5000 });
});

it('reads parameter files by node and namespace, a later value winning', async () => {
  const file = paramsFile(
    '/**:\n  ros__parameters:\n    port: 1\n    frame: all\n    ids: !!python/tuple [3]\n' +
      'robot:\n  driver:\n    ros__parameters:\n      port: 2\n      gains: {thumb: {p: 4}}\n' +
      'driver:\n  ros__parameters:\n    port: 3\n',
  );
  expect(await parametersFor('-r', '__ns:=/robot', ...file, '-p', 'frame:=last')).toMatchObject({
    port: 2,
    frame: 'last',
    ids: [3],
    gains: { thumb: { p: 4 } },
  });
});

it.each([
  [['-p', 'port:=70000'], /port cannot be "70000": it takes an integer from 1 to 65535/],
  [['-p', 'rate_hz:=fast'], /rate_hz cannot be "fast": it takes a number above 0/],
  [['-p', 'side:=up'], /side cannot be "up": it takes one of left, right/],
  [['-p', 'ids:=[1, x]'], /ids cannot be .* a list, each an integer/],
  [['-p', 'port=1'], /name:=value/],
  [['port:=1'], /Put -p before/],
  [['--param-file', 'x'], /Did you mean --params-file/],
  [['-p'], /needs a value/],
  [['--log-level', 'loud'], /debug, info, warn/],
  [['-r', '__node:=a-b'], /not a valid node name/],
])('refuses %j as wrong usage', async (rosArguments, message) => {
  await expect(parametersFor(...rosArguments)).rejects.toMatchObject({
    name: 'UsageError',
    message: expect.stringMatching(message),
  });
});

it('gives the file, line and key of a mistake in a parameter file', async () => {
  await expect(parametersFor(...paramsFile('driver:\n  ros__parameters:\n    loop: 2'))).rejects.toThrow(
    /params\.yaml:3: driver\.ros__parameters\.loop.*true or false/,
  );
  await expect(parametersFor(...paramsFile('driver:\n  ros_parameters:\n    loop: no'))).rejects.toThrow(
    /params\.yaml:3: .*two underscores/,
  );
});

it('warns about a misspelt name, and about a file that is meant for other nodes', async () => {
  expect(await warningsFor('-p', 'rate_hx:=1', '-p', 'use_sim_time:=false')).toEqual([
    'Unknown parameter rate_hx is ignored. Did you mean rate_hz?',
  ]);
  expect(await warningsFor(...paramsFile('drivr:\n  ros__parameters: {port: 1, loop: no}'))).toEqual([
    'Parameters for node drivr are ignored: this process runs /driver',
  ]);
});

it("passes over other nodes' sections, but not one under the executable's name", async () => {
  const section = (name) => `${name}:\n  ros__parameters: {port: 1}\n`;
  expect(await warningsFor(...paramsFile(['/**', 'camera', 'driver_node'].map(section).join('')))).toEqual([
    'Parameters for node driver_node are ignored: this process runs /driver',
  ]);
});

it.each([
  ['acme_arm_sdk', []],
  ['acme-arm-sdk', []],
  ['driver', ['-r', '__node:=left']],
])('warns of a section named %s beside one for all nodes', async (name, remapping) => {
  const file = paramsFile(`/**: {ros__parameters: {port: 1}}\n${name}: {ros__parameters: {port: 2}}`);
  const running = remapping.length === 0 ? '/driver' : '/left';
  expect(await warningsFor(...remapping, ...file)).toEqual([
    `Parameters for node ${name} are ignored: this process runs ${running}`,
  ]);
});

describe("in a file's section for the node", () => {
  const section = (lines, node = 'driver') => paramsFile(`${node}:\n  ros__parameters:\n    ${lines}`);

  it.each([
    ['rate_hx: 1', /params\.yaml:3.*Did you mean rate_hz/],
    ['gains: {thumb: {P: 1}}', /params\.yaml:3.*Did you mean gains\.thumb\.p/],
    ['link: {port: 1}', /params\.yaml:3.*Did you mean port/],
    ['{rate_hz: 2,5}', /params\.yaml:3: 2,5 has a decimal comma/],
    ['{port:1}', /params\.yaml:3.*space after the colon/],
    ['frame: tip,', /params\.yaml:3.*stray comma/],
    ['topics: a, b', /params\.yaml:3.*needs brackets/],
    ['gains.a.p: 1\n    gains: {a: {p: 2}}', /params\.yaml:4.*set twice/],
    ['camera: {ros__parameters: {fps: 1}}', /params\.yaml:3.*indented into/],
  ])('%j is refused', async (lines, message) => {
    await expect(parametersFor(...section(lines))).rejects.toThrow(message);
  });

  it('a remark is not refused, and neither is a near miss that may be for another node', async () => {
    const files = [...section('description: mine\n    frame: “tip”'), ...section('rate: 1', '/**')];
    expect(await parametersFor(...files)).toMatchObject({ frame: 'tip', rate_hz: 50 });
  });
});

it('separates ROS arguments from the rest', () => {
  expect(splitRosArguments(['a', '--ros-args', '-p', 'x:=1', '--', 'b', '--ros-args', '-r', 'y:=z'])).toEqual(
    {
      own: ['a', 'b'],
      ros: ['-p', 'x:=1', '-r', 'y:=z'],
    },
  );
});

it('chooses the back end from the environment', () => {
  expect(chooseBackend({}).kind).toBe('embedded');
  expect(chooseBackend({ ROS_DISTRO: 'humble' }).kind).toBe('ros');
  expect(chooseBackend({ ROS_DISTRO: 'humble', TAXELKIT_BACKEND: 'embedded' }).kind).toBe('embedded');
  expect(() => chooseBackend({ TAXELKIT_BACKEND: 'dds' })).toThrow(/ros or embedded/);
});

it('takes a name of 247 characters, and not a longer one', async () => {
  const named = (length) => parametersFor('-r', `__node:=${'n'.repeat(length)}`);
  await expect(named(247)).resolves.toBeDefined();
  await expect(named(248)).rejects.toThrow(/not a valid node name.*247/);
});

it("refuses a guard under a misspelt node's name, but not under a sibling's", async () => {
  const guarded = { ...driver, guards: { names: ['port'], words: [] } };
  const addWith = (node) =>
    withRuntime(paramsFile(`${node}:\n  ros__parameters: {port: 1}`), (runtime) => runtime.add(guarded));
  await expect(addWith('drivre')).rejects.toThrow('would not hold');
  expect(await addWith('my_driver')).toMatchObject({ port: 5000 });
});
