import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Bus, linkTarget } from '@taxelkit/device-link';
import { DynamixelBus, REGISTERS } from '@taxelkit/dynamixel';
import { afterTest, EventLog, parameters, scratchFolder } from '@taxelkit/testing';
import { WebSocket } from 'ws';
import { simulate, taxelkit } from '../../test/taxelkit.js';

const WAIST = { cmd_type: 'single', name: 'waist' };

/** Runs nodes with the gateway, and gives a rosbridge client of it. */
async function runWithClient(words, values) {
  const run = taxelkit('run', ...words, '--web', '0', ...parameters(values));
  const [url] = await run.waitFor(/ws:\S+/);
  const socket = new WebSocket(url);
  afterTest(() => socket.terminate());
  const received = new EventLog();
  socket.on('message', (data) => received.record(JSON.parse(data))).on('error', () => undefined);
  await once(socket, 'open');
  let lastId = 0;
  const send = (operation) => socket.send(JSON.stringify(operation));
  const call = (service, args) => {
    const id = ++lastId;
    send({ op: 'call_service', id, service, args });
    return received.find((reply) => reply.id === id);
  };
  const next = async (topic, matches = () => true) => {
    send({ op: 'subscribe', topic });
    return (await received.next((reply) => reply.topic === topic && matches(reply.msg))).msg;
  };
  return { run, call, next, publish: (topic, msg) => send({ op: 'publish', topic, msg }) };
}

/** Repeats the commands until the waist turns, since a busy machine may make one late. */
async function turnWaist({ call, publish, next }) {
  while (!(await call('/set_operating_modes', { ...WAIST, mode: 'velocity' })).result);
  do publish('/commands/joint_single', { name: 'waist', cmd: 1 });
  while ((await next('/joint_states')).velocity[0] < 0.9);
}

it('obeys no command that waited while the process was paused, on any device', async () => {
  const { run, call, publish, next } = await runWithClient(['xs_sdk', 'rh56_driver', 'inspire_hand_driver'], {
    robot_model: 'px100',
    'xs_sdk:port': 'sim',
    'rh56_driver:serial_port': 'sim',
    ip: 'sim',
    unitree_dds: false,
  });
  const readPose = async () => [
    (await next('/joint_states')).position,
    (await next('/hands/joint_states')).position,
    (await next('/inspire_hand/r/state')).angle_act,
  ];
  const before = await readPose();
  const closed = { mode: 1, angle_set: Array(6).fill(0) };

  run.child.kill('SIGSTOP');
  publish('/commands/joint_single', { name: 'waist', cmd: 1 });
  publish('/hands/cmd', { motor_commands: Array(12).fill({ q: 0 }) });
  publish('/inspire_hand/r/ctrl', closed);
  const answers = Promise.all([
    call('/torque_enable', { ...WAIST, enable: false }),
    call('/hands/set_angles', { hand: 'both', angles: Array(6).fill(0) }),
    call('/inspire_hand/r/send_command', { command: closed }),
  ]);
  await delay(800);
  run.child.kill('SIGCONT');

  expect((await answers).map(({ code, values }) => code ?? values.success)).toEqual([
    'COMMAND_EXPIRED',
    false,
    false,
  ]);
  await Promise.all(
    [/Dropped a command, because waist/, /for the right hand/, /Dropped a command: /].map((line) =>
      run.waitFor(line),
    ),
  );
  for (let count = 0; count < 10; count++) expect(await readPose()).toEqual(before);
});

describe('a turning joint', () => {
  async function startTurning(...words) {
    const { port } = await simulate('dynamixel', '--robot-model', 'px100');
    const client = await runWithClient(['xs_sdk', ...words], { robot_model: 'px100', port });
    await turnWaist(client);
    const readWaist = async (name) => {
      const link = new Bus(linkTarget(port, {}));
      await link.open();
      return new DynamixelBus(link).read(1, REGISTERS[name]).finally(() => link.close());
    };
    return { ...client, readWaist };
  }

  it('stops within a second when the driver is killed', async () => {
    const { run, readWaist } = await startTurning();
    run.child.kill('SIGKILL');
    await run.exited;
    // Any packet would feed the watchdog.
    await delay(1000);
    expect([await readWaist('Present_Velocity'), await readWaist('Torque_Enable')]).toEqual([0, 1]);
  });

  it('is stopped by Ctrl-\\, which also closes the recording', async () => {
    const path = join(scratchFolder(), 'arm.mcap');
    const { run, readWaist } = await startTurning('--record', path);
    run.child.kill('SIGQUIT');
    expect([await run.exited, await readWaist('Goal_Velocity')]).toEqual([0, 0]);
    expect(readFileSync(path).subarray(-8).toString('latin1')).toBe('\x89MCAP0\r\n');
  });
});
