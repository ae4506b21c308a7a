// Both ends of every wire protocol, here because only this package has them all.
import { Bus, simulatedLink } from '@taxelkit/device-link';
import { DynamixelBus, MODELS, REGISTERS, SimulatedServoBus } from '@taxelkit/dynamixel';
import { FtpHand, SimulatedFtpBus } from '@taxelkit/inspire-ftp-hand';
import { RH56Hand, SimulatedRh56Bus } from '@taxelkit/rh56-controller';
import { propertySettings } from '@taxelkit/testing';
import fc from 'fast-check';

const INSTANT = { baudRate: Infinity, turnaroundMs: 0, isExact: true };
const TEMPERATURES = [38, 39, 40, 41, 42, 43];
const ftp = (protocol, link) => [
  () => new SimulatedFtpBus({ ...INSTANT, protocol }),
  async (bus) => (await new FtpHand(bus, link, { stateFields: ['temperature'] }).readState()).temperature,
  TEMPERATURES,
];
const PROTOCOLS = {
  RH56: [
    () => new SimulatedRh56Bus(INSTANT),
    (bus) => new RH56Hand({ bus, handId: 1 }).read('temperatures', 1),
    TEMPERATURES,
  ],
  'Modbus RTU': ftp('rtu', { serialPort: 'sim' }),
  'Modbus TCP': ftp('tcp', { ip: 'sim' }),
  DYNAMIXEL: [
    () =>
      new SimulatedServoBus(
        [{ id: 1, model: MODELS['XM430-W350'], eeprom: { Return_Delay_Time: 0 } }],
        INSTANT,
      ),
    (bus) => new DynamixelBus(bus).read(1, REGISTERS.Present_Position),
    2048,
  ],
};

/**
 * Arbitrary bytes, and the sizes of the chunks that they come in. Among them are the starts of a real frame, too short to pass
 * for one: an 8-bit checksum lets one in 256 look-alikes through, and Modbus TCP has none.
 */
const junk = fc.record({
  parts: fc.array(fc.oneof(fc.uint8Array({ maxLength: 600, size: 'max' }), fc.nat(4))),
  sizes: fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1 }),
});

function deliver({ parts, sizes }, frame, receive) {
  const bytes = Buffer.concat([
    ...parts.map((part) => (typeof part === 'number' ? frame.subarray(0, part) : part)),
    frame,
  ]);
  for (let at = 0, index = 0; at < bytes.length;)
    receive(bytes.subarray(at, (at += sizes[index++ % sizes.length])));
}

describe.each(Object.entries(PROTOCOLS))('%s', (name, [createDevice, read, expected]) => {
  async function readThrough(connect) {
    const bus = new Bus(simulatedLink({ connect }));
    await bus.open();
    return read(bus).finally(() => bus.close());
  }

  it('the driver finds the reply after any bytes', () =>
    fc.assert(
      fc.asyncProperty(junk, async (noise) => {
        const value = await readThrough((send) =>
          createDevice().connect((reply) => deliver(noise, reply, send)),
        );
        expect(value).toEqual(expected);
      }),
      propertySettings(150),
    ));

  it('the simulator answers a request after any bytes', () =>
    fc.assert(
      fc.asyncProperty(junk, async (noise) => {
        const device = createDevice();
        const value = await readThrough((send) => {
          let isAnswering = false;
          const session = device.connect((bytes) => isAnswering && send(bytes));
          const receive = (request) => {
            // By chance, junk and the request after it can make one sound frame. So it is the next request that counts.
            isAnswering = false;
            deliver(noise, request, session.receive);
            queueMicrotask(() => {
              isAnswering = true;
              // On TCP nothing marks a frame's start, so after junk a client needs a new connection.
              (name === 'Modbus TCP' ? device.connect(send) : session).receive(request);
            });
          };
          return { receive, close: () => session.close() };
        });
        expect(value).toEqual(expected);
      }),
      propertySettings(150),
    ));
});
