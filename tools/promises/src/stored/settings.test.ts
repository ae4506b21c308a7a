import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ftpHandNode } from '@taxelkit/inspire-ftp-hand';
import { MotorStates } from '@taxelkit/inspire-hand-msgs';
import { RegisterValues, RobotInfo } from '@taxelkit/interbotix-xs-msgs';
import { gripperCalibNode, loadRobotConfig, xsSdkNode, xsSdkSimNode } from '@taxelkit/interbotix-xs-sdk';
import { rh56Node } from '@taxelkit/rh56-controller';
import { Runtime } from '@taxelkit/ros-runtime';
import { loadScenario, simXelaNode } from '@taxelkit/sim-xela-server/internal';
import { JointState, Trigger } from '@taxelkit/standard-msgs';
import { afterTest, repositoryRoot, startNodes } from '@taxelkit/testing';
import { touchProcessorNode } from '@taxelkit/touch-processor';
import { websocketServerNode } from '@taxelkit/websocket-server';
import { xela2fNode } from '@taxelkit/xela-server2-2f';
import { xelaAhNode } from '@taxelkit/xela-server2-ah';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { WebSocket } from 'ws';
import { parse } from 'yaml';

const stored = (name) => join(repositoryRoot, 'tools/promises/stored/4ff300c', name);
const storedText = (name) => readFileSync(stored(name), 'utf8');

function connect(address) {
  const client = new WebSocket(address);
  afterTest(() => client.terminate());
  return client;
}

describe('ROS parameter files', () => {
  /** The values that a node would start with. Its own setup is left out, so it opens nothing. */
  async function parametersOf(definition, fileName, given = {}) {
    const rosArguments = ['--params-file', stored(fileName)];
    const runtime = await Runtime.create({ backend: 'embedded', rosArguments });
    afterTest(() => runtime.stop());
    const setup = (_node, parameters) => parameters;
    return runtime.add({ ...definition, setup }, given);
  }

  it.each([
    ['sim_xela_server', simXelaNode],
    ['/xela_server2_2f', xela2fNode],
    ['/**/xela_server2_ah', xelaAhNode],
    ['touch_processor', touchProcessorNode],
    ['rh56_driver', rh56Node],
    ['inspire_hand_driver', ftpHandNode],
    ['xs_sdk', xsSdkNode],
    ['xs_sdk_sim', xsSdkSimNode],
    ['gripper_calib', gripperCalibNode],
    ['websocket_server', websocketServerNode],
  ])('give every value under %s to its node', async (section, definition) => {
    const written = parse(storedText('parameters.yaml'));

    const parameters = await parametersOf(definition, 'parameters.yaml');

    expect(parameters).toMatchObject(written[section].ros__parameters);
    expect(parameters.use_sim_time).toBe(true);
  });

  it.each(['gentle', 'fast'])('give the simulator the preset %s', async (preset) => {
    const written = parse(storedText('presets.yaml'));
    const presets = written.sim_xela_server.ros__parameters.replayer_presets;

    const parameters = await parametersOf(simXelaNode, 'presets.yaml', { model_name: 'uSPa44', preset });

    expect(parameters).toMatchObject(presets[preset]);
  });
});

describe('the XELA simulator', () => {
  it('reads a scenario', async () => {
    const logger = { warn: jest.fn() };

    const scenario = await loadScenario(stored('scenario.yaml'), logger);

    expect(logger.warn).not.toHaveBeenCalled();
    expect(scenario).toMatchObject({
      loop: false,
      steps: [
        { action: 'rest', seconds: 0.02 },
        { action: 'press', seconds: 0.04, at: [0.2, 0.5], load: 0.6, radius: 1.8 },
        { action: 'slide', seconds: 0.05, at: [0.8, 0.5] },
        { action: 'slip', seconds: 0.06, at: [0.8, 0.9] },
        { action: 'hold', seconds: 0.03 },
        { action: 'release', seconds: 0.01 },
      ],
    });
  });

  it('sends a reference capture', async () => {
    const settings = {
      model_name: 'uSPa21',
      ref_dir: stored('references'),
      bind_host: '127.0.0.1',
      bind_port: 0,
      publish_period_ms: 10,
      warmup_sec: 3600,
    };
    const { logs } = await startNodes(Runtime, [simXelaNode, settings]);
    const announcement = await logs.find((text) => text.includes('ws://'));
    const [address] = /ws:\S+/.exec(announcement);

    const [frame] = await once(connect(address), 'message');

    expect(JSON.parse(frame)['1']).toMatchObject({
      model: 'uSPa21',
      integer: [601, 602, 603, 604, 605, 606],
    });
  });
});

