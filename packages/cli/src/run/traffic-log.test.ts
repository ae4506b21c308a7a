import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { offerInProcess } from '@taxelkit/device-link';
import { ftpHandNode } from '@taxelkit/inspire-ftp-hand';
import { xsSdkNode } from '@taxelkit/interbotix-xs-sdk';
import { rh56Node } from '@taxelkit/rh56-controller';
import { Runtime } from '@taxelkit/ros-runtime';
import { afterTest, parameters, scratchFolder, scriptedDevice, startNodes } from '@taxelkit/testing';
import { taxelkit } from '../../test/taxelkit.js';

const newPath = () => join(scratchFolder(), 'traffic.log');

/** The events of the link that the header describes in these words, the first such one unless told otherwise. */
function eventsOf(path, description, index = 0) {
  const text = readFileSync(path, 'utf8');
  const [, link] = [...text.matchAll(/^# link (\d+): (.*)$/gm)].filter((match) => match[2] === description)[
    index
  ];
  const events = text.matchAll(new RegExp(`^ *[\\d.]+ ${link} (.*)$`, 'gm'));
  return [...events].map(([, event]) => event.replace(/ +/g, ' '));
}

it('logs three drivers and four links to one file, which a second process may not take', async () => {
  const path = newPath();
  const settings = parameters({
    traffic_log: path,
    right_serial_port: 'sim',
    left_serial_port: 'SIM',
    ip: 'sim',
    use_serial: false,
    unitree_dds: false,
    robot_model: 'wx250s',
    'xs_sdk:port': 'sim',
  });
  const run = taxelkit(
    'run',
    'rh56_driver',
    'inspire_hand_driver',
    'xs_sdk',
    '--echo',
    '/hands/state',
    ...settings,
  );
  await run.waitFor(/motor_states/);
  const second = taxelkit('rh56', 'state', '--port', 'sim', '--traffic-log', path);
  expect(await second.exited).toBe(1);
  expect(second.output).toContain(`process ${run.child.pid} is writing to it`);
  expect(await run.interrupt()).toBe(0);

  const right = eventsOf(path, 'RH56 on sim at 115200 baud');
  const left = eventsOf(path, 'RH56 on sim at 115200 baud', 1);
  const ftp = eventsOf(path, 'FTP hand (Modbus TCP) on sim');
  const arm = eventsOf(path, 'wx250s arm on sim at 1000000 baud');
  // Each RH56 is asked for its angles, and has six of 1000.
  expect(right).toContain('sent EB 90 01 04 11 0A 06 0C 32');
  expect(right).toContain('received 90 EB 01 0F 11 0A 06 E8 03 E8 03 E8 03 E8 03 E8 03 E8 03 B3');
  expect(left).toContain('sent EB 90 02 04 11 0A 06 0C 33');
  // The FTP hand is asked for one word at 1000, and the arm gets a broadcast ping.
  expect(ftp[1]).toMatch(/^sent .. .. 00 00 00 06 01 03 03 E8 00 01$/);
  expect(arm[1]).toBe('sent FF FF FD 00 FE 03 00 01 31 42');
  for (const events of [right, left, ftp, arm]) expect([events[0], events.at(-1)]).toEqual(['open', 'close']);
}, 120_000);

it("logs a tool's traffic on RS-485, also when the tool fails", async () => {
  const path = newPath();
  expect(
    await taxelkit('inspire-ftp', 'save', '--serial', 'sim', '--id', '9', '--traffic-log', path).exited,
  ).toBe(1);
  const events = eventsOf(path, 'FTP hand (Modbus RTU) on sim at 115200 baud');
  expect(events.slice(0, 3)).toEqual([
    'open',
    expect.stringMatching(/^sent 09 /),
    expect.stringMatching(/^timeout /),
  ]);
  expect(events.at(-1)).toBe('close');
});

describe.each([
  ['RH56', rh56Node, (port) => ({ serial_port: port })],
  ['FTP', ftpHandNode, (port) => ({ serial_port: port, unitree_dds: false })],
  ['arm', xsSdkNode, (port) => ({ port, robot_model: 'wx250s' })],
])('the %s driver', (_name, definition, settingsFor) => {
  it('sends nothing if its log cannot be written', async () => {
    const device = scriptedDevice({});
    const port = offerInProcess(device);
    afterTest(port.close);
    const settings = { ...settingsFor(port.name), traffic_log: join(scratchFolder(), 'absent', 'a.log') };
    await expect(startNodes(Runtime, [definition, settings])).rejects.toMatchObject({
      code: 'FILE_UNWRITABLE',
    });
    expect(device.requests).toEqual([]);
  });
});

it('keeps the log of a driver that could not start', async () => {
  const path = newPath();
  const absentPort = join(scratchFolder(), 'ttyAbsent');
  const run = taxelkit(
    'run',
    'xs_sdk',
    ...parameters({ port: absentPort, robot_model: 'wx250s', traffic_log: path }),
  );
  expect(await run.exited).toBe(1);
  expect(eventsOf(path, `wx250s arm on ${absentPort} at 1000000 baud`)[0]).toMatch(/^error There is no /);
});
