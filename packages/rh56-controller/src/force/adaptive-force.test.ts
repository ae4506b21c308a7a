import { Bus, simulatedLink } from '@taxelkit/device-link';
import { sleep } from '@taxelkit/foundation';
import { useFakeTime } from '@taxelkit/testing';
import { RH56Hand, SimulatedRh56Bus } from '../index.js';

let until, hand, simulated;
beforeEach(async () => {
  until = useFakeTime(jest);
  const simulator = new SimulatedRh56Bus();
  simulated = simulator.hands.get(1);
  hand = new RH56Hand({ bus: new Bus(simulatedLink(simulator)), handId: 1 });
  await hand.bus.open();
});
afterEach(() => jest.useRealTimers());

const indexOnly = (force, angle, more) => ({
  forces: [0, 0, 0, force, 0, 0],
  angles: [-1, -1, -1, angle, -1, -1],
  ...more,
});

const CASES = [100, 150, 250, 500, 750, 1000].flatMap((goal) =>
  [0.5, 1, 2].map((stiffness) => [goal, stiffness]),
);
it.each(CASES)('reaches %i g at %d times the stiffness, wherever the object is', async (goal, stiffness) => {
  const fingers = simulated.fingers.slice(0, 5);
  [990, 851, 692, 403, 100].forEach(
    (touchAngle, joint) => (fingers[joint].object = { touchAngle, stiffness }),
  );
  const result = await until(
    hand.adaptiveForce({ forces: Array(6).fill(goal), angles: [0, 0, 0, 0, 0, -1] }),
  );
  expect(result).toMatchObject({ success: true });
  expect(performance.now()).toBeLessThan(10_000);
  await until(sleep(2000));
  for (const force of (await until(hand.read('forces'))).slice(0, 5))
    expect(Math.abs(force - goal)).toBeLessThanOrEqual(Math.max(0.1 * goal, 30));
  for (const { peakForceReading } of fingers)
    expect(peakForceReading - goal).toBeLessThanOrEqual(Math.max(0.1 * goal, 50));
});

it('names a finger that meets nothing, and never passes its target angle', async () => {
  simulated.place({ touchAngle: 500, stiffness: 1 });
  const angles = [];
  const result = await until(
    hand.adaptiveForce(indexOnly(300, 600), { onProgress: (sample) => angles.push(sample.angles[3]) }),
  );
  expect(result).toMatchObject({ success: false, message: expect.stringMatching(/^index met nothing/) });
  expect(Math.min(...angles)).toBe(600);
});

it('is done on arrival for a finger that need not close', async () => {
  await until(hand.setAngles([500, 1000, 1000, 500, 1000, 1000]).then(() => sleep(1000)));
  const result = await until(
    hand.adaptiveForce({ forces: Array(6).fill(100), angles: [500, 1000, 1000, 900, 1000, 1000] }),
  );
  expect(result).toMatchObject({ success: true, angles: [500, 1000, 1000, 900, 1000, 1000] });
});

it('says so when the rounds cannot reach', async () => {
  const result = await until(hand.adaptiveForce(indexOnly(300, 0, { stepSize: 30, maxIterations: 4 })));
  expect(result.message).toMatch(/index got only to 880: max_iterations 4 × step_size 30/);
});

it('loosens a grip that is too tight', async () => {
  simulated.place({ touchAngle: 692, stiffness: 1 });
  await until(hand.adaptiveForce(indexOnly(900, 0)));
  const { success, forces } = await until(hand.adaptiveForce(indexOnly(300, 0)));
  expect([success, Math.abs(forces[3] - 300) <= 30]).toEqual([true, true]);
});

it('loosens the hardest grip on a soft object to the lightest', async () => {
  simulated.place({ touchAngle: 692, stiffness: 0.5 });
  await until(hand.setSpeeds(Array(6).fill(1000)));
  await until(hand.setAngles([-1, -1, -1, 0, -1, -1]).then(() => sleep(2000)));
  expect(await until(hand.adaptiveForce(indexOnly(100, 0)))).toMatchObject({ success: true });
});

it('stops a finger that an earlier command is still closing, but not one that it leaves alone', async () => {
  await until(hand.setAngles([0, 0, 1000, 0, 1000, 1000]));
  const result = await until(
    hand.adaptiveForce({ forces: [100, 0, 0, 100, 0, 0], angles: [-1, 0, -1, 1000, -1, -1] }),
  );
  await until(sleep(2000));
  expect(result.success).toBe(true);
  expect(await until(hand.read('angles'))).toEqual([0, 0, 1000, 1000, 1000, 1000]);
});

it('fails if a finger loses its force while the others still close', async () => {
  const [pinky, ring] = simulated.fingers;
  pinky.object = { touchAngle: 950, stiffness: 1 };
  ring.object = { touchAngle: 100, stiffness: 1 };
  const onProgress = ({ angles }) => angles[1] < 130 && (pinky.object = undefined);
  const result = await until(
    hand.adaptiveForce({ forces: Array(6).fill(500), angles: [0, 0, -1, -1, -1, -1] }, { onProgress }),
  );
  expect(result).toMatchObject({
    success: false,
    message: 'pinky reached its force of 500, but ended with 12',
  });
});

it('holds the fingers when cancelled, and restores speeds and limits', async () => {
  await until(hand.setSpeeds([1, 2, 3, 1000, 5, 6]));
  const cancel = new AbortController();
  const onProgress = ({ angles }) => angles[3] < 800 && cancel.abort();
  const result = await until(hand.adaptiveForce(indexOnly(300, 0), { signal: cancel.signal, onProgress }));
  expect(result.message).toBe('index was cancelled');
  await until(sleep(2000));
  expect((await until(hand.read('angles')))[3]).toBeGreaterThan(770);
  expect(await until(hand.read('speeds'))).toEqual([1, 2, 3, 1000, 5, 6]);
  expect(await until(hand.read('forceLimits'))).toEqual(Array(6).fill(500));
});

it('fails with the reason when the hand goes away', async () => {
  const onProgress = ({ angles }) => (simulated.isPluggedIn = angles[3] > 900);
  await expect(until(hand.adaptiveForce(indexOnly(300, 0), { onProgress }))).rejects.toThrow(
    /silent.*low speeds/,
  );
});
