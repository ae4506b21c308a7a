import { Bus, runSimulatorCommand, simulatedLink } from '@taxelkit/device-link/internal';
import { sleep } from '@taxelkit/foundation/internal';
import { fromHex, scriptedDevice, toHex, useFakeTime } from '@taxelkit/testing';
import { RH56Hand, SimulatedRh56Bus } from '../index.js';

let until;
beforeEach(() => (until = useFakeTime(jest)));
afterEach(() => jest.useRealTimers());

async function handOn(device, handId = 1) {
  const bus = new Bus(simulatedLink(device));
  await bus.open();
  return new RH56Hand({ bus, handId });
}

const READ_ANGLES = 'EB 90 01 04 11 0A 06 0C 32';
const ANGLES = '90 EB 01 0F 11 0A 06 64 00 64 00 64 00 64 00 D0 07 00 00 98';
const READ_FORCES = 'EB 90 01 04 11 2E 06 0C 56';
const FORCES = '90 EB 01 0F 11 2E 06 0F 00 F1 FF FA FF F4 01 E9 FF E4 FF 0D';
const SAVE = 'EB 90 01 04 12 ED 03 01 08';
const SAVE_ACK = '90 EB 01 04 12 ED 03 01 08';

describe('the published example frames', () => {
  it.each([
    ['angles', READ_ANGLES, ANGLES, [100, 100, 100, 100, 2000, 0]],
    ['forces', READ_FORCES, FORCES, [15, -15, -6, 500, -23, -28]],
  ])('read %s', async (group, request, reply, values) => {
    expect(await until((await handOn(scriptedDevice({ [request]: reply }))).read(group))).toEqual(values);
  });

  it('move the index finger alone', async () => {
    const device = scriptedDevice({ 'EB 90 01 05 12 D4 05 58 02 4B': '90 EB 01 04 12 D4 05 01 F1' });
    await until((await handOn(device)).setAngles([-1, -1, -1, 600, -1, -1]));
    expect(device.requests).toHaveLength(1);
  });

  it('calibrate', async () => {
    const device = scriptedDevice({ 'EB 90 01 04 12 F1 03 01 0C': '90 EB 01 04 12 F1 03 01 0C' });
    const calibration = (await handOn(device)).calibrate({ signal: AbortSignal.abort() });
    await expect(until(calibration)).rejects.toMatchObject({ code: 'STOPPED' });
  });

  it.each([
    ['90 EB 01 04 12 ED 03 00 07', undefined],
    ['90 EB 01 04 12 ED 03 FF 06', 'SAVE_FAILED'],
    ['', 'SAVE_UNCONFIRMED'],
  ])('save, followed by "%s"', async (outcome, code) => {
    const hand = await handOn(scriptedDevice({ [SAVE]: `${SAVE_ACK} ${outcome}` }));
    expect(await until(hand.save().catch((error) => error.code))).toBe(code);
  });

  it('are what the simulator answers', async () => {
    const simulator = new SimulatedRh56Bus();
    const replies = [];
    const session = simulator.connect((bytes) => replies.push(toHex(bytes)));
    for (const byte of fromHex(`EB EB 90 02 0F 12 CE 05 E8 03 E8 03 FF FF 00 00 F4 01 E8 03 AA ${SAVE}`))
      session.receive(Uint8Array.of(byte));
    await until(sleep(1100));
    expect(replies.sort()).toEqual(['90 EB 01 04 12 ED 03 00 07', SAVE_ACK, '90 EB 02 04 12 CE 05 01 EC']);
    expect(simulator.hands.get(2).fingers.map(({ written }) => written.targetAngle)).toEqual([
      1000, 1000, -1, 0, 500, 1000,
    ]);
  });
});

it.each([
  ['another group', FORCES],
  ['another hand', '90 EB 02 0F 11 0A 06 64 00 64 00 64 00 64 00 D0 07 00 00 99'],
  ['a wrong checksum', ANGLES.replace(/98$/, '99')],
  ['an echo of the request', READ_ANGLES],
])('does not take %s for the reply, but finds the reply after it', async (_, wrong) => {
  await expect(
    until((await handOn(scriptedDevice({ [READ_ANGLES]: wrong }))).read('angles')),
  ).rejects.toMatchObject({ code: 'REPLY_TIMEOUT' });
  expect(
    await until((await handOn(scriptedDevice({ [READ_ANGLES]: `${wrong} ${ANGLES}` }))).read('angles', 1)),
  ).toEqual([100, 100, 100, 100, 2000, 0]);
});

