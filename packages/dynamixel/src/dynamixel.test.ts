import { symlinkSync } from 'node:fs';
import { Bus, simulatedLink, runSimulatorCommand } from '@taxelkit/device-link/internal';
import { sleep } from '@taxelkit/foundation/internal';
import { fromHex, scratchFolder, scriptedDevice, toHex, useFakeTime } from '@taxelkit/testing';
import { DynamixelBus, MODELS, REGISTERS, SimulatedServoBus } from './index.js';
import { latencyWarning } from './latency-timer.js';
import { radiansToSteps, stepsToRadians } from './models.js';
import { crc16 } from './packets.js';

let until;
beforeEach(() => (until = useFakeTime(jest)));
afterEach(() => jest.useRealTimers());

async function busTo(device) {
  const link = new Bus(simulatedLink(device));
  await link.open();
  return new DynamixelBus(link);
}

const { Goal_Position, Present_Position, Torque_Enable } = REGISTERS;
const XM430 = MODELS['XM430-W350'];
const SUCCESS = 'FF FF FD 00 01 04 00 55 00 A1 0C';

describe('the published example packets', () => {
  it('have the check value of the CRC', () => expect(crc16(Buffer.from('123456789'))).toBe(0xfee8));

  it.each([
    [
      'ping',
      (bus) => bus.ping(1),
      'FF FF FD 00 01 03 00 01 19 4E',
      'FF FF FD 00 01 07 00 55 00 06 04 26 65 5D',
      { modelNumber: 1030, firmware: 38, hasAlert: false },
    ],
    [
      'ping a faulted servo',
      (bus) => bus.ping(1),
      'FF FF FD 00 01 03 00 01 19 4E',
      'FF FF FD 00 01 07 00 55 80 FC 03 2D 28 C3',
      { modelNumber: 1020, firmware: 45, hasAlert: true },
    ],
    [
      'read',
      (bus) => bus.read(1, Present_Position),
      'FF FF FD 00 01 07 00 02 84 00 04 00 1D 15',
      'FF FF FD 00 01 08 00 55 00 A6 00 00 00 8C C0',
      166,
    ],
    [
      'write',
      (bus) => bus.write(1, Goal_Position, 512),
      'FF FF FD 00 01 09 00 03 74 00 00 02 00 00 CA 89',
      SUCCESS,
      undefined,
    ],
    [
      'write with stuffing',
      (bus) => bus.write(1, Goal_Position, 0xfdffff),
      'FF FF FD 00 01 0A 00 03 74 00 FF FF FD FD 00 21 E7',
      SUCCESS,
      undefined,
    ],
    [
      'be refused',
      (bus) => bus.write(1, Torque_Enable, 1).catch(({ code }) => code),
      'FF FF FD 00 01 06 00 03 40 00 01 DB 66',
      'FF FF FD 00 01 04 00 55 07 B0 8C',
      'SERVO_REFUSED',
    ],
    ['reboot', (bus) => bus.reboot(1), 'FF FF FD 00 01 03 00 08 2F 4E', SUCCESS, undefined],
    [
      'sync write',
      (bus) =>
        bus.syncWrite(
          Goal_Position,
          new Map([
            [1, 150],
            [2, 170],
          ]),
        ),
      'FF FF FD 00 FE 11 00 83 74 00 04 00 01 96 00 00 00 02 AA 00 00 00 82 87',
      '',
      undefined,
    ],
    [
      'sync read',
      async (bus) => [...(await bus.syncRead([1, 2], 132, 4)).values()].map(({ data }) => data.readInt32LE()),
      'FF FF FD 00 FE 09 00 82 84 00 04 00 01 02 CE FA',
      'FF FF FD 00 01 08 00 55 00 A6 00 00 00 8C C0 FF FF FD 00 02 08 00 55 00 1F 08 00 00 BA BE',
      [166, 2079],
    ],
    [
      'read with stuffing',
      async (bus) => toHex((await bus.syncRead([1, 2, 3, 4, 5], 126, 10)).get(1).data),
      'FF FF FD 00 FE 0C 00 82 7E 00 0A 00 01 02 03 04 05 CA C2',
      'FF FF FD 00 01 0F 00 55 00 FF FF FD FD FF FF FF 00 08 00 00 49 F0',
      'FF FF FD FF FF FF 00 08 00 00',
    ],
  ])('%s', async (_, act, request, reply, result) => {
    const device = scriptedDevice({ [request]: reply });
    expect(await until(act(await busTo(device)))).toEqual(result);
    expect(device.requests[0]).toBe(request);
  });
});

