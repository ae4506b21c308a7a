import { serveDevice } from '@taxelkit/device-link';
import {
  HandCtrl,
  HandState,
  HandTouch,
  ReadHandSettings,
  SendHandCommand,
  WriteHandSettings,
} from '@taxelkit/inspire-hand-msgs';
import { DiagnosticArray } from '@taxelkit/standard-msgs';
import { afterTest, freePort, startNodes } from '@taxelkit/testing';
import { Runtime } from '@taxelkit/ros-runtime';
import { ftpHandNode, SimulatedFtpBus } from '../index.js';
import { ftpParameters } from './parameters.js';
import { planWiring } from './wiring.js';

async function serve(options, tcpPort = 0) {
  const simulator = new SimulatedFtpBus(options);
  const { name, close } = await serveDevice(simulator, { tcpPort });
  afterTest(close);
  return { simulator, name, port: Number(new URL(name).port) };
}

const start = (parameters) =>
  startNodes(Runtime, [ftpHandNode, { unitree_dds: false, ip: '127.0.0.1', ...parameters }]);
const six = (value) => Array(6).fill(value);
const written = (hand, setting) => hand.fingers.map((finger) => finger.written[setting]);

it('finds each hand where the G1 has it, without connecting here', () => {
  const plan = (given) =>
    planWiring(ftpParameters.parse(given)).map(({ side, busKey, handId }) => `${side} ${busKey} ${handId}`);
  expect(plan({ side: 'both', port: 7 })).toEqual(['r 192.168.123.211:7 1', 'l 192.168.123.210:7 1']);
  expect(plan({ side: 'both', serial_port: 'sim' })).toEqual(['r sim 1', 'l sim 2']);
  expect(plan({ side: 'both', use_serial: true, left_serial_port: 'b' })).toEqual([
    'r /dev/ttyUSB0 1',
    'l b 1',
  ]);
  expect(() => plan({ side: 'both', ip: '127.0.0.1', left_device_id: 2 })).toThrow(/same place/);
});

it('refuses bad commands, keeps limits that came alone, and feels a grasp', async () => {
  const { simulator, port } = await serve({ object: { touchAngle: 800, stiffness: 1 } });
  const simulated = simulator.hands.get(1);
  simulated.errorBits[2] = 1;
  const { user, listen, logs } = await start({ port });
  const { publish } = user.createPublisher(HandCtrl, '/inspire_hand/r/ctrl');
  publish({ mode: 1, angle_set: [1, 2] });
  publish({ mode: 5, angle_set: six(0), force_set: six(3001) });
  publish({ mode: 99 });
  publish({ mode: 2, pos_set: six(2000) });
  publish({ mode: 4, force_set: six(700), angle_set: six(0) });
  for (let angle = 950; angle >= 500; angle -= 10)
    publish({ mode: 1, angle_set: [angle, -1, 1000, 1000, 1000, 1000] });
  await listen(HandTouch, '/inspire_hand/r/touch').find(
    ({ fingerone_top_touch }) => Math.max(...fingerone_top_touch) > 1500,
  );
  expect([written(simulated, 'forceLimit'), written(simulated, 'targetAngle')]).toEqual([
    six(700),
    [500, 0, 1000, 1000, 1000, 1000],
  ]);
  expect(logs.events.filter((text) => text.includes('Refused'))).toHaveLength(3);
  // The evidence is still there, on the right finger.
  expect((await listen(DiagnosticArray, '/diagnostics').next()).status[0].message).toBe('middle: stall');
});

it('keeps two hands on one bus apart, reads no touch there, and goes on with one', async () => {
  const { simulator, name } = await serve({ protocol: 'rtu', handIds: [1, 2] });
  const { user, listen, logs } = await start({ side: 'both', use_serial: true, serial_port: name });
  const touches = listen(HandTouch, '/inspire_hand/l/touch');
  const send = () =>
    user.callService(SendHandCommand, '/inspire_hand/l/send_command', {
      command: { mode: 1, angle_set: six(900) },
    });
  expect(await send()).toMatchObject({ success: true });
  expect([1, 2].map((handId) => written(simulator.hands.get(handId), 'targetAngle'))).toEqual([
    six(-1),
    six(900),
  ]);
  expect(
    await user.callService(WriteHandSettings, '/inspire_hand/l/write_settings', { settings: { hand_id: 1 } }),
  ).toMatchObject({ success: false, message: expect.stringMatching(/other hand/) });
  simulator.hands.get(2).isPluggedIn = false;
  await logs.find((text) => text.includes('left FTP hand is missing'));
  await listen(HandState, '/inspire_hand/r/state').take(3);
  expect(await send()).toMatchObject({ success: false, message: expect.stringMatching(/silent/) });
  expect(touches.events).toEqual([]);
});

it.each(['reboot', 'cut cable'])(
  'recovers from a %s, publishing nothing meanwhile and replaying nothing',
  async (fault) => {
    const { simulator, port } = await serve();
    const { user, listen, logs } = await start({ port });
    if (fault === 'reboot') simulator.restart(simulator.hands.get(1));
    else simulator.isCut = true;
    await logs.find((text) => text.includes('is missing'));
    const states = listen(HandState, '/inspire_hand/r/state');
    if (simulator.isCut) {
      user.createPublisher(HandCtrl, '/inspire_hand/r/ctrl').publish({ mode: 1, angle_set: six(0) });
      await logs.find((text) => text.includes('Dropped'));
      expect(states.events).toEqual([]);
      simulator.isCut = false;
    }
    await states.take(3);
    expect(written(simulator.hands.get(1), 'targetAngle')).toEqual(six(-1));
    expect(
      (await user.callService(ReadHandSettings, '/inspire_hand/r/read_settings', {})).settings.baud_rate,
    ).toBe(115_200);
  },
);

it('lets a newer topic command win over a service call that still waits', async () => {
  const { simulator, port } = await serve();
  const { user, listen } = await start({ port });
  const { publish } = user.createPublisher(HandCtrl, '/inspire_hand/r/ctrl');
  const move = (angle) => ({ mode: 1, angle_set: six(angle) });
  let answer;
  simulator.onRequest = (frame) => {
    if (frame[7] !== 0x10) return;
    answer ??= user.callService(SendHandCommand, '/inspire_hand/r/send_command', { command: move(800) });
    simulator.onRequest = undefined;
    setImmediate(() => publish(move(700)));
  };
  publish(move(900));
  await listen(HandState, '/inspire_hand/r/state').find(({ angle_act }) => angle_act[0] === 700);
  expect(await answer).toMatchObject({ success: true });
  expect(written(simulator.hands.get(1), 'targetAngle')).toEqual(six(700));
});

it('gives up at start-up after max_retries, with the reason', async () => {
  await expect(start({ port: await freePort(), max_retries: 2, retry_delay: 0 })).rejects.toThrow(
    /in 2 tries. Cannot connect to tcp:\/\/127.0.0.1/,
  );
});

it('says how to get Cyclone DDS, or do without', async () => {
  process.env.CYCLONEDDS_HOME = '/absent';
  afterTest(() => delete process.env.CYCLONEDDS_HOME);
  await expect(start({ ip: 'sim', unitree_dds: true, network: 'lo' })).rejects.toThrow(
    /apt install.*unitree_dds:=false/,
  );
});
