import { offerInProcess } from '@taxelkit/device-link';
import { sleep } from '@taxelkit/foundation/internal';
import { HandCtrl, HandState } from '@taxelkit/inspire-hand-msgs';
import { Runtime } from '@taxelkit/ros-runtime';
import { DiagnosticArray } from '@taxelkit/standard-msgs';
import { afterTest, startNodes } from '@taxelkit/testing';
import { FtpHand, ftpHandNode, SimulatedFtpBus } from '../index.js';

const six = (value) => Array(6).fill(value);
const GENTLE = { mode: 12, force_set: six(300), speed_set: six(50) };
const CLOSE = { mode: 1, angle_set: six(0) };

/** A hand with power-on limits of 3000 g and speed 1000, before an object. */
async function start(protocol, turnaroundMs) {
  const object = { touchAngle: 900, stiffness: 1 };
  const simulator = new SimulatedFtpBus({ protocol, object, turnaroundMs });
  const hand = simulator.hands.get(1);
  const port = offerInProcess(simulator);
  afterTest(port.close);
  const link = protocol === 'tcp' ? { ip: port.name } : { serialPort: port.name };
  const setUp = await FtpHand.open(link);
  if (turnaroundMs === undefined) {
    await setUp.writeSettings({ powerOnForces: six(3000), powerOnSpeeds: six(1000) });
    await setUp.save();
    simulator.restart(hand);
  }
  await setUp.bus.close();

  const parameters = { unitree_dds: false, ip: link.ip ?? '', serial_port: link.serialPort ?? 'sim' };
  const { user, listen, logs } = await startNodes(Runtime, [ftpHandNode, parameters]);
  const states = listen(HandState, '/inspire_hand/r/state');
  const health = listen(DiagnosticArray, '/diagnostics', ({ status }) => status[0].message);
  const { publish } = user.createPublisher(HandCtrl, '/inspire_hand/r/ctrl');
  const index = hand.fingers[3];
  return {
    simulator,
    hand,
    index,
    publish,
    states,
    health,
    logged: (pattern) => logs.find((text) => pattern.test(text)),
    /** Streams the move, as a client does, and gives the true peak. */
    async close() {
      await states.next(() => {
        publish(CLOSE);
        return index.trueForce > 0 && !index.isMoving;
      });
      return index.peakTrueForce;
    },
  };
}

describe.each(['tcp', 'rtu'])('limits outlive a fault on %s', (protocol) => {
  it.each([2000, 0])('a reboot of %i ms', async (bootMs) => {
    const { simulator, hand, index, publish, states, close } = await start(protocol);
    publish(GENTLE);
    await states.next(() => index.written.forceLimit === 300 && index.written.speed === 50);
    simulator.restart(hand);
    expect(index.written.forceLimit).toBe(3000);
    hand.isPluggedIn = bootMs === 0;
    if (bootMs > 0) await sleep(bootMs);
    hand.isPluggedIn = true;
    expect(await close()).toBeLessThan(420);
  });

  it('a cut in which they were sent, whose move is not replayed', async () => {
    const { simulator, index, publish, states, health, logged, close } = await start(protocol);
    simulator.isCut = true;
    publish(GENTLE);
    publish({ mode: 1, angle_set: six(500) });
    await logged(/Dropped a command/);
    await health.next((message) => /awaits its speeds and force limits/.test(message));
    simulator.isCut = false;
    await health.next((message) => message === 'Ready');
    await states.next();
    expect(index.written).toEqual({ forceLimit: 300, speed: 50, targetAngle: -1 });
    expect(await close()).toBeLessThan(420);
  });
});

describe('a hand that closes gently', () => {
  async function closeGently() {
    const object = { touchAngle: 800, stiffness: 1 };
    const simulator = new SimulatedFtpBus({ protocol: 'rtu', object, turnaroundMs: 30 });
    const port = offerInProcess(simulator);
    afterTest(port.close);
    const hand = await FtpHand.open({ serialPort: port.name });
    afterTest(() => hand.bus.close());
    const index = simulator.hands.get(1).fingers[3];
    const until = async (condition) => {
      while (!condition()) await hand.readState().catch(() => undefined);
    };
    return { hand, index, until };
  }

  it('does not close harder for a command to open with higher limits', async () => {
    const { hand, index, until } = await closeGently();
    await hand.send({ ...GENTLE, ...CLOSE, mode: 13 });
    await until(() => index.trueAngle < 840);
    // On a busy machine the move may become too old, which must do no harm either.
    await hand
      .send({ force_set: six(3000), speed_set: six(1000), angle_set: six(1000) })
      .catch(() => undefined);
    await until(() => index.written.targetAngle > 0 && !index.isMoving);
    expect(index.peakTrueForce).toBeLessThan(420);
  });

  it('keeps the limits that were sent during a calibration', async () => {
    const { hand, index, until } = await closeGently();
    const calibrating = hand.calibrate({ waitMs: 0 }).catch(() => undefined);
    await expect(hand.send({ ...GENTLE, ...CLOSE, mode: 13 })).rejects.toMatchObject({ code: 'HAND_BUSY' });
    await calibrating;
    await until(() => index.written.speed === 50);
    expect(index.written).toMatchObject({ forceLimit: 300, speed: 50 });
    expect(index.written.targetAngle).not.toBe(0);
  });
});

describe('on RS-485', () => {
  it('state keeps flowing when every reply is 70 ms late, and a hand that was missing returns', async () => {
    const { simulator, states, health } = await start('rtu', 78);
    await states.take(3);
    simulator.isCut = true;
    await health.next((message) => message !== 'Ready');
    simulator.isCut = false;
    await states.take(states.events.length + 3);
    expect(states.events.at(-1).angle_act).toEqual(Int16Array.from(six(1000)));
  });

  it('leaves 1.75 ms of silence between a reply and the next request', async () => {
    const simulator = new SimulatedFtpBus({ protocol: 'rtu', turnaroundMs: 0 });
    const gapsMs = [];
    let repliedMs = -Infinity;
    simulator.onRequest = () => gapsMs.push(performance.now() - repliedMs);
    const port = offerInProcess({
      connect: (send) =>
        simulator.connect((bytes) => {
          repliedMs = performance.now();
          send(bytes);
        }),
    });
    afterTest(port.close);
    const hand = await FtpHand.open({ serialPort: port.name });
    afterTest(() => hand.bus.close());
    await Promise.all(Array.from({ length: 100 }, () => hand.ping().catch(() => undefined)));
    expect(gapsMs.length).toBeGreaterThan(50);
    expect(Math.min(...gapsMs)).toBeGreaterThanOrEqual(1.75);
  });
});
