import { compareRh56Peaks } from '@taxelkit/testing';
import { describeHandFaults, rawToRadians } from './index.js';
import { RH56_FINGER, SimulatedFinger } from './simulated-finger.js';
import { SimulatedHand } from './simulated-hand.js';

it('peaks as the real finger did, within 10.6 % on average and 34 % at worst', () => {
  const errors = compareRh56Peaks(() => new SimulatedHand(RH56_FINGER).fingers[3]).map(({ error }) => error);
  expect(errors).toHaveLength(35);
  expect((100 * errors.reduce((sum, error) => sum + error)) / 35).toBeLessThanOrEqual(10.6);
  expect(Math.round(100 * Math.max(...errors))).toBeLessThanOrEqual(34);
});

it('waits out its dead time, and its force reading lags the true force', () => {
  const finger = new SimulatedFinger(RH56_FINGER);
  finger.object = { touchAngle: 900, stiffness: 1 };
  finger.write('speed', 1000);
  finger.write('targetAngle', 0);
  finger.advanceTo(44);
  expect(finger.reading).toEqual({ angle: 1000, force: 0, status: 255 });
  finger.advanceTo(140);
  expect([Math.round(finger.trueForce), finger.reading.status]).toEqual([1700, 3]);
  expect(finger.reading.force).toBeLessThan(700);
});

function closingFinger(forceOffset, traits, forceLimit, targetAngle) {
  const finger = new SimulatedFinger(RH56_FINGER, forceOffset, traits);
  finger.write('speed', 50);
  finger.write('forceLimit', forceLimit);
  finger.write('targetAngle', targetAngle);
  return finger;
}

it('counts offset and drag towards the limit, but not as true force', () => {
  const stopped = closingFinger(29, { drag: 17 }, 45, 0);
  const free = closingFinger(29, { drag: 17 }, 47, 0);
  for (const finger of [stopped, free]) finger.advanceTo(2000);
  expect(stopped.reading).toEqual({ angle: 997, force: 29, status: 3 });
  expect([free.reading.force, free.isMoving, free.peakTrueForce]).toEqual([46, true, 0]);
});

it.each([-16, 5])('settles %i from its target, and stays when told to hold there', (settlingError) => {
  const finger = closingFinger(0, { settlingError }, 500, 900);
  finger.advanceTo(2000);
  finger.write('targetAngle', finger.reading.angle);
  finger.advanceTo(3000);
  expect(finger.trueAngle).toBe(900 + settlingError);
});

it('is stopped in the air by its bending force, and then ignores a small opening', () => {
  const finger = closingFinger(0, { bendingForce: 230, ignoredOpening: 10 }, 100, 0);
  const angleAfter = (targetAngle, timeMs) => {
    finger.write('targetAngle', targetAngle);
    finger.advanceTo(timeMs);
    return finger.reading.angle;
  };
  expect([angleAfter(0, 5000), angleAfter(568, 6000), angleAfter(600, 7000)]).toEqual([562, 562, 600]);
});

it('draws traits from the seed, within the measured ranges, unless asked for an ideal hand', () => {
  const traitsOf = (options) =>
    new SimulatedHand(RH56_FINGER, options).fingers.map(({ forceOffset, traits }) => ({
      forceOffset,
      ...traits,
    }));
  expect(traitsOf({ seed: 7 })).toEqual(traitsOf({ seed: 7 }));
  expect(traitsOf({ seed: 7 })).not.toEqual(traitsOf({ seed: 8 }));
  expect(traitsOf({ isIdeal: true })).toEqual(Array(6).fill({ forceOffset: 0 }));
  const thumbs = Array.from({ length: 300 }, (_, seed) => traitsOf({ seed })[5]);
  const range = (trait) => [Math.min, Math.max].map((pick) => pick(...thumbs.map((thumb) => thumb[trait])));
  expect(['forceOffset', 'drag', 'settlingError'].flatMap(range)).toEqual([-30, 30, 12, 18, -16, -7]);
});

it('forgets targets, speeds and limits in a power cycle', () => {
  const hand = new SimulatedHand(RH56_FINGER);
  const [pinky, ring] = hand.fingers;
  for (const setting of ['speed', 'forceLimit', 'targetAngle']) pinky.write(setting, 100);
  hand.write(1046, Buffer.of(200, 0));
  hand.restart();
  expect(pinky.written).toEqual({ targetAngle: -1, speed: 500, forceLimit: 500 });
  expect(ring.written.forceLimit).toBe(200);
});

it('reads status codes as codes and error bits as bits', () => {
  expect(describeHandFaults([0, 0, 0, 0b101, 0, 0x80], [2, 3, 255, 0, 6, 1])).toEqual([
    'index: stall',
    'index: over-current',
    'thumb_bend: stopped by a stall',
    'thumb_rotation: error bit 7',
  ]);
});

it('gives the angles of the URDF', () => {
  expect([
    rawToRadians('index', 1000),
    rawToRadians('index', 0),
    rawToRadians('thumb_rotation', 1000),
  ]).toEqual([0, 1.7, -0.1]);
});
