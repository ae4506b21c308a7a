import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Runtime } from '@taxelkit/ros-runtime';
import { repositoryRoot, scratchFile } from '@taxelkit/testing';
import { python } from '../peers.js';

// The command's package exports nothing, but it has the list of all nodes.
const { loadExecutables } = jest.requireActual(join(repositoryRoot, 'packages/cli/src/run/executables.ts'));
let executables;
beforeAll(async () => {
  executables = await loadExecutables();
});

const launchFiles = execFileSync('git', ['ls-files', '-co', '--exclude-standard', 'packages/*/launch/*'], {
  cwd: repositoryRoot,
  encoding: 'utf8',
})
  .trim()
  .split('\n');
const pathOf = (name) =>
  join(
    repositoryRoot,
    launchFiles.find((path) => basename(path) === name),
  );
const namesEndingIn = (ending) =>
  launchFiles.map((path) => basename(path)).filter((name) => name.endsWith(ending));

const definitionOf = (name) => executables.find(({ executable }) => executable === name);
const parameterNames = (executable) => [
  ...Object.keys(definitionOf(executable).parameters.shape),
  'use_sim_time',
];

function startLaunch(name, values) {
  const given = Object.entries({ xela_server_exec: 'true', ...values });
  return python('launch_peer.py', pathOf(name), ...given.map((pair) => pair.join(':=')));
}

async function launch(name, values = {}) {
  const [line] = await startLaunch(name, values).succeeded();
  return JSON.parse(line);
}

/** The parameters that each node would end up with. No node is set up, so no device is opened. */
async function resolvedParameters(name, values) {
  const { started } = await launch(name, values);
  const resolved = [];
  for (const { executable, arguments: given } of started.filter(({ isNode }) => isNode)) {
    const runtime = await Runtime.create({ backend: 'embedded', rosArguments: given.slice(1) });
    resolved.push(
      await runtime.add({ ...definitionOf(executable), setup: (_node, parameters) => parameters }),
    );
    await runtime.stop();
  }
  return resolved;
}

const paramsFile = (nodeName, values) =>
  scratchFile('params.yaml', JSON.stringify({ [nodeName]: { ros__parameters: values } }));

describe('every parameter of a node is an argument of its launch file', () => {
  it('knows the kind of every launch file', () => {
    expect(launchFiles.length).toBeGreaterThanOrEqual(10);
    expect(launchFiles.filter((path) => !/\.launch(\.py)?$/.test(path))).toEqual([]);
  });

  const runs = [...namesEndingIn('.py').map((name) => [name, {}]), ['xs_sdk.launch.py', { use_sim: 'true' }]];
  it.each(runs)('%s %j', async (name, choices) => {
    const everyName = executables.flatMap(({ executable }) => parameterNames(executable));
    const values = Object.fromEntries(everyName.map((parameter) => [parameter, `my ${parameter}`]));
    const { declared, started } = await launch(name, { ...values, ...choices });
    const nodes = started.filter(({ isNode }) => isNode);
    expect(nodes.length).toBeGreaterThan(0);
    for (const { executable, arguments: given } of nodes) {
      const names = parameterNames(executable);
      // Of two values, the later wins.
      const passed = Object.fromEntries(
        given.filter((text) => text.includes(':=')).map((text) => text.split(':=')),
      );
      expect(passed).toEqual(Object.fromEntries(names.map((parameter) => [parameter, values[parameter]])));
      expect(names.filter((parameter) => !declared.includes(parameter))).toEqual([]);
    }
  });

  it.each(namesEndingIn('.launch'))('%s', (name) => {
    const xml = readFileSync(pathOf(name), 'utf8');
    const nodes = [...xml.matchAll(/<node [^>]*exec="(\w+)"[^]*?<\/node>/g)];
    expect(nodes.length).toBeGreaterThan(0);
    for (const [element, executable] of nodes) {
      for (const parameter of parameterNames(executable)) {
        expect(xml).toContain(`<arg name="${parameter}" `);
        expect(element).toContain(`<param name="${parameter}" value="$(var ${parameter})"/>`);
      }
    }
  });
});

