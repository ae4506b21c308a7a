import { once } from 'node:events';
import { createServer } from 'node:net';
import { findNetworkCauses, parseAddress, parseSerialPlace } from '@taxelkit/device-kit/probe';
import { DEVICES } from '@taxelkit/devices';
import { afterTest, freePort, ScriptedServer } from '@taxelkit/testing';
import { examine } from './examine-device.js';

const doctor = (device, options) =>
  examine(
    DEVICES.find(({ name }) => name === device),
    options,
    { signal: new AbortController().signal, showProgress: jest.fn() },
  );

async function serveTcp(onSocket) {
  const server = createServer((socket) => onSocket(socket.on('error', jest.fn()))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterTest(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}

/** A server that sends these messages, and records what it is sent. */
async function serveXela(messages) {
  const server = await ScriptedServer.start();
  afterTest(() => server.close());
  const received = [];
  void server.connections.next().then((socket) => {
    socket.on('message', (message) => received.push(message));
    for (const message of messages)
      socket.send(typeof message === 'string' ? message : JSON.stringify(message));
  });
  return { ip: `127.0.0.1:${server.port}`, received };
}

const pad = (sensor, model, taxels, count) => ({
  sensor,
  model,
  taxels,
  integer: Array(3 * taxels).fill(count),
});

describe('the place of a device', () => {
  it.each([
    [['127.0.0.1'], { host: '127.0.0.1', port: 5000 }],
    [['127.0.0.1', '7'], { host: '127.0.0.1', port: 7 }],
    [['robot.local:7'], { host: 'robot.local', port: 7 }],
    [['ws://robot:7/', '7'], { host: 'robot', port: 7 }],
    [['::1'], { host: '[::1]', port: 5000 }],
    [['[::1]:7'], { host: '[::1]', port: 7 }],
  ])('can be the address %j', ([text, port], address) => {
    expect(parseAddress(text, port, 5000)).toEqual(address);
  });

  it.each([
    [{ port: 'box:7' }],
    [{ port: 'tcp://box:7' }],
    [{ ip: 'box', port: '7' }],
    [{ serial: 'box:7' }],
  ])('can be the converter %j', (options) =>
    expect(parseSerialPlace(options, '')).toEqual({ kind: 'converter', port: 'tcp://box:7' }),
  );

  it.each([
    ['xela', {}, /Give its address/],
    ['xela', { port: '/nowhere/tty' }, /through xela_server/],
    ['xela', { ip: 'sim' }, /sim_xela_server_node/],
    ['xela', { ip: '' }, /no address/],
    ['xela', { ip: '127.0.0.1; ls' }, /no address/],
    ['xela', { ip: '127.0.0.1:1', port: '2' }, /has a port already/],
    ['xela', { ip: '127.0.0.1:65536' }, /1 to 65535/],
    ['rh56', {}, /--port .*Serial ports present/],
    ['rh56', { port: '5000' }, /give --ip/],
    ['rh56', { ip: '127.0.0.1' }, /TCP port too/],
    ['rh56', { port: '/nowhere/a\nb' }, /control character/],
    ['rh56', { port: 'sim', baud: 5 }, /--baud takes/],
    ['inspire-ftp', {}, /--ip .*--port /],
    ['inspire-ftp', { ip: 'sim', id: [2] }, /Leave out --id/],
    ['inspire-ftp', { ip: '127.0.0.1', port: '/nowhere/tty' }, /is a number/],
    ['arm', {}, /--port /],
    ['arm', { port: 'sim', allIds: true }, /Leave out --all-ids/],
  ])('of %s cannot be %j', async (device, options, message) => {
    await expect(doctor(device, options)).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringMatching(message),
    });
  });
});