it.each(['drop', 'corrupt', 'noise', 'split', 'late', 'unrequested'])(
  'reads only present values after the fault "%s"',
  async (fault) => {
    const simulator = new SimulatedRh56Bus();
    const hand = await handOn(simulator);
    runSimulatorCommand(simulator.commands, fault);
    for (let round = 1; round < 60; round++) {
      simulator.hands.get(1).errorBits.fill(round);
      expect(await until(hand.read('errors'))).toEqual(Array(6).fill(round));
    }
    expect(hand.bus.counts.timeouts).toBe(['drop', 'corrupt', 'late'].includes(fault) ? 1 : 0);
  },
);

it.each([1, 3, 6, 8])('takes none of %d replies that were held back for a new reading', async (heldCount) => {
  const simulator = new SimulatedRh56Bus();
  const held = [];
  let isHolding = true;
  const connect = (send) =>
    simulator.connect((bytes) => (isHolding ? held.push(() => send(bytes)) : send(bytes)));
  const hand = await handOn({ connect });
  for (let count = 0; count < heldCount; count++)
    await expect(until(hand.read('errors', 1))).rejects.toMatchObject({ code: 'REPLY_TIMEOUT' });
  simulator.hands.get(1).errorBits.fill(4);
  isHolding = false;
  const reading = hand.read('errors', 1);
  for (const deliver of held) deliver();
  expect(await until(reading)).toEqual(Array(6).fill(4));
});

it('refuses bad values by name, and sends nothing', async () => {
  const device = scriptedDevice({});
  const hand = await handOn(device);
  await expect(hand.setAngles([0, 0, 0, NaN, 0, 0])).rejects.toThrow(/index cannot be NaN/);
  await expect(hand.setSpeeds([1001, 0, 0, 0, 0, 0])).rejects.toThrow(/pinky cannot be 1001/);
  await expect(hand.setForceLimits([1])).rejects.toThrow(/takes 6 values/);
  expect(device.requests).toEqual([]);
});

it('calibrates an empty hand, takes no command meanwhile, and reports one that is not empty', async () => {
  const simulator = new SimulatedRh56Bus();
  const hand = await handOn(simulator);
  const calibration = hand.calibrate();
  await expect(hand.setAngles([0, 0, 0, 0, 0, 0])).rejects.toMatchObject({ code: 'HAND_BUSY' });
  expect(await until(calibration)).toEqual([0, 0, 0, 0, 0, 0]);
  simulator.hands.get(1).fingers[3].object = { touchAngle: 1020, stiffness: 1 };
  await expect(until(hand.calibrate())).rejects.toThrow(/index reads/);
});

it('warns that a hand may be calibrating although its reply was lost', async () => {
  const simulator = new SimulatedRh56Bus();
  runSimulatorCommand(simulator.commands, 'corrupt');
  await expect(until((await handOn(simulator)).calibrate())).rejects.toThrow(/silent.*moving by itself/);
});

it('does not undo a newer command by repeating an older one', async () => {
  const simulator = new SimulatedRh56Bus();
  const hand = await handOn(simulator);
  runSimulatorCommand(simulator.commands, 'drop');
  await until(Promise.all([hand.setAngles([0, 0, 0, 0, 0, -1]), hand.setAngles([900, -1, -1, -1, -1, 900])]));
  expect(await until(hand.read('targetAngles'))).toEqual([900, 0, 0, 0, 0, 900]);
});

it('clears every error but over-temperature', async () => {
  const simulator = new SimulatedRh56Bus();
  const hand = await handOn(simulator);
  runSimulatorCommand(simulator.commands, 'error 1 ring 3');
  await until(hand.clearErrors());
  expect(await until(hand.readFaults())).toEqual(['ring: over-temperature']);
  expect(() => runSimulatorCommand(simulator.commands, 'error 3 ring 3')).toThrow(/ID JOINT BITS/);
});