describe('values', () => {
  const PADS = 'xela_server2_2f_with_replayer.launch.py';
  const HAND = 'xela_server2_ah_with_replayer.launch.py';

  it("leave the presets and the launch file's own defaults alone when none is given", async () => {
    expect(await resolvedParameters(PADS, { preset: 'slow' })).toMatchObject([
      { model_name: 'uSPa35', publish_period_ms: 300, random_zero_prob: 0.6 },
      { use_ros_time_for_sensor_time: true, ws_port: 5000 },
    ]);
  });

  it('keep their types', async () => {
    const values = { calib_xy_range: 1, header_frame_id: '007', playback_loop: 'False', preset: 'mine' };
    expect(
      await resolvedParameters(PADS, { ...values, 'replayer_presets.mine.warmup_sec': 2 }),
    ).toMatchObject([
      { calib_xy_range: 1, warmup_sec: 2 },
      { header_frame_id: '007', playback_loop: false },
    ]);
    expect(
      await resolvedParameters('inspire_ftp_hand.launch.py', { ip: 'sim', state_groups: '[err, angle_act]' }),
    ).toMatchObject([{ state_groups: ['err', 'angle_act'] }]);
  });

  it("in a parameter file win over the launch file's defaults, and lose to arguments", async () => {
    const files = {
      replayer_params_file: paramsFile('sim_xela_server', {
        model_name: 'uSPa44',
        preset: 'L',
        warmup_sec: 9,
      }),
      params_file: paramsFile('/**', { use_ros_time_for_sensor_time: false }),
    };
    expect(await resolvedParameters(PADS, { ...files, warmup_sec: 1 })).toMatchObject([
      { model_name: 'uSPa44', z_bias_power: 1.2, warmup_sec: 1 },
      { use_ros_time_for_sensor_time: false },
    ]);
  });

  it("leave the servos' stored settings alone, unless a parameter file or an argument says otherwise", async () => {
    const loadsConfigs = async (more) => {
      const [driver] = await resolvedParameters('xs_sdk.launch.py', {
        robot_model: 'wx250s',
        port: 'sim',
        ...more,
      });
      return driver.load_configs;
    };
    expect(await loadsConfigs({})).toBe(false);
    expect(await loadsConfigs({ params_file: paramsFile('xs_sdk', { load_configs: true }) })).toBe(true);
    expect(await loadsConfigs({ load_configs: 'true' })).toBe(true);
  });

  it('start no gripper calibration beside an arm that is only watched', async () => {
    const values = { start_as_found: true };
    for (const given of [values, { params_file: paramsFile('/wx250s/xs_sdk', values) }]) {
      const { started } = await launch('xs_sdk.launch.py', { robot_model: 'wx250s', port: 'sim', ...given });
      expect(started).toMatchObject([{ executable: 'xs_sdk' }]);
    }
  });

  it("of the simulator's port and hand reach the bridge", async () => {
    const values = { model_name: 'XR23AHRCPP', bind_port: 5123 };
    for (const given of [values, { replayer_params_file: paramsFile('/**', values) }]) {
      const [, bridge] = await resolvedParameters(HAND, given);
      expect(bridge).toMatchObject({ hand_side: 'right', ws_port: 5123 });
    }
  });
});

describe.each([
  ['2f', 'xela_can_setup'],
  ['ah', 'xela_ah_can_setup'],
])('the %s bridge with the server', (kind, canSetup) => {
  const name = `xela_server2_${kind}_with_server.launch.py`;
  const serverAndBridge = [{ executable: 'true' }, { executable: `xela_server2_${kind}_node` }];

  it('sets CAN up first', async () => {
    const { started } = await launch(name, { can_port: 'slcan0' });
    expect(started).toMatchObject([{ executable: canSetup, arguments: ['slcan0'] }, ...serverAndBridge]);
  });

  it('leaves CAN alone with setup_can:=false', async () => {
    const { started } = await launch(name, { setup_can: 'False' });
    expect(started).toMatchObject(serverAndBridge);
  });

  it('refuses a misspelt setup_can', async () => {
    const run = startLaunch(name, { setup_can: 'flase' });
    expect(await run.exited).toBe(1);
    expect(run.output).toContain('setup_can takes true or false');
  });
});
