// A gateway and an arm's driver on ROS, each in a process that can be paused without the other.
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { afterTest, EventLog, nativeRequire, parameters } from '@taxelkit/testing';
import { rosRun } from '../peers.js';

const { WebSocket } = nativeRequire('ws');
const single = (name) => ({ cmd_type: 'single', name });

async function startBoth() {
  const arm = { robot_model: 'px100', port: 'sim', bus_watchdog_ms: 0 };
  const driver = rosRun('interbotix_xs_sdk', 'xs_sdk', parameters(arm));
  const gateway = rosRun(
    'websocket_server',
    'websocket_server_node',
    parameters({ tls: false, listen_port: 0 }),
  );
  const [[url]] = await Promise.all([gateway.waitFor(/ws:\S+/), driver.waitFor(/is up/)]);
  const socket = new WebSocket(url);
  afterTest(() => socket.terminate());
  const received = new EventLog();
  socket.on('message', (data) => received.record(JSON.parse(data))).on('error', () => undefined);
  await once(socket, 'open');
  const send = (operation) => socket.send(JSON.stringify(operation));
  let lastId = 0;
  const call = (service, args) => {
    const id = ++lastId;
    send({ op: 'call_service', id, service, args });
    return received.find((reply) => reply.id === id);
  };
  const type = 'interbotix_xs_msgs/msg/JointSingleCommand';
  const command = (name, cmd) =>
    send({ op: 'publish', topic: '/commands/joint_single', type, msg: { name, cmd } });
  const nextState = async () => (await received.next(({ op }) => op === 'publish')).msg;

  const modeOfWaist = async () => (await call('/get_robot_info', single('waist'))).values.mode;
  while ((await modeOfWaist()) !== 'velocity')
    await call('/set_operating_modes', { ...single('waist'), mode: 'velocity' });
  await call('/torque_enable', { ...single('waist'), enable: true });
  send({ op: 'subscribe', topic: '/joint_states', type: 'sensor_msgs/msg/JointState' });
  do command('waist', 0.3);
  while ((await nextState()).velocity[0] < 0.2);
  return { processes: { driver, gateway }, call, command, nextState };
}

it.each(['gateway', 'driver'])(
  'obeys only the stop among the commands that waited for a paused %s',
  async (name) => {
    const { processes, call, command, nextState } = await startBoth();
    const [, shoulderRad] = (await nextState()).position;
    processes[name].child.kill('SIGSTOP');
    command('shoulder', 0);
    command('waist', 0);
    const releasing = call('/torque_enable', { ...single('elbow'), enable: false });
    await delay(800);
    processes[name].child.kill('SIGCONT');

    await Promise.all([releasing, processes.driver.waitFor(/Dropped a command, because shoulder/)]);
    while ((await nextState()).velocity[0] !== 0);
    const { values } = await call('/get_motor_registers', { ...single('elbow'), reg: 'Torque_Enable' });
    expect([values.values, (await nextState()).position[1]]).toEqual([[1], shoulderRad]);
  },
);