describe('the XELA bridges', () => {
  /** Plays a capture in a loop. The function that it gives waits for the modules of one frame. */
  async function play(definition, topic, captureName, configName) {
    const settings = {
      ws_host: '127.0.0.1',
      input_json_path: stored(captureName),
      frame_ids_yaml: stored(configName),
      csv_model: 'uSPa21',
      playback_interval_ms: 5,
    };
    const { listen } = await startNodes(Runtime, [definition, settings]);
    const frames = listen(XTaxelSensorTArray, topic, (frame) => frame.x_modules);
    return (frameNumber) => frames.find((modules) => modules[0].message === frameNumber);
  }

  const playPads = (captureName, configName) => play(xela2fNode, '/x_taxel_2f', captureName, configName);
  const playHand = (configName) => play(xelaAhNode, '/x_taxel_ah', 'capture-hand.jsonl', configName);

  it('name taxels by a frame-id config', async () => {
    const frame = await playPads('capture.json', 'frame-ids.yaml');

    const modules = await frame(41);

    expect(modules.map((module) => module.frame_ids)).toEqual([
      ['skin_01_upper_joint', 'skin_01_lower_joint'],
      ['skin_02_pad_01_joint', 'skin_02_pad_02_joint'],
      ['skin_03_only_joint'],
      ['skin_04_tip_joint'],
    ]);
  });

  it('name taxels by a frame-id config with a "models" key', async () => {
    const frame = await playPads('capture.csv', 'frame-ids-nested.yaml');

    const [pad] = await frame(51);

    expect(pad.frame_ids).toEqual(['01_uSPa21_01_joint', '01_uSPa21_02_joint']);
  });

  it('play a JSON capture', async () => {
    const frame = await playPads('capture.json', 'frame-ids.yaml');

    const first = await frame(41);
    const last = await frame(42);

    expect(first[0].time).toBe(1700000000.125);
    expect(first[0].taxels[1]).toEqual({ x: 104, y: 105, z: 106 });
    expect(first[0].forces[0]).toEqual({ x: 0.25, y: -0.5, z: 1.5 });
    expect([...first[0].temps]).toEqual([25, NaN]);
    expect(first[1].time).toBe(1700000000.25);
    expect(first[1].taxels[1]).toEqual({ x: 204, y: 205, z: 206 });
    expect(first[2].taxels[0]).toEqual({ x: 301, y: 302, z: 303 });
    expect(first[3].taxels[0]).toEqual({ x: 401, y: 402, z: 403 });
    expect(last[0].taxels[1]).toEqual({ x: 114, y: 115, z: 116 });
  });

  it.each(['capture.csv', 'capture-spreadsheet.csv'])('play %s', async (captureName) => {
    const frame = await playPads(captureName, 'frame-ids.yaml');

    const [first] = await frame(51);
    const [last] = await frame(52);

    expect(first.time).toBe(1700000002.25);
    expect(first.taxels[0]).toEqual({ x: 501, y: 502, z: 503 });
    expect(first.forces[0]).toEqual({ x: 0.25, y: -0.5, z: 1.5 });
    expect(last.taxels[1]).toEqual({ x: 514, y: 515, z: 516 });
    expect(last.forces[1]).toEqual({ x: 0, y: 1.5, z: 4 });
  });

  const JOINT_MAPS = ['joint-map.yaml', 'joint-map-taxel.yaml', 'joint-map-pointer.yaml'];

  it.each(JOINT_MAPS)('split an Allegro hand by %s', async (configName) => {
    const frame = await playHand(configName);

    const modules = await frame(8);

    expect(modules).toMatchObject([
      {
        sensor_pos: 1,
        model: 'uSPa44',
        frame_ids: ['x_taxel_0_01_uSPa44_05_joint'],
        taxels: [{ x: 14, y: 15, z: 16 }],
      },
      {
        sensor_pos: 13,
        model: 'uSCuAH',
        frame_ids: ['x_taxel_0_13_uSCuAH_02_joint', 'x_taxel_0_13_uSCuAH_01_joint'],
        taxels: [
          { x: 11, y: 12, z: 13 },
          { x: 17, y: 18, z: 19 },
        ],
      },
    ]);
  });

  it('use the built-in joint map when the file asks for it', async () => {
    const frame = await playHand('joint-map-builtin.yaml');

    const [thumbTip] = await frame(7);

    expect(thumbTip.frame_ids[0]).toBe('x_taxel_0_03_uSCuAH_02_joint');
    expect(thumbTip.taxels[0]).toEqual({ x: 1, y: 2, z: 3 });
  });
});

