// The real command, and then the command that it prints, on pseudo-terminals and loopback.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { serveDevice } from '@taxelkit/device-link';
import { afterTest, EventLog, parameters, ptyPair, repositoryRoot, SpawnedProcess } from '@taxelkit/testing';
import { taxelkit } from '../taxelkit.js';
import { watchArm, watchFtp, watchRh56 } from '../watched-devices.js';

jest.setTimeout(120_000);

/** Gives a port whose name a shell would trip over. */
async function onSerialPort(device) {
  const cable = await ptyPair();
  const served = await serveDevice(device, {
    serialPath: cable.device,
    baudRate: 115_200,
    onLost: jest.fn(),
  });
  afterTest(() => served.close());
  const port = join(cable.folder, "it's $HOME; a `port`");
  symlinkSync(cable.host, port);
  return port;
}

async function onTcp(device) {
  const served = await serveDevice(device, { tcpPort: 0 });
  afterTest(() => served.close());
  return served.name;
}

/** Runs the printed command in a shell, until the driver has published three messages. It gives the last. */
async function runPrinted(lines, topic) {
  const printed = lines.find((line) => line.startsWith('  npx taxelkit run '));
  const script = `npx() { shift; exec "$TAXELKIT" "$@"; }; ${printed} -- --echo ${topic} --count 3`;
  const TAXELKIT = join(repositoryRoot, 'node_modules/.bin/taxelkit');
  const shell = new SpawnedProcess('sh', ['-c', script], {
    env: { ...process.env, TAXELKIT, TAXELKIT_BACKEND: 'embedded' },
  });
  const messages = await shell.succeeded();
  return JSON.parse(messages.at(-1));
}

it('reads an arm on a serial port, and prints a start that writes nothing either', async () => {
  const arm = await watchArm('vx300s');
  const port = await onSerialPort(arm.device);
  const lines = await taxelkit('doctor', 'arm', '--port', port).succeeded();
  arm.expectOnlyRead();
  const states = await runPrinted(lines, '/joint_states');
  expect(states.position[states.name.indexOf('shoulder')]).toBeCloseTo(-1.85, 2);
  arm.expectOnlyRead();
});

const writtenTo = ({ device }, handId) => device.hands.get(handId).fingers.map(({ written }) => written);

it('reads RH56 hands on a serial port, and prints a start that only narrows the limits', async () => {
  const hands = watchRh56({ handIds: [2] }, (bus) => bus.hands.get(2).fingers[1].write('speed', 60));
  const port = await onSerialPort(hands.device);
  const lines = await taxelkit('doctor', 'rh56', '--port', port).succeeded();
  hands.expectOnlyRead();
  const state = await runPrinted(lines, '/hands/state');
  expect(state.motor_states[6].q_raw).toBe(1000);
  expect(writtenTo(hands, 2)).toEqual(Array(6).fill({ speed: 60, forceLimit: 300, targetAngle: -1 }));
});

it.each([
  ['tcp', async (device) => ['--ip', (await onTcp(device)).replace('tcp://', '')]],
  ['rtu', async (device) => ['--serial', await onSerialPort(device)]],
])(
  'reads an FTP hand by Modbus %s, and prints a start that only narrows the limits',
  async (protocol, connect) => {
    const hand = watchFtp({ protocol });
    const lines = await taxelkit('doctor', 'inspire-ftp', ...(await connect(hand.device))).succeeded();
    hand.expectOnlyRead();
    const state = await runPrinted(lines, '/inspire_hand/r/state');
    expect(state.angle_act).toEqual(Array(6).fill(1000));
    expect(writtenTo(hand, 1)).toEqual(Array(6).fill({ speed: 100, forceLimit: 300, targetAngle: -1 }));
  },
);

it.each([
  ['uSPa46', '/x_taxel_2f', 'uSPa46'],
  ['XR23AHRCPP', '/x_taxel_ah', 'x_taxel_1_'],
])('hears a simulated %s, and prints the start of its bridge', async (model, topic, mark) => {
  const settings = { model_name: model, bind_host: '127.0.0.1', bind_port: 0, publish_period_ms: 50 };
  const [, port] = await taxelkit('run', 'sim_xela_server_node', ...parameters(settings)).waitFor(
    /ws:\S+:(\d+)/,
  );
  const lines = await taxelkit('doctor', 'xela', '--ip', '127.0.0.1', '--port', port).succeeded();
  expect(lines.join('\n')).toMatch(new RegExp(`Frames +[\\d.]+ Hz[^]*${model}`));
  const message = await runPrinted(lines, topic);
  expect(message.x_modules[0].frame_ids[0]).toContain(mark);
});

it('shows progress on a long scan, and ends it at Ctrl-C', async () => {
  const { host } = await ptyPair();
  const scan = taxelkit('doctor', 'rh56', '--port', host);
  await scan.waitFor(/^Asking ID \d+ at \d+ baud/);
  expect([await scan.interrupt(), scan.stderr.events.at(-1)]).toEqual([
    0,
    expect.stringContaining('port is closed'),
  ]);
});

it('sends nothing on a port that another program has open, even without a lock', async () => {
  const received = new EventLog();
  const port = await onSerialPort({ connect: () => ({ receive: received.record, close: jest.fn() }) });
  await new SpawnedProcess('sh', ['-c', 'exec 3<>"$0"; echo open; exec cat', port]).waitFor(/open/);
  const doctor = taxelkit('doctor', 'arm', '--port', port);
  expect([await doctor.exited, received.events]).toEqual([1, []]);
  expect(doctor.output).toMatch(/is open in (cat|sh) \(process \d+\).*\n.*\n +1\. xs_sdk/);
});

it.each([
  [['arm', '--port', '/nowhere/ttyDXL'], 1, /There is no \/nowhere\/ttyDXL[^]*2\. The udev rule/],
  [['arm'], 2, /Give the arm's serial port/],
  [['--port', 'sim'], 2, /Name the device/],
  [['leg'], 2, /arm, inspire-ftp, rh56, xela/],
])('ends doctor %j with %d', async (words, code, message) => {
  const doctor = taxelkit('doctor', ...words);
  expect([await doctor.exited, doctor.output]).toEqual([code, expect.stringMatching(message)]);
});
