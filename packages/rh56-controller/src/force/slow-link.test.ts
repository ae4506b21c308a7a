import { Bus, simulatedLink } from '@taxelkit/device-link';
import { GROUPS } from '@taxelkit/inspire-core/internal';
import { useFakeTime } from '@taxelkit/testing';
import { RH56Hand, SimulatedRh56Bus } from '../index.js';

const INDEX = 3;

let until, stalledMs;
beforeEach(() => {
  until = useFakeTime(jest);
  stalledMs = 0;
  // In a stall the clock runs on, and the hand with it, but no code does.
  const now = performance.now.bind(performance);
  jest.spyOn(performance, 'now').mockImplementation(() => now() + stalledMs);
});
afterEach(() => {
  jest.restoreAllMocks();
  jest.useRealTimers();
});

/** Grips with the index finger. `stallMsAfter` says how long the driver stalls once the hand has each request. */
async function expectSoundGrip(goal, stiffness, { turnaroundMs, stallMsAfter = () => 0 }) {
  const simulator = new SimulatedRh56Bus({ turnaroundMs, object: { touchAngle: 700, stiffness } });
  const connect = (send) => {
    const session = simulator.connect(send);
    const receive = (frame) => {
      session.receive(frame);
      stalledMs += stallMsAfter(Buffer.from(frame));
    };
    return { receive, close: session.close };
  };
  const hand = new RH56Hand({ bus: new Bus(simulatedLink({ connect })), handId: 1 });
  await hand.bus.open();
  const goals = { forces: Array(6).fill(goal), angles: [-1, -1, -1, 0, -1, -1] };
  expect(await until(hand.adaptiveForce(goals))).toMatchObject({ success: true });
  const { peakTrueForce, trueForce } = simulator.hands.get(1).fingers[INDEX];
  expect(peakTrueForce - goal).toBeLessThanOrEqual(Math.max(0.1 * goal, 50));
  expect(Math.abs(trueForce - goal)).toBeLessThanOrEqual(Math.max(0.1 * goal, 30));
}

const writesCreepSpeed = (frame) =>
  frame.readUInt16LE(5) === GROUPS.speeds.address + 2 * INDEX && frame.readUInt16LE(7) === 10;

it.each([250, 1000])(
  'adds no force in a stall of %i ms just after the creep speed is written',
  async (stallMs) => {
    const stallMsAfter = (frame) => (stalledMs === 0 && writesCreepSpeed(frame) ? stallMs : 0);
    await expectSoundGrip(500, 1, { stallMsAfter });
    expect(stalledMs).toBe(stallMs);
  },
);

it('adds no force, wherever a stall falls', async () => {
  for (let stalled = 0; stalled < 150; stalled += 7) {
    let count = 0;
    await expectSoundGrip(500, 2, { stallMsAfter: () => (count++ === stalled ? 250 : 0) });
  }
});

it.each([35, 70].flatMap((lateMs) => [100, 500, 1000].map((goal) => [lateMs, goal])))(
  'keeps its bounds with every reply %i ms late, at %i g',
  async (turnaroundMs, goal) => {
    for (const stiffness of [0.5, 2]) await expectSoundGrip(goal, stiffness, { turnaroundMs });
  },
);