describe('the RH56 driver', () => {
  it('turns raw forces into newtons by a force calibration', async () => {
    const settings = { serial_port: 'sim', force_calibration_file: stored('force-calibration.yaml') };
    const { listen } = await startNodes(Runtime, [rh56Node, settings]);
    const states = listen(MotorStates, '/hands/state', (state) => state.motor_states);
    const forces = listen(JointState, '/hands/forces', (state) => [...state.effort]);

    // The simulated fingers rest, so their raw forces stay the same.
    const joints = await states.find((all) => all.every((joint) => Number.isFinite(joint.tau)));
    const raw = joints.map((joint) => joint.tau);
    const newtons = await forces.next();

    const rightHand = [
      0.07 * raw[0] - 7,
      0.02 * raw[1] + 2,
      0.03 * raw[2] + 3,
      0.04 * raw[3] + 4,
      0.05 * raw[4] + 5,
      0.06 * raw[5] + 6,
    ];
    const leftHand = [
      0.01 * raw[6] + 1,
      0.02 * raw[7] + 2,
      0.03 * raw[8] + 3,
      0.08 * raw[9] - 8,
      0.05 * raw[10] + 5,
      0.06 * raw[11] + 6,
    ];
    expect(newtons).toEqual([...rightHand, ...leftHand]);
  });

  it.each([
    ['relax', 'gestures.yaml', [950, 940, 930, 920, 910, 1000]],
    ['wave', 'gestures.yaml', [900, 950, 960, 1000, 1000, 1000]],
    ['point', 'gestures.yaml', [970, 970, 970, 1000, 980, 980]],
    ['relax', 'gestures-nested.yaml', [910, 920, 930, 940, 950, 960]],
  ])('makes the gesture %s of %s', async (gesture, fileName, expected) => {
    const settings = { serial_port: 'sim', gestures_file: stored(fileName) };
    const { user, listen } = await startNodes(Runtime, [rh56Node, settings]);
    const anglesOf = (state) => state.motor_states.map((joint) => joint.q_raw);
    const angles = listen(MotorStates, '/hands/state', anglesOf);

    const response = await user.callService(Trigger, `/hands/right/${gesture}`, {});

    expect(response.success).toBe(true);
    // A simulated joint settles beside its target, as a real one does.
    await angles.find((now) => expected.every((angle, joint) => Math.abs(now[joint] - angle) <= 16));
  });
});

