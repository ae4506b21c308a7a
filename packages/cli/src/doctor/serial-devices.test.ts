import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkLatencyTimer, ReadOnlyLine } from '@taxelkit/device-kit/probe';
import { simulatedLink } from '@taxelkit/device-link';
import { DEVICES } from '@taxelkit/devices';
import * as dynamixel from '@taxelkit/dynamixel/internal';
import * as ftp from '@taxelkit/inspire-ftp-hand/internal';
import { ARM_MODEL_NAMES } from '@taxelkit/interbotix-xs-sdk/internal';
import * as rh56 from '@taxelkit/rh56-controller/internal';
import { fromHex, scratchFolder, useFakeTime } from '@taxelkit/testing';
import { adapter, plugIn } from '../../test/fake-adapter.js';
import { watchArm, watchFtp, watchRh56, watchServos } from '../../test/watched-devices.js';
import { examine } from './examine-device.js';

jest.mock('serialport', () => jest.requireActual('../../test/fake-adapter.js'));
jest.setTimeout(120_000);

const PORT = '/nowhere/ttyFAKE';

let inFakeTime;
beforeEach(() => {
  inFakeTime = useFakeTime(jest);
});
afterEach(() => {
  jest.useRealTimers();
  expect(adapter.openPorts.size).toBe(0);
});

function doctor(
  device,
  options = {},
  { signal = new AbortController().signal, showProgress = jest.fn() } = {},
) {
  return inFakeTime(
    examine(
      DEVICES.find(({ name }) => name === device),
      { port: PORT, ...options },
      { signal, showProgress },
    ),
  );
}

/** Runs the doctor on one simulated device, which must be asked, and only read. */
async function examineWatched(name, watched, options) {
  plugIn(watched.device);
  const result = await doctor(name, options);
  expect(watched.requests.length).toBeGreaterThan(0);
  watched.expectOnlyRead();
  return result;
}

const replying = (reply, baudRate = 115_200) => ({
  timing: { baudRate },
  connect: (send) => ({ receive: (bytes) => setTimeout(() => send(reply(bytes)), 1), close: jest.fn() }),
});

describe('the read-only line', () => {
  const rtu = (frame) => ftp.isReadRequest('rtu', frame);
  const tcp = (frame) => ftp.isReadRequest('tcp', frame);
  // prettier-ignore
  it.each([
    ['RH56', rh56.isReadRequest, 'EB 90 01 04 11 0A 06 0C 32', 'EB 90 01 04 12 F1 03 01 0C'],
    ['Modbus RTU', rtu, '01 03 06 0A 00 06 E5 42', '01 06 03 EC 00 01 89 BB'],
    ['Modbus TCP', tcp, '00 01 00 00 00 06 01 03 06 0A 00 06', '00 01 00 00 00 06 01 06 03 EC 00 01'],
    ['DYNAMIXEL', dynamixel.isReadRequest, 'FF FF FD 00 01 03 00 01 19 4E', 'FF FF FD 00 01 03 00 08 2F 4E'],
  ])('passes a read of %s, and no write, not even behind a read', async (_name, isRead, read, write) => {
    const received = [];
    const device = { connect: () => ({ receive: (bytes) => received.push([...bytes]), close: jest.fn() }) };
    const line = new ReadOnlyLine(() => simulatedLink(device), isRead, new AbortController().signal);
    const send = (hex) => {
      const request = { frame: fromHex(hex), findReply: () => undefined, timeoutMs: 5 };
      return inFakeTime(line.use(115_200, (bus) => bus.request(request)));
    };
    await expect(send(read)).rejects.toMatchObject({ code: 'REPLY_TIMEOUT' });
    for (const hex of [write, `${read} ${write}`, `${write} ${read}`])
      await expect(send(hex)).rejects.toMatchObject({ code: 'LINK_DOWN' });
    expect(received).toEqual([[...fromHex(read)]]);
  });
});

describe('an RH56', () => {
  it('is found at another ID and baud rate, with its fault', async () => {
    const hand = watchRh56({ handIds: [77], baudRate: 57_600 }, (bus) =>
      bus.hands.get(77).errorBits.fill(4, 3, 4),
    );
    const { text, isWell } = await examineWatched('rh56', hand);
    expect(text).toContain(`ID 77 on ${PORT} at 57600 baud`);
    expect(text).toContain('1000 to 1002 hold 77,');
    expect(text).toMatch(/^FAIL +Faults +index: over-current$/m);
    expect(text).toContain('-p baud_rate:=57600 -p hands:=right -p right_hand_id:=77\n');
    expect(isWell).toBe(false);
  });

  it('takes ID 2 alone for the left hand, and finds a further one only with --all-ids', async () => {
    const hands = watchRh56({ handIds: [2, 9] });
    expect((await examineWatched('rh56', hands)).text).toContain('hands:=left -p left_hand_id:=2\n');
    expect((await examineWatched('rh56', hands, { allIds: true })).text).toContain(
      'hands:=both -p right_hand_id:=9 -p left_hand_id:=2\n',
    );
  });

  it('is reported as slow, not as missing, and its lost replies are counted', async () => {
    const hand = watchRh56({ handIds: [1], turnaroundMs: 90 });
    const watchRequest = hand.device.onRequest;
    hand.device.onRequest = (frame) => {
      watchRequest(frame);
      if (hand.requests.length === 20) hand.device.nextFaults.push('drop', 'corrupt');
    };
    expect((await examineWatched('rh56', hand)).text).toMatch(
      /^note +Reply time.*median 9\d\.\d ms.*2 of 20 lost/m,
    );
  });

  it('keeps what was found when the hand falls silent', async () => {
    const { device, requests } = watchRh56({ handIds: [1] });
    device.onRequest = (frame) => {
      device.isCut = requests.push(frame) > 5;
    };
    plugIn(device);
    const { text } = await doctor('rh56');
    expect(text).toMatch(/^ok +RH56 hand +ID 1[^]*^FAIL +Contact lost/m);
    expect(text).not.toContain('taxelkit run');
  });
});