describe('xela_server', () => {
  it('is only heard, and its version, sensors, lost and repeated frames are told', async () => {
    const frame = (message, count) => ({
      message,
      version: '1.8.0b\u009b',
      1: { ...pad(1, 'uSPa44', 16, count), calibrated: Array(48).fill(0), temp: Array(16).fill(303.15) },
      2: pad(2, 'uSPa99', 4, 0),
      3: pad(3, 'XR23AHRCPP', 368, 9),
    });
    const { ip, received } = await serveXela([
      { message: 'Welcome' },
      frame(1, 7),
      frame(2, 7),
      '{',
      frame(6, 8),
    ]);
    const { text, isWell } = await doctor('xela', { ip });
    expect(text).toContain('version 1.8.0b?\n');
    expect(text).toContain('3 lost, 1 of 3 repeat');
    expect(text).toMatch(/^FAIL +Frames +1 could not be read/m);
    expect(text).toMatch(/^ok +Sensor 1 +uSPa44, 16 taxels, calibrated in newtons, up to 30.0 °C$/m);
    expect(text).toMatch(/^FAIL +Sensor 2 [^]*^FAIL +Bridge +Sensor 2 is skipped/m);
    expect(text).toMatch(/ros2 run xela_server2_2f [^]*xela_server2_ah.launch.py .* hand_side:=right/);
    expect([isWell, received]).toEqual([false, []]);
  });

  it.each([
    ['says nothing', [], /sent nothing.*\n.*\n +1\. The server gets nothing from its sensors/],
    ['only greets', [{ message: 'Welcome' }], /greeted, but sent no frame/],
    ['has no sensors', [{ message: 1, sensors: 0 }], /1\. The server found no sensors/],
    ['is another WebSocket service', ['hello'], /no usable frame.*\n.*\n +1\. Another service/],
  ])('that %s is explained', async (_name, messages, explanation) => {
    const { ip } = await serveXela(messages);
    expect(await doctor('xela', { ip })).toEqual({ text: expect.stringMatching(explanation), isWell: false });
  });
});

describe('finding nothing on the network', () => {
  it.each([
    ['xela', /1\. xela_server is not running/],
    ['inspire-ftp', /1\. The TCP port is wrong. A hand/],
    ['arm', /1\. The TCP port is wrong, or the serial-to-Ethernet converter/],
  ])('explains a refused connection to %s', async (device, explanation) => {
    const port = await freePort();
    expect((await doctor(device, { ip: '127.0.0.1', port: String(port) })).text).toMatch(explanation);
  });

  const answering = (reply) => (socket) => socket.on('data', (request) => socket.write(reply(request)));
  const webServer = answering(() => 'HTTP/1.1 400 Bad Request\r\nContent-Length: 0\r\n\r\n');
  const emptyModbus = answering((request) => Buffer.of(...request.subarray(0, 4), 0, 5, 1, 3, 2, 0, 0));
  it.each([
    ['xela', 'a web server', webServer, /400\n.*\n +1\. Another service/],
    [
      'inspire-ftp',
      'a web server',
      webServer,
      /began with 48 54 54 50.*\n.*\n +1\. Another device or service/,
    ],
    ['inspire-ftp', 'another Modbus device', emptyModbus, /speaks Modbus, but not as an FTP hand/],
    [
      'inspire-ftp',
      'silence',
      (socket) => socket.resume(),
      /not one byte came\n.*\n +1\. The hand serves another/,
    ],
    ['inspire-ftp', 'a hang-up', (socket) => socket.resume().end(), /1\. The hand serves another/],
  ])('explains to a user of %s %s', async (device, _name, onSocket, explanation) => {
    const ip = await serveTcp(onSocket);
    expect(await doctor(device, { ip })).toEqual({ text: expect.stringMatching(explanation), isWell: false });
  });

  it('suspects the address first when a host never finishes the handshake', async () => {
    const { text } = await doctor('xela', { ip: await serveTcp(jest.fn()) });
    expect(text).toMatch(/handshake has timed out[^]*1\. The address is wrong/);
  });

  // Loopback cannot fail in these ways, so the codes are given as Node has them.
  it.each([
    ['ENOTFOUND', /misspelt/],
    ['ENETUNREACH', /no route/],
    ['EHOSTUNREACH', /^subnet$/],
    ['ABORT_ERR', /^subnet$/],
  ])('has a first cause for %s', (code, cause) => {
    expect(findNetworkCauses(code, { refused: ['port'], unreachable: ['subnet'] })[0]).toMatch(cause);
  });
});
