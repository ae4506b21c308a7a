import { ScriptedServer } from '@taxelkit/testing';
import { rclpy, rosRun } from '../peers.js';

const FRAME = JSON.stringify({
  message: 7,
  1: { time: 12.5, sensor: '3', model: 'uSPa11', taxels: 1, data: '1,A,FFFF', calibrated: [0.5, 0, -2] },
  2: { time: 12.75, sensor: '4', model: 'new', taxels: 2, data: '1,2,3,4,5,6', calibrated: null },
});
const SENSORS = [
  {
    message: 7,
    time: 12.5,
    model: 'uSPa11',
    sensor_pos: 3,
    taxels: [{ x: 1, y: 10, z: 65535 }],
    forces: [{ x: 0.5, y: 0, z: -2 }],
  },
  {
    message: 7,
    time: 12.75,
    model: 'new',
    sensor_pos: 4,
    taxels: [
      { x: 1, y: 2, z: 3 },
      { x: 4, y: 5, z: 6 },
    ],
    forces: [],
  },
];
const NOT_AVAILABLE = { message: 0, time: 0, model: 'not_available', sensor_pos: 0, taxels: [], forces: [] };

async function ask(...sensors) {
  const calls = sensors.map((sensor) => [
    '/xServStream',
    'xela_server_ros2/srv/XelaSensorStream',
    { sensor },
  ]);
  const answers = await rclpy('calls', '-', '-', calls);
  return answers.map(({ data }) => data);
}

it("gives rclpy the vendor's topic and service", async () => {
  const server = await ScriptedServer.start();
  // With 127.0.0.1 it would also try this machine's LAN addresses.
  const node = rosRun('xela_server_ros2', 'xela_service', ['--ip', 'localhost', '--port', `${server.port}`]);
  const [socket] = await server.connections.take(1);
  const sending = setInterval(() => socket.send(FRAME), 50);
  try {
    expect(await rclpy('echo', '/xServTopic', 'xela_server_ros2/msg/SensStream')).toEqual([
      { sensors: SENSORS },
    ]);
    expect(await ask(0, 4, 1)).toEqual([SENSORS, [SENSORS[1]], [NOT_AVAILABLE]]);
  } finally {
    clearInterval(sending);
    await server.close();
  }
  await node.waitFor(/Retrying/);
  expect(await ask(0)).toEqual([[NOT_AVAILABLE]]);
  expect(await node.interrupt()).toBe(0);
});