describe('an FTP hand on RS-485', () => {
  it('is found at 921600 baud beside its partner', async () => {
    const hands = watchFtp({ protocol: 'rtu', handIds: [1, 2], baudRate: 921_600 });
    const { text, isWell } = await examineWatched('inspire-ftp', hands);
    expect(text).toContain('ID 2, 921600 baud (code 3), IP address 192.168.11.210');
    expect(text).toContain(
      'baudrate:=921600 side:=both right_device_id:=1 left_device_id:=2 unitree_dds:=false',
    );
    expect(text).toMatch(/two to a word[^]*forces to temperatures \(42 bytes\): answered, with the same/);
    expect(isWell).toBe(true);
  });

  it.each([
    ['refuse', /\(42 bytes\): The hand refused/],
    ['ignore', /\(42 bytes\): no reply/],
  ])(
    'tells that it would %s merged reads, has a word for each value, and a broken region',
    async (choice, told) => {
      const hand = watchFtp({ protocol: 'rtu' }, (bus) => {
        bus.mergedReads = choice;
        bus.hands.get(1).hasWordPerValue = true;
        bus.hands.get(1).brokenRegions.add('palm');
      });
      const { text } = await examineWatched('inspire-ftp', hand);
      expect(text).toMatch(told);
      expect(text).toMatch(/°C +38 +39 +40 +41 +42 +43[^]*one to a word/);
      expect(text).toMatch(/^FAIL +Touch +values beyond 4095 in palm$/m);
    },
  );
});

describe('an arm', () => {
  it.each(ARM_MODEL_NAMES)('is recognised as a %s, or named beside its twin', async (model) => {
    const { text, isWell } = await examineWatched('arm', await watchArm(model));
    const namesake = model.replace('mobile_', '');
    const hasTwin = /px100|wx200|^(mobile_)?wx250s|vx300s/.test(model);
    const [line] = /^\w+ +robot_model .*/m.exec(text);
    expect(line.split(/[ ,]+/)).toContain(model);
    expect(line.includes('probably')).toBe(hasTwin);
    expect(text).toContain(`-p robot_model:=${namesake} `);
    expect(text).toMatch(/^ok +EEPROM/m);
    expect(isWell).toBe(true);
  });

  it('does not take a px150 with a broken cable for a px100', async () => {
    const arm = await watchArm('px150', (bus) => {
      for (const id of [6, 7, 8]) bus.servos.get(id).isPluggedIn = false;
    });
    const { text } = await examineWatched('arm', arm);
    expect(text).toMatch(
      /^FAIL +robot_model.*px150\n.*wrist_angle \(ID 6\), wrist_rotate \(ID 7\), gripper \(ID 8\)/m,
    );
    expect(text).not.toContain('taxelkit run');
  });

  it('finds a new servo at its factory baud rate, on an adapter that cannot do every rate', async () => {
    const arm = await watchArm('rx150', (bus) => Object.assign(bus.servos.get(6), { isPluggedIn: false }));
    const spare = [{ id: 1, model: dynamixel.MODELS['XL430-W250'] }];
    const newServo = watchServos(new dynamixel.SimulatedServoBus(spare, { baudRate: 57_600 }));
    plugIn(arm.device, newServo.device);
    adapter.refusal = (baudRate) =>
      baudRate === 9600 ? 'Invalid argument setting custom baud rate' : undefined;
    expect((await doctor('arm')).text).toMatch(/gripper \(ID 6\)[^]*^FAIL +Servos +1 on \S+ at 57600 baud/m);
    arm.expectOnlyRead();
    newServo.expectOnlyRead();
  });

  it('has its faults, old firmware and changed EEPROM named, although an answer to the broadcast is lost', async () => {
    const arm = await watchArm('wx250', ({ servos, nextFaults }) => {
      servos.get(2).fail(0x20);
      servos.get(4).fail(0x01);
      servos.get(6).registers.set('Firmware_Version', 40);
      servos.get(6).registers.set('Min_Position_Limit', 5);
      nextFaults.push('drop');
    });
    const { text, isWell } = await examineWatched('arm', arm);
    expect(text).toMatch(/^FAIL +ID 2 .*\n +Fault: overload/m);
    expect(text).toContain('the alert of ID 4, whose fault is outside Shutdown: raised');
    expect(text).not.toContain('the alert of ID 2');
    expect(text).toMatch(/Firmware +ID 6: /);
    expect(text).toContain('wrist_angle: Min_Position_Limit is 5, not 910');
    expect(text).toContain('in a Sync Read: it stays silent');
    expect(isWell).toBe(false);
  });

  it('that is none of the known ones gets no guess', async () => {
    const servos = [{ id: 1, model: dynamixel.MODELS['XH540-W270'] }];
    const { text } = await examineWatched('arm', watchServos(new dynamixel.SimulatedServoBus(servos)));
    expect(text).toMatch(/XH540-W270[^]*none of the known arms/);
    expect(text).not.toContain('taxelkit run');
  });
});