describe('the arm driver', () => {
  const FILES = {
    motor_configs: stored('motors.yaml'),
    mode_configs: stored('modes.yaml'),
    robot_description: storedText('arm.urdf'),
  };

  async function startArm() {
    const settings = { ...FILES, port: 'sim', load_configs: true };
    const { user, listen } = await startNodes(Runtime, [xsSdkNode, settings]);
    const info = (cmd_type, name) => user.callService(RobotInfo, '/get_robot_info', { cmd_type, name });
    const register = async (name, reg) => {
      const request = { cmd_type: 'single', name, reg };
      const { values } = await user.callService(RegisterValues, '/get_motor_registers', request);
      return values[0];
    };
    return { listen, info, register };
  }

  it('takes joints, grippers and registers from a motor config', async () => {
    const { listen, info, register } = await startArm();

    const state = await listen(JointState, '/arm_states').next();
    const arm = await info('group', 'arm');

    expect(state.name.slice(0, 4)).toEqual(['waist', 'shoulder', 'pincer', 'gripper']);
    expect(state.name.slice(4)).toEqual(['left_tip', 'right_tip', 'left_jaw', 'right_jaw']);
    expect(arm.joint_names).toEqual(['waist', 'shoulder']);
    expect([...arm.joint_ids]).toEqual([1, 2]);
    expect([...arm.joint_sleep_positions]).toEqual([0.25, -0.5]);
    expect(await register('waist', 'Velocity_Limit')).toBe(120);
    expect(await register('waist', 'Min_Position_Limit')).toBe(100);
    expect(await register('waist', 'Max_Position_Limit')).toBe(4000);
    expect(await register('shoulder_shadow', 'Secondary_ID')).toBe(2);
  });

  it('takes modes, profiles and torque from a mode config', async () => {
    const { info, register } = await startArm();

    expect(await info('group', 'arm')).toMatchObject({ mode: 'position', profile_type: 'time' });
    expect(await info('single', 'pincer')).toMatchObject({
      mode: 'linear_position',
      profile_type: 'velocity',
    });
    expect(await info('single', 'gripper')).toMatchObject({ mode: 'pwm' });
    expect(await register('waist', 'Profile_Velocity')).toBe(1500);
    expect(await register('waist', 'Profile_Acceleration')).toBe(250);
    expect(await register('waist', 'Torque_Enable')).toBe(1);
    expect(await register('pincer', 'Profile_Velocity')).toBe(40);
    expect(await register('pincer', 'Torque_Enable')).toBe(0);
  });

  it('takes limits from a URDF', async () => {
    const { info } = await startArm();

    const arm = await info('group', 'arm');

    expect([...arm.joint_lower_limits]).toEqual([-2.5, -1.5]);
    expect([...arm.joint_upper_limits]).toEqual([2.75, 1.25]);
    expect([...arm.joint_velocity_limits]).toEqual([3, 2]);
  });

  it('reads the keys that no service reports, and warns of none', async () => {
    const logger = { warn: jest.fn(), error: jest.fn() };

    const config = await loadRobotConfig(FILES, logger);

    expect(logger.warn).not.toHaveBeenCalled();
    expect(logger.error).not.toHaveBeenCalled();
    expect(config).toMatchObject({ port: 'sim', updateRateHz: 50, publishesNaN: true });
    expect(config.grippers.get('pincer')).toMatchObject({ hornRadius: 0.015, armLength: 0.025 });
    expect(config.grippers.get('gripper')).toMatchObject({ pitchRadius: 0.01, calibrate: true });
    expect(config.shadows.get('shoulder')).toEqual({ names: ['shoulder_shadow'], calibrate: true });
    expect(config.sisters.get('waist')).toBe('pincer');
  });
});

describe('the WebSocket server', () => {
  it('admits only clients that know the token in a token file', async () => {
    const settings = {
      listen_host: '127.0.0.1',
      listen_port: 0,
      tls: false,
      token_file: stored('token.txt'),
    };
    const { logs } = await startNodes(Runtime, [websocketServerNode, settings]);
    const announcement = await logs.find((text) => text.includes('ws://'));
    const [address] = /ws:\S+/.exec(announcement);

    const withToken = connect(`${address}?token=only-an-example-for-the-tests`);
    await once(withToken, 'open');
    expect(withToken.readyState).toBe(WebSocket.OPEN);

    const withoutToken = connect(address);
    await expect(once(withoutToken, 'open')).rejects.toThrow('401');
  });
});
