import { Bus, simulatedLink } from '@taxelkit/device-link';
import { sleep } from '@taxelkit/foundation/internal';
import { useFakeTime } from '@taxelkit/testing';
import { RH56Hand, SimulatedRh56Bus } from '../index.js';

let until, hand, simulated;
async function connect(options) {
  const simulator = new SimulatedRh56Bus(options);
  simulated = simulator.hands.get(1);
  hand = new RH56Hand({ bus: new Bus(simulatedLink(simulator)), handId: 1 });
  await hand.bus.open();
}
beforeEach(async () => {
  until = useFakeTime(jest);
  await connect();
});
afterEach(() => jest.useRealTimers());

const indexOnly = (force, angle, more) => ({
  forces: [0, 0, 0, force, 0, 0],
  angles: [-1, -1, -1, angle, -1, -1],
  ...more,
});

/** By the true force, and by the reading. */
function expectWithinBounds(finger, goal) {
  simulated.advance();
  for (const peak of [finger.peakTrueForce, finger.peakForceReading])
    expect(peak - goal).toBeLessThanOrEqual(Math.max(0.1 * goal, 50));
  for (const end of [finger.trueForce, finger.reading.force])
    expect(Math.abs(end - goal)).toBeLessThanOrEqual(Math.max(0.1 * goal, 30));
}

const CASES = [100, 150, 300, 500, 750, 1000].flatMap((goal) =>
  [0.5, 1, 2].map((stiffness) => [goal, stiffness]),
);
it.each(CASES)('reaches %i g at %d times the stiffness, wherever the object is', async (goal, stiffness) => {
  await connect({ seed: goal + 10 * stiffness });
  const fingers = simulated.fingers.slice(0, 5);
  [990, 851, 692, 403, 100].forEach(
    (touchAngle, joint) => (fingers[joint].object = { touchAngle, stiffness }),
  );
  const result = await until(
    hand.adaptiveForce({ forces: Array(6).fill(goal), angles: [0, 0, 0, 0, 0, -1] }),
  );
  expect(result).toMatchObject({ success: true });
  expect(performance.now()).toBeLessThan(8000);
  await until(sleep(1000));
  for (const finger of fingers) expectWithinBounds(finger, goal);
});

it.each([
  [29, 17],
  [30, 18],
  [-30, 12],
])('grips in the usual time with a finger that rests at %i g and drags by %i g', async (offset, drag) => {
  const index = simulated.fingers[3];
  index.forceOffset = offset;
  index.traits.drag = drag;
  simulated.place({ touchAngle: 400, stiffness: 1 });
  expect(await until(hand.adaptiveForce(indexOnly(500, 0)))).toMatchObject({ success: true });
  expect(performance.now()).toBeLessThan(4000);
  expectWithinBounds(index, 500);
});

it('seeks on when more drag than usual stops a finger in the air', async () => {
  simulated.fingers[3].traits.drag = 27;
  simulated.place({ touchAngle: 400, stiffness: 1 });
  expect(await until(hand.adaptiveForce(indexOnly(300, 0)))).toMatchObject({ success: true });
  expectWithinBounds(simulated.fingers[3], 300);
});

it('does not take the fading reading of the last grip for the resting reading', async () => {
  simulated.place({ touchAngle: 692, stiffness: 1 });
  await until(hand.adaptiveForce(indexOnly(900, 0)));
  await until(hand.setAngles([-1, -1, -1, 1000, -1, -1]).then(() => sleep(300)));
  simulated.advance();
  simulated.fingers[3].peakTrueForce = 0;
  expect(await until(hand.adaptiveForce(indexOnly(100, 0)))).toMatchObject({ success: true });
  expect(simulated.fingers[3].peakTrueForce).toBeLessThanOrEqual(150);
});