it('converts angles as Interbotix does, and takes every reading back as itself', () => {
  expect([0, 1, -1, -1.88, Math.PI].map((angle) => radiansToSteps(XM430, angle))).toEqual([
    2048, 2699, 1396, 822, 4096,
  ]);
  const steps = [...Array(4096).keys()];
  expect(steps.map((step) => radiansToSteps(XM430, Math.fround(stepsToRadians(XM430, step))))).toEqual(steps);
});

it('warns of a latency timer only if it caps the rate', () => {
  const folder = scratchFolder({ 'ttyFake0/latency_timer': '16\n' });
  symlinkSync(`${folder}/ttyFake0`, `${folder}/link`);
  expect([100, 20].map((rateHz) => latencyWarning(`${folder}/link`, rateHz, folder))).toEqual([
    expect.stringMatching(/16 ms.*echo 1 \| sudo tee/),
    undefined,
  ]);
});

describe('the simulated bus', () => {
  let simulator, bus;
  const write = (id, values) =>
    until(
      Object.entries(values).reduce(
        (done, [name, value]) => done.then(() => bus.write(id, REGISTERS[name], value)),
        Promise.resolve(),
      ),
    );
  const read = (id, name) => until(bus.read(id, REGISTERS[name]));
  beforeEach(async () => {
    simulator = new SimulatedServoBus([
      { id: 1, model: XM430 },
      { id: 2, model: XM430, eeprom: { Secondary_ID: 1 } },
      { id: 3, model: MODELS['XL430-W250'], endStops: [1800, 2500] },
    ]);
    bus = await busTo(simulator);
  });

  it('locks EEPROM under torque, and keeps to limits and to the model', async () => {
    await write(1, { Max_Position_Limit: 3000, Torque_Enable: 1 });
    await expect(write(1, { Drive_Mode: 4 })).rejects.toThrow(/locked while torque/);
    await expect(write(1, { Goal_Position: 3001 })).rejects.toThrow(/beyond a limit/);
    await expect(write(3, { Operating_Mode: 0 })).rejects.toThrow(/out of range/);
  });

  it.each([
    [4, 1000, 250],
    [0, 64, 16],
  ])(
    'follows its profile with Drive_Mode %i, and takes a shadow along',
    async (Drive_Mode, Profile_Velocity, Profile_Acceleration) => {
      for (const id of [1, 2]) await write(id, { Drive_Mode });
      await write(1, { Profile_Velocity, Profile_Acceleration, Torque_Enable: 1, Goal_Position: 2048 + 750 });
      await until(sleep(495));
      expect(Math.abs((await read(2, 'Present_Position')) - 2048 - 375)).toBeLessThan(20);
      await until(sleep(520));
      expect(await read(1, 'Present_Position')).toBe(2798);
    },
  );

  it('stops at an end stop, and when its watchdog trips', async () => {
    await write(3, { Operating_Mode: 16, Goal_PWM: -300, Torque_Enable: 1 });
    await write(1, { Operating_Mode: 1, Torque_Enable: 1, Bus_Watchdog: 5, Goal_Velocity: 64 });
    await until(sleep(2000));
    expect([await read(3, 'Present_Position'), await read(1, 'Bus_Watchdog')]).toEqual([1800, -1]);
    expect(await read(1, 'Present_Position')).toBeCloseTo(2148, -1);
  });

  it.each([
    ['position', 3, 0, { bearsLoad: true, isTurning: false }],
    ['velocity', 1, 0, { bearsLoad: true, isTurning: false }],
    ['current', 0, 0, { bearsLoad: false, isTurning: false }],
    ['extended position', 4, 9, { bearsLoad: true, isTurning: true }],
  ])(
    'trips its watchdog in %s mode as real servos do',
    async (_name, Operating_Mode, Homing_Offset, outcome) => {
      await write(1, { Operating_Mode, Homing_Offset, Torque_Enable: 1, Bus_Watchdog: 5 });
      await until(sleep(500));
      const isTurning = (await read(1, 'Present_Velocity')) !== 0;
      expect({ bearsLoad: simulator.servos.get(1).bearsLoad, isTurning }).toEqual(outcome);
    },
  );

  it('goes on from a standstill when its watchdog is cleared in the middle of a move', async () => {
    await write(1, { Drive_Mode: 4, Torque_Enable: 1, Profile_Velocity: 2000, Profile_Acceleration: 300 });
    await write(1, { Bus_Watchdog: 5, Goal_Position: 3000 });
    await until(sleep(3000));
    const trippedSteps = await read(1, 'Present_Position');
    await write(1, { Bus_Watchdog: 0 });
    await until(sleep(50));
    expect((await read(1, 'Present_Position')) - trippedSteps).toBeLessThan(10);
    await until(sleep(2000));
    expect(await read(1, 'Present_Position')).toBe(3000);
  });

  it('drags a limp servo along on a shared bracket, and stalls against one that turns the other way', async () => {
    simulator.servos.get(1).shareBracket(simulator.servos.get(3));
    await write(1, { Operating_Mode: 16, Goal_PWM: 100, Torque_Enable: 1 });
    await until(sleep(100));
    await write(1, { Goal_PWM: 0 });
    const dragged = await read(3, 'Present_Position');
    expect([dragged > 2070, await read(1, 'Present_Position')]).toEqual([true, dragged]);

    await write(3, { Drive_Mode: 1, Operating_Mode: 16, Goal_PWM: 100, Torque_Enable: 1 });
    await write(1, { Goal_PWM: 100 });
    expect([await read(1, 'Present_Velocity'), await read(1, 'Present_PWM')]).toEqual([0, 100]);
  });

  it('takes commands that write a register and set the latency', async () => {
    for (const line of ['write 1 Min_Position_Limit 1500', 'WRITE 1 torque_enable 1', 'latency 16'])
      runSimulatorCommand(simulator.commands, line);
    expect([await read(1, 'Min_Position_Limit'), simulator.timing.latencyMs]).toEqual([1500, 16]);
    expect(() => runSimulatorCommand(simulator.commands, 'write 1 Drive_Mode 1')).toThrow(
      /refuses Drive_Mode 1/,
    );
    expect(() => runSimulatorCommand(simulator.commands, 'write 1 Nothing 1')).toThrow(/Expected/);
  });

  it("holds replies back for an adapter's latency", async () => {
    simulator.timing.latencyMs = 16;
    const startMs = performance.now();
    const endMs = await until(bus.ping(1).then(() => performance.now()));
    expect(endMs - startMs).toBeCloseTo(17, -0.5);
  });

  it('lets a sync read reach the servos after a silent one', async () => {
    simulator.servos.get(2).isPluggedIn = false;
    expect([...(await until(bus.syncRead([1, 2, 3], 132, 4))).keys()]).toEqual([1, 3]);
  });

  it('says when each servo had its turn on the wire', async () => {
    const sentMs = performance.now();
    const replies = await until(bus.syncRead([1, 2, 3], 132, 4));
    const turnsMs = [...replies.values()].map(({ readAtMs }) => readAtMs - sentMs);
    // A byte takes 0.01 ms. The request has 17 of them, and each reply 15.
    expect(turnsMs).toEqual([0.17, 0.32, 0.47].map((turnMs) => expect.closeTo(turnMs, 5)));
  });

  it.each(['drop', 'corrupt', 'noise', 'split', 'late', 'unrequested'])(
    'gives the right register after the fault "%s"',
    async (fault) => {
      simulator.nextFaults.push(fault);
      for (let round = 0; round < 20; round++)
        expect([await read(1, 'Max_Position_Limit'), await read(1, 'Velocity_Limit')]).toEqual([4095, 200]);
    },
  );

  it('ignores a ping in Protocol 1.0', async () => {
    const replies = [];
    simulator
      .connect((bytes) => replies.push(bytes[4]))
      .receive(fromHex('FF FF 01 02 01 FB FF FF FD 00 01 03 00 01 19 4E'));
    await until(sleep(5));
    expect(replies).toEqual([1]);
  });
});