describe('finding nothing', () => {
  it.each(['rh56', 'inspire-ftp', 'arm'])(
    'a whole scan for %s leaves the other kinds alone',
    async (name) => {
      const others = [];
      for (const baudRate of [19_200, 57_600, 115_200, 921_600, 1_000_000]) {
        const servos = [1, 235].map((id) => ({ id, model: dynamixel.MODELS['XM430-W350'] }));
        // 235 is EB, the first byte of an RH56 frame.
        const handIds = [1, 235];
        if (name !== 'rh56') others.push(watchRh56({ baudRate, handIds }));
        if (name !== 'inspire-ftp') others.push(watchFtp({ protocol: 'rtu', baudRate, handIds }));
        if (name !== 'arm') others.push(watchServos(new dynamixel.SimulatedServoBus(servos, { baudRate })));
      }
      // The FTP simulator searches all that it has heard at every byte, which takes long on a line full of noise.
      const heard = others.map(({ device }) => ({ device, chunks: [] }));
      plugIn(
        ...heard.map(({ device, chunks }) => ({
          timing: device.timing,
          connect: () => ({ receive: (bytes) => chunks.push(bytes), close: jest.fn() }),
        })),
      );
      const showProgress = jest.fn();
      const { text, isWell } = await doctor(name, {}, { showProgress });
      expect(text).toMatch(/not one byte came\n.*likeliest first:\n +1\. The (hand|arm) has no power/);
      expect([isWell, showProgress.mock.calls.length > 5]).toEqual([false, true]);

      for (const { device, chunks } of heard) device.connect(jest.fn()).receive(Buffer.concat(chunks));
      expect(heard.every(({ chunks }) => chunks.length > 0)).toBe(true);
      for (const other of others) other.expectOnlyRead();
    },
  );

  const narrow = { baud: 115_200, id: [1] };
  it.each([
    ['No such file or directory', /There is no \/nowhere\/ttyFAKE\n.*\n +1\. The adapter is not plugged in/],
    ['Permission denied', /may not open.*\n.*\n +1\. This user lacks[^]*dialout/],
    ['Cannot lock port', /Another program holds.*\n.*\n +1\. A driver is running/],
    ['Inappropriate ioctl for device', /1\. That path is not a serial port/],
  ])('explains "%s"', async (refusal, explanation) => {
    plugIn();
    adapter.refusal = () => refusal;
    expect(await doctor('rh56')).toEqual({ text: expect.stringMatching(explanation), isWell: false });
  });

  it.each([
    [
      'garbage',
      () => Uint8Array.of(0xf8, 0x00),
      /no valid reply. They began with f8 00 f8 00\n.*\n +1\. Another kind/,
    ],
    [
      'an echo',
      (bytes) => bytes,
      /only our own bytes came back\n.*\n +1\. The hand has another ID or baud rate/,
    ],
  ])('tells %s from silence', async (_name, reply, explanation) => {
    plugIn(replying(reply));
    expect((await doctor('rh56', narrow)).text).toMatch(explanation);
  });

  it('stops sending at the signal', async () => {
    plugIn();
    const stop = new AbortController();
    const showProgress = (text) => text.includes('ID 20 ') && stop.abort();
    await expect(
      doctor('rh56', { baud: 115_200 }, { signal: stop.signal, showProgress }),
    ).rejects.toMatchObject({
      code: 'STOPPED',
    });
    // IDs 1 and 2 twice in each of two rounds, and then 3 to 19.
    expect(adapter.writtenBytes).toBe(9 * (8 + 17));
  });
});

it('reads the latency timer, and says how to lower it', () => {
  const folder = scratchFolder({ ttyUSB0: '' });
  const devices = join(folder, 'devices');
  const place = { kind: 'local', port: join(folder, 'ttyUSB0') };
  expect(checkLatencyTimer(place, devices)).toMatchObject([
    { text: expect.stringContaining('not readable') },
  ]);
  mkdirSync(join(devices, 'ttyUSB0'), { recursive: true });
  writeFileSync(join(devices, 'ttyUSB0/latency_timer'), '16\n');
  expect(checkLatencyTimer(place, devices)).toMatchObject([
    {
      text: expect.stringMatching(/^16 ms.* 62 reads/),
      remedy: expect.stringContaining('echo 1 | sudo tee'),
    },
  ]);
});
