import { parameters, ptyPair } from '@taxelkit/testing';
import { python, rclpy, rosRun } from '../peers.js';
import { simulate, taxelkit } from '../web-stack.js';

const DOMAIN = 77;
process.env.CYCLONEDDS_URI =
  '<General><Interfaces><NetworkInterface name="lo"/></Interfaces><AllowMulticast>false</AllowMulticast></General>' +
  '<Discovery><ParticipantIndex>auto</ParticipantIndex><Peers><Peer address="127.0.0.1"/></Peers></Discovery>';

const firmest = (touch) => Math.max(...touch.fingerfour_top_touch);

async function driverParameters() {
  const { port } = await simulate('inspire-ftp', '--object', '800');
  return parameters({ ip: '127.0.0.1', port: new URL(port).port, dds_domain: DOMAIN, network: 'lo' });
}

it.each(['TCP', 'RTU'])('the simulator satisfies pymodbus over %s', async (protocol) => {
  let place;
  if (protocol === 'TCP') place = new URL((await simulate('inspire-ftp', '--object', '800')).port).port;
  else {
    const { device, host } = await ptyPair();
    await taxelkit(['sim', 'inspire-ftp', '--serial', device, '--object', '800']).waitFor(/Simulating/);
    place = host;
  }
  const seen = JSON.parse((await python('modbus_peer.py', place).succeeded())[0]);
  expect(seen).toMatchObject({
    start: Array(6).fill(1000),
    ip: [0xa8c0, 0xd20b],
    temperature: [0x2726, 0x2928, 0x2b2a],
    id: [7],
    fourth_joint: [0],
    refusals: [2, 1],
  });
  expect(seen.index_touch).toBeGreaterThan(1500);
});

it('a Python DDS client moves the hand and sees its touch change, with no ROS', async () => {
  const driver = taxelkit(['run', 'inspire_hand_driver', ...(await driverParameters())]);
  const { before, after, state } = JSON.parse(
    (await python('unitree_peer.py', String(DOMAIN)).succeeded())[0],
  );
  expect([firmest(before) < 400, firmest(after) >= 1500, Object.values(after).flat().length]).toEqual([
    true,
    true,
    1062,
  ]);
  expect(state).toMatchObject({
    angle_act: [1000, 1000, 1000, expect.any(Number), 1000, 500],
    temperature: [38, 39, 40, 41, 42, 43],
  });
  expect(state.force_act[1]).toBe(-15);
  await driver.waitFor(/Refused a command: angle_set takes 6 values/);
  expect(await driver.interrupt()).toBe(0);
});

it('the examples move the hand and show it', async () => {
  rosRun('inspire_ftp_hand', 'inspire_hand_driver', await driverParameters());
  const examples = ['publish', 'subscribe'].map((name) =>
    rosRun('inspire_ftp_hand', `inspire_dds_${name}`, parameters({ dds_domain: DOMAIN, network: 'lo' })),
  );
  await examples[1].waitFor(/^touch \d{4}/);
  expect(await Promise.all(examples.map((example) => example.interrupt()))).toEqual([0, 0]);
});

it('rclpy does the same, and changes a setting', async () => {
  rosRun('inspire_ftp_hand', 'inspire_hand_driver', await driverParameters());
  const echo = async (topic, type) =>
    (await rclpy('echo', `/inspire_hand/r/${topic}`, `inspire_hand_msgs/msg/${type}`))[0];
  expect(firmest(await echo('touch', 'HandTouch'))).toBeLessThan(400);
  python(
    'rclpy_peer.py',
    'publish',
    '/inspire_hand/r/ctrl',
    'inspire_hand_msgs/msg/HandCtrl',
    JSON.stringify({ mode: 1, angle_set: [-1, -1, -1, 0, -1, -1] }),
    '--count',
    '3000',
  );
  while (firmest(await echo('touch', 'HandTouch')) < 1500);
  expect(await echo('state', 'HandState')).toMatchObject({
    status: [255, 255, 255, 3, 255, 255],
    header: { stamp: { sec: expect.closeTo(Date.now() / 1000, -2) } },
  });
  const power_on_speeds = [1, 2, 3, 4, 5, 6];
  const responses = await rclpy('calls', '', '', [
    [
      '/inspire_hand/r/write_settings',
      'inspire_hand_msgs/srv/WriteHandSettings',
      { settings: { power_on_speeds } },
    ],
    ['/inspire_hand/r/read_settings', 'inspire_hand_msgs/srv/ReadHandSettings', {}],
  ]);
  expect(responses).toMatchObject([{ success: true }, { settings: { power_on_speeds, hand_id: 1 } }]);
});

it("serves ROS nodes with default settings, although they are in the domain of Unitree's topics", async () => {
  const values = { ip: 'sim', dds_domain: process.env.ROS_DOMAIN_ID };
  const driver = rosRun('inspire_ftp_hand', 'inspire_hand_driver', parameters(values));
  for (let count = 0; count < 2; count++)
    await rclpy('echo', '/inspire_hand/r/state', 'inspire_hand_msgs/msg/HandState');
  expect(await driver.interrupt()).toBe(0);
});

it('drives a hand over a pseudo-terminal, with touch when asked', async () => {
  const { device, host } = await ptyPair();
  await taxelkit(['sim', 'inspire-ftp', '--serial', device]).waitFor(/Simulating/);
  const values = { use_serial: true, serial_port: host, touch_rate: 2, unitree_dds: false };
  const [line] = await taxelkit([
    'run',
    'inspire_hand_driver',
    '--echo',
    '/inspire_hand/r/touch',
    '--count',
    '1',
    ...parameters(values),
  ]).succeeded();
  expect(JSON.parse(line).palm_touch).toHaveLength(112);
});
