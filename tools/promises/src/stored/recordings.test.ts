import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bagTopics, readBag } from '@taxelkit/recording';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { killSpawnedProcesses, repositoryRoot, scratchFolder, SpawnedProcess } from '@taxelkit/testing';
import { parse } from 'csv-parse/sync';

const STORED = join(repositoryRoot, 'tools/promises/stored/4ff300c');

const WHOLE = {
  name: 'whole.mcap',
  isCutShort: false,
  frameNumbers: [2, 3, 4, 5, 6, 7, 8, 9],
  firstTimeNs: 1797995861496088811n,
  lastTimeNs: 1797995862882096254n,
  lastTimeText: '1797995862.882096254',
  lastStamp: { sec: 1797995862, nanosec: 882370000 },
  lastForce: { x: 0.1433899998664856, y: 0.02044999971985817, z: 3.9397499561309814 },
};

const KILLED = {
  name: 'killed.mcap',
  isCutShort: true,
  frameNumbers: [2, 3, 4, 5, 6, 7, 8],
  firstTimeNs: 1797995866479371286n,
  lastTimeNs: 1797995867665502206n,
  lastTimeText: '1797995867.665502206',
  lastStamp: { sec: 1797995867, nanosec: 665365000 },
  lastForce: { x: 0.3029800057411194, y: -0.0839100033044815, z: 5.6280598640441895 },
};

afterEach(killSpawnedProcesses);

function taxelkit(...commandArguments) {
  const command = join(repositoryRoot, 'bin/taxelkit.js');
  const env = { ...process.env, TAXELKIT_BACKEND: 'embedded' };
  return new SpawnedProcess(process.execPath, [command, ...commandArguments], { env });
}

/** Gives the decoded messages and their times, by topic. */
async function readAll(path) {
  const messages = {};
  const times = {};
  const warnings = [];
  const onCutShort = (warning) => warnings.push(warning);
  for await (const { topic, type, timeNs, cdr } of readBag(path, { onCutShort })) {
    messages[topic] ??= [];
    messages[topic].push(codecFor(type).decode(cdr));
    times[topic] ??= [];
    times[topic].push(timeNs);
  }
  return { messages, times, warnings };
}

describe.each([WHOLE, KILLED])('$name', (recording) => {
  const path = join(STORED, recording.name);

  it('lists its topics with their types', async () => {
    const topics = await bagTopics(path);
    const typeNames = [...topics].map(([topic, type]) => [topic, type.typeName]);

    expect(Object.fromEntries(typeNames)).toEqual({
      '/diagnostics': 'diagnostic_msgs/msg/DiagnosticArray',
      '/hands/forces': 'sensor_msgs/msg/JointState',
      '/hands/joint_states': 'sensor_msgs/msg/JointState',
      '/hands/state': 'custom_ros_messages/msg/MotorStates',
      '/joint_states': 'sensor_msgs/msg/JointState',
      '/x_taxel_2f': 'xela_taxel_msgs/msg/XTaxelSensorTArray',
    });
  });

  it('gives every message, with its time', async () => {
    const { messages, times, warnings } = await readAll(path);
    const frameNumbers = messages['/x_taxel_2f'].map((frame) => frame.x_modules[0].message);

    expect(frameNumbers).toEqual(recording.frameNumbers);
    expect(messages['/diagnostics']).toHaveLength(5);
    expect(messages['/hands/forces']).toHaveLength(7);
    expect(messages['/hands/joint_states']).toHaveLength(7);
    expect(messages['/hands/state']).toHaveLength(7);
    expect(messages['/joint_states']).toHaveLength(7);
    expect(times['/x_taxel_2f'].at(0)).toBe(recording.firstTimeNs);
    expect(times['/x_taxel_2f'].at(-1)).toBe(recording.lastTimeNs);
    expect(warnings.length > 0).toBe(recording.isCutShort);
  });

  it('gives the values of the skin, the hands and the arm', async () => {
    const { messages } = await readAll(path);

    const skin = messages['/x_taxel_2f'].at(-1);
    const pad = skin.x_modules[1];
    expect(skin.header.stamp).toEqual(recording.lastStamp);
    expect(pad.frame_ids[23]).toBe('x_taxel_02_uSPa46_01_joint');
    expect(pad.taxels[23]).toEqual({ x: 33035, y: 33141, z: 37339 });
    expect(pad.forces[23]).toEqual(recording.lastForce);
    expect(pad.temps[23]).toBe(29.350000381469727);

    const hands = messages['/hands/state'].at(-1);
    expect(hands.motor_states[7]).toMatchObject({ q: Math.PI, dq: NaN, tau: -15, temperature: 39 });

    const arm = messages['/joint_states'].at(-1);
    expect(arm.name[1]).toBe('shoulder');
    expect(arm.position[1]).toBe(-1.880660445947796);

    const health = messages['/diagnostics'].at(-1);
    expect(health.status[0]).toMatchObject({ name: 'xs_sdk: arm', message: 'Ready' });
  });

  it('plays to its last frame', async () => {
    const player = taxelkit('play', path, '--rate', '100', '--echo', '/x_taxel_2f');
    const lines = await player.succeeded();
    const frames = lines.map((line) => JSON.parse(line));
    const lastFrame = frames.at(-1);

    expect(frames.map((frame) => frame.x_modules[0].message)).toEqual(recording.frameNumbers);
    expect(lastFrame.header.stamp).toEqual(recording.lastStamp);
    expect(lastFrame.x_modules[1].forces[23].z).toBeCloseTo(recording.lastForce.z, 5);
  });

  it('is exported as CSV', async () => {
    const folder = scratchFolder();
    await taxelkit('export', path, '--out', folder).succeeded();
    const rowsOf = (name) => parse(readFileSync(join(folder, name)), { columns: true });

    expect(readdirSync(folder).sort()).toEqual([
      'diagnostics.csv',
      'hands.forces.csv',
      'hands.joint_states.csv',
      'hands.state.csv',
      'joint_states.csv',
      'x_taxel_2f.csv',
    ]);

    const skin = rowsOf('x_taxel_2f.csv');
    expect(skin).toHaveLength(recording.frameNumbers.length);
    expect(skin.at(-1)).toMatchObject({
      recorded_sec: recording.lastTimeText,
      'x_modules.2.taxels.x_taxel_02_uSPa46_01_joint.z': '37339',
    });

    const hands = rowsOf('hands.forces.csv');
    expect(hands).toHaveLength(7);
    expect(hands.at(-1)).toMatchObject({
      'effort.right_pinky': '',
      'effort.right_index': '-0.34669799999999995',
    });

    const arm = rowsOf('joint_states.csv');
    expect(arm).toHaveLength(7);
    expect(arm.at(-1)['position.shoulder']).toBe('-1.880660445947796');
  });
});
