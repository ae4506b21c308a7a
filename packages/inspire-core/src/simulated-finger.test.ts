import { compareRh56Peaks } from '@taxelkit/testing';
import { describeHandFaults, rawToRadians, RH56_FINGER, SimulatedFinger, SimulatedHand } from './index.js';

it('peaks as the real finger did, within 10 % on average and 34 % at worst', () => {
  const errors = compareRh56Peaks(() => new SimulatedHand(RH56_FINGER).fingers[3]).map(({ error }) => error);
  expect(errors).toHaveLength(35);
  expect(Math.round((100 * errors.reduce((sum, error) => sum + error)) / 35)).toBeLessThanOrEqual(10);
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
