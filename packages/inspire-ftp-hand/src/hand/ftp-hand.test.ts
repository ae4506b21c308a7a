import { Bus, simulatedLink } from '@taxelkit/device-link';
import { sleep } from '@taxelkit/foundation/internal';
import { taxelCell, TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import { fromHex, scriptedDevice, toHex, useFakeTime } from '@taxelkit/testing';
import { FtpHand, SimulatedFtpBus } from '../index.js';
import { ModbusClient } from '../modbus/modbus-client.js';

let until;
beforeEach(() => (until = useFakeTime(jest)));
afterEach(() => jest.useRealTimers());

const LINKS = { tcp: { ip: 'sim' }, rtu: { serialPort: 'sim' } };

async function busTo(device) {
  const bus = new Bus(simulatedLink(device));
  await bus.open();
  return bus;
}

async function simulate(protocol, options, handIds, isIdeal) {
  const simulator = new SimulatedFtpBus({ protocol, handIds, isIdeal });
  const requests = [];
  simulator.onRequest = (frame) => requests.push(frame.subarray(protocol === 'tcp' ? 7 : 1));
  const hand = new FtpHand(await busTo(simulator), LINKS[protocol], options);
  const writes = () => requests.filter(([code]) => code !== 3).map((pdu) => pdu.readUInt16BE(1));
  return { simulator, simulated: simulator.hands.get(1), hand, requests, writes };
}

const six = (value) => Array(6).fill(value);

describe('the published example frames', () => {
  it('read angles, status and address over TCP', async () => {
    const device = scriptedDevice({
      '00 01 00 00 00 06 01 03 06 0A 00 06': '00 01 00 00 00 0F 01 03 0C 03 E8 03 E8 03 E8 00 00 01 F4 03 E8',
      '00 02 00 00 00 06 01 03 06 4C 00 03': '00 02 00 00 00 09 01 03 06 02 02 01 03 FF 00',
      '00 03 00 00 00 06 01 03 06 A4 00 02': '00 03 00 00 00 07 01 03 04 A8 C0 D2 0B',
    });
    const client = new ModbusClient(await busTo(device), 'tcp', 1, Infinity);
    expect([...new Int16Array(Uint8Array.from(await until(client.read(1546, 6))).buffer)]).toEqual([
      1000, 1000, 1000, 0, 500, 1000,
    ]);
    expect([...(await until(client.read(1612, 3)))]).toEqual([2, 2, 3, 1, 0, 255]);
    expect([...(await until(client.read(1700, 2)))]).toEqual([192, 168, 11, 210]);
  });

  it('clear errors and set angles over RTU', async () => {
    const device = scriptedDevice({
      '01 06 03 EC 00 01 89 BB': '01 06 03 EC 00 01 89 BB',
      '01 10 05 CE 00 06 0C 03 E8 03 E8 FF FF 00 00 01 F4 03 E8 EA A5': '01 10 05 CE 00 06 21 38',
    });
    const hand = new FtpHand(await busTo(device), LINKS.rtu);
    await until(hand.clearErrors());
    await until(hand.send({ angle_set: [1000, 1000, -1, 0, 500, 1000] }));
    expect(device.requests).toHaveLength(2);
  });

  it('are answered by the simulator, whatever the unit', async () => {
    const replies = [];
    new SimulatedFtpBus()
      .connect((bytes) => replies.push(toHex(bytes)))
      .receive(fromHex('00 03 00 00 00 06 FF 03 06 A4 00 02'));
    await until(sleep(5));
    expect(replies).toEqual(['00 03 00 00 00 07 FF 03 04 A8 C0 D2 0B']);
  });
});

it('has the regions where the manual has them, and the palm column by column from the bottom', () => {
  expect(TOUCH_REGIONS.map(({ address }) => address)).toEqual([
    3000, 3018, 3210, 3370, 3388, 3580, 3740, 3758, 3950, 4110, 4128, 4320, 4480, 4498, 4690, 4708, 4900,
  ]);
  expect([0, 7, 8, 111].map((index) => Object.values(taxelCell(TOUCH_REGIONS[16], index)))).toEqual([
    [7, 0],
    [0, 0],
    [7, 1],
    [0, 13],
  ]);
});

describe.each(['tcp', 'rtu'])('over %s', (protocol) => {
  it.each([
    ['answer', 11],
    ['refuse', 24],
    ['ignore', 24],
  ])('reads all from a hand that does "%s" to merged reads, in %i requests', async (mergedReads, count) => {
    const { simulator, simulated, hand, requests } = await simulate(protocol);
    simulator.mergedReads = mergedReads;
    simulated.errorBits[1] = 4;
    simulated.fingers[3].object = { touchAngle: 1020, stiffness: 1 };
    for (let round = 0; round < 4; round++) {
      await until(sleep(400));
      requests.length = 0;
      const [state, touch] = [await until(hand.readState()), await until(hand.readTouch())];
      expect(state).toMatchObject({
        angle_act: six(1000),
        err: [0, 4, 0, 0, 0, 0],
        temperature: [38, 39, 40, 41, 42, 43],
      });
      expect(Object.values(touch).flatMap((taxels) => [...taxels])).toHaveLength(1062);
      expect(Object.keys(touch).filter((field) => Math.max(...touch[field]) > 1500)).toEqual([
        'fingerfour_top_touch',
      ]);
    }
    expect(requests).toHaveLength(count);
  });

  it.each(['drop', 'corrupt', 'noise', 'split', 'late', 'unrequested'])(
    'takes no group for another after the fault "%s"',
    async (fault) => {
      const { simulator, hand } = await simulate(protocol, { mergesReads: false });
      await until(sleep(100));
      const sound = await until(hand.readState());
      simulator.nextFaults.push(fault);
      for (let round = 0; round < 5; round++) {
        for (const [field, values] of Object.entries(await until(hand.readState())))
          expect([sound[field], []]).toContainEqual(values);
      }
      expect(await until(hand.readState())).toEqual(sound);
    },
  );
});

it('reads a hand that gives one byte value a word', async () => {
  const { simulated, hand } = await simulate('rtu');
  simulated.hasWordPerValue = true;
  simulated.errorBits[5] = 1;
  expect(await until(hand.readState())).toMatchObject({
    err: [0, 0, 0, 0, 0, 1],
    temperature: [38, 39, 40, 41, 42, 43],
  });
});

it('keeps to one value a word when a reply is lost, the first one included', async () => {
  const { simulator, simulated, hand } = await simulate('rtu', { mergesReads: false });
  simulated.hasWordPerValue = true;
  const sound = { err: six(0), status: six(255), temperature: [38, 39, 40, 41, 42, 43] };
  for (let round = 0; round < 2; round++) {
    simulator.nextFaults.push('drop');
    await until(hand.readState());
    expect(await until(hand.readState())).toMatchObject(sound);
  }
});

it('gives an empty region for values out of range, and empty groups for those not asked for', async () => {
  const { simulator, hand } = await simulate('tcp', { stateFields: ['angle_act'] });
  simulator.hands.get(1).brokenRegions.add('palm');
  const touch = await until(hand.readTouch());
  expect([touch.palm_touch.length, touch.fingerfive_palm_touch.length]).toEqual([0, 96]);
  expect(await until(hand.readState())).toMatchObject({ angle_act: six(1000), force_act: [], err: [] });
});

it.each([...Array(16).keys()])('writes the fields of mode %i, the limits first', async (mode) => {
  const { hand, writes } = await simulate('tcp');
  const field = (bit) => (mode & bit ? six(300) : []);
  await until(
    hand.send({ mode, angle_set: field(1), pos_set: field(2), force_set: field(4), speed_set: field(8) }),
  );
  expect(writes()).toEqual(
    [mode & 4 && 1498, mode & 8 && 1522, mode & 1 && 1486, mode & 2 && 1474].filter(Boolean),
  );
});

it('leaves limits alone without sending -1 for them', async () => {
  const { hand, requests } = await simulate('tcp');
  await until(hand.send({ force_set: [-1, 7, -1, -1, -1, -1] }));
  expect(toHex(requests.at(-1).subarray(6, 12))).toBe('03 E8 00 07 03 E8');
});

it('keeps the limits of two commands that are sent at once', async () => {
  const { simulated, hand } = await simulate('rtu');
  await until(
    Promise.all([
      hand.send({ force_set: [100, -1, -1, -1, -1, -1] }),
      hand.send({ force_set: [-1, 200, -1, -1, -1, -1] }),
    ]),
  );
  expect(simulated.fingers.slice(0, 3).map(({ written }) => written.forceLimit)).toEqual([100, 200, 1000]);
});

it('does not move behind a limit that failed, and takes the next command', async () => {
  const { simulator, hand, writes } = await simulate('rtu');
  simulator.nextFaults.push('drop');
  const outcomes = await until(
    Promise.allSettled([hand.send({ force_set: six(100) }), hand.send({ angle_set: six(0) })]),
  );
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  await until(hand.send({ speed_set: six(100) }));
  expect(writes()).toEqual([1498, 1522]);
});

it('refuses the ID of another hand on the bus, and allows going back to its own', async () => {
  const { hand, writes } = await simulate('rtu', {}, [1, 2]);
  await expect(until(hand.writeSettings({ handId: 2, powerOnSpeeds: six(5) }))).rejects.toThrow(
    /has the ID 2/,
  );
  expect(writes()).toEqual([]);
  for (const handId of [3, 1]) expect(await until(hand.writeSettings({ handId }))).toEqual(['handId']);
});

it('opens for a calibration only after the move that is on its way', async () => {
  const { simulated, hand, writes } = await simulate('rtu');
  await until(
    Promise.all([hand.send({ force_set: [500, -1, -1, -1, -1, -1], angle_set: six(0) }), hand.calibrate()]),
  );
  expect(writes()).toEqual([1498, 1486, 1486, 1009]);
  expect(simulated.fingers.map(({ written }) => written.targetAngle)).toEqual(six(1000));
});

it('checks all settings before it writes any, writes the ID last, and keeps them only if saved', async () => {
  const { simulator, simulated, hand, writes } = await simulate('tcp');
  for (const wrong of [
    { ip: '10.0.0.255' },
    { ip: '1.2.3' },
    { baudRate: 9600 },
    { handId: 255 },
    { powerOnForces: six(3001) },
  ]) {
    await expect(until(hand.writeSettings({ powerOnSpeeds: six(5), ...wrong }))).rejects.toMatchObject({
      code: 'VALUES_INVALID',
    });
  }
  const wanted = {
    handId: 9,
    baudRate: 57_600,
    ip: '10.1.2.3',
    powerOnSpeeds: six(5),
    powerOnForces: six(2500),
  };
  await until(hand.writeSettings(wanted));
  expect(writes()).toEqual([1032, 1044, 1700, 1002, 1000]);
  simulated.restart();
  expect(await until(hand.readSettings())).toMatchObject({ handId: 1, ip: '192.168.11.210' });
  await until(hand.writeSettings(wanted).then(() => hand.save()));
  expect(simulated.fingers[0].written.speed).toBe(1000);
  simulator.restart(simulated);
  expect(simulated.fingers[0].written.speed).toBe(5);
  expect(await until(new FtpHand(await busTo(simulator), LINKS.tcp).readSettings())).toEqual(wanted);
});

it('leaves the power-on value of a joint alone for -1, and lets no second write undo the first', async () => {
  const { hand } = await simulate('tcp');
  const lowerRing = { powerOnForces: [-1, 300, -1, -1, -1, -1] };
  const lowerIndex = { powerOnForces: [-1, -1, -1, 400, -1, -1] };
  const [, second] = await until(
    Promise.allSettled([hand.writeSettings(lowerRing), hand.writeSettings(lowerIndex)]),
  );
  expect(second).toMatchObject({ reason: { code: 'HAND_BUSY' } });
  await until(hand.writeSettings(lowerIndex));
  expect((await until(hand.readSettings())).powerOnForces).toEqual([1000, 300, 1000, 400, 1000, 1000]);
});

it('follows a hand that takes up its new ID at once', async () => {
  const { simulator, simulated, hand } = await simulate('rtu');
  simulator.onRequest = (frame) => frame[1] === 6 && setTimeout(() => (simulated.active.handId = 5));
  await until(hand.writeSettings({ handId: 5 }).then(() => hand.save()));
  expect(hand.handId).toBe(5);
});

it('calibrates only once the hand is open', async () => {
  const isIdeal = true;
  const { hand, writes } = await simulate('tcp', {}, [1], isIdeal);
  await until(hand.send({ angle_set: six(0) }).then(() => sleep(1000)));
  await until(hand.send({ speed_set: [300, 0, 300, 300, 300, 300] }));
  await expect(until(hand.calibrate())).rejects.toThrow(/because ring did not open/);
  expect(writes()).not.toContain(1009);
  await until(hand.send({ speed_set: six(300) }));
  expect(await until(hand.calibrate())).toEqual(six(0));
});

it('lets 256 commands wait, and refuses the next', async () => {
  const { hand } = await simulate('tcp');
  const outcomes = await until(
    Promise.allSettled(Array.from({ length: 257 }, () => hand.send({ angle_set: six(900) }))),
  );
  expect(outcomes.slice(-2)).toMatchObject([{ status: 'fulfilled' }, { reason: { code: 'HAND_BUSY' } }]);
});