describe('thumb rotation', () => {
  const rotateTo = (angle) =>
    until(hand.adaptiveForce({ forces: Array(6).fill(200), angles: [-1, -1, -1, -1, -1, angle] }));

  it.each([
    [16, 1000, 1000, 984],
    [16, 209, 1000, 984],
    [7, 200, 500, 493],
  ])('has arrived when it settles %i low, from target %i to %i', async (error, from, to, end) => {
    simulated.fingers[5].traits.settlingError = -error;
    for (const angle of [0, from])
      await until(hand.setAngles([-1, -1, -1, -1, -1, angle]).then(() => sleep(1000)));
    const { success, angles } = await rotateTo(to);
    expect([success, angles[5]]).toEqual([true, end]);
  });

  it('fails when it stops far off', async () => {
    await until(hand.setAngles([-1, -1, -1, -1, -1, 200]).then(() => sleep(1000)));
    simulated.fingers[5].traits.settlingError = -40;
    expect((await rotateTo(500)).message).toMatch(/^thumb_rotation stopped at \d+, short of its target 500/);
  });
});

it.each([1, 30, 45, 60])('never succeeds on an empty hand, with a goal of %i g', async (goal) => {
  simulated.fingers[3].forceOffset = 25;
  const { success, message } = await until(
    hand.adaptiveForce({ forces: Array(6).fill(goal), angles: [800, 800, 800, 800, 800, -1] }),
  );
  expect(success).toBe(false);
  expect(message.match(/cannot tell a force|met nothing/g)).toHaveLength(5);
});

it('returns its history, round by round', async () => {
  simulated.place({ touchAngle: 800, stiffness: 1 });
  const { history } = await until(hand.adaptiveForce(indexOnly(500, 0)));
  expect(history[0]).toEqual({
    elapsedMs: expect.any(Number),
    angles: Array(6).fill(1000),
    forces: [12, -15, -6, 9, -23, 4],
    targetAngles: [-1, -1, -1, 950, -1, -1],
    speeds: [-1, -1, -1, 150, -1, -1],
    forceLimits: [-1, -1, -1, 33, -1, -1],
  });
  expect(history.slice(1, 4).map(({ targetAngles }) => targetAngles[3])).toEqual([900, 850, 800]);
  expect(history.at(-1).forces[3]).toBeGreaterThan(300);
});

it('names a finger that meets nothing, and never passes its target angle', async () => {
  await connect({ isIdeal: true });
  simulated.place({ touchAngle: 500, stiffness: 1 });
  const angles = [];
  const result = await until(
    hand.adaptiveForce(indexOnly(300, 600), { onProgress: (sample) => angles.push(sample.angles[3]) }),
  );
  expect(result).toMatchObject({ success: false, message: expect.stringMatching(/^index met nothing/) });
  expect(Math.min(...angles)).toBe(600);
});

it('is done on arrival for a finger that need not close', async () => {
  await connect({ isIdeal: true });
  await until(hand.setAngles([500, 1000, 1000, 500, 1000, 1000]).then(() => sleep(1000)));
  const result = await until(
    hand.adaptiveForce({ forces: Array(6).fill(100), angles: [500, 1000, 1000, 900, 1000, 1000] }),
  );
  expect(result).toMatchObject({ success: true, angles: [500, 1000, 1000, 900, 1000, 1000] });
});

it('says so when the rounds cannot reach', async () => {
  await connect({ isIdeal: true });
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
  await connect({ isIdeal: true });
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

it('loosens a finger that is at its angle, but presses too hard', async () => {
  const index = simulated.fingers[3];
  index.object = { touchAngle: 850, stiffness: 1 };
  await until(hand.setAngles([-1, -1, -1, 0, -1, -1]));
  await until(sleep(2000));
  simulated.advance();
  expect(index.trueForce).toBeGreaterThan(1000);
  await until(hand.adaptiveForce(indexOnly(200, index.reading.angle - 2)));
  expect(index.trueForce).toBeLessThan(250);
});

it('saves the limits that were set, although the hand has rebooted since', async () => {
  await until(hand.setForceLimits(Array(6).fill(900)));
  await until(sleep(1000));
  simulated.restart();
  await until(hand.save());
  expect(simulated.fingers[3].written.forceLimit).toBe(900);
});
