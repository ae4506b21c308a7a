import { ARM_MODELS } from './arm-models.js';
import { forwardKinematics } from './kinematics.js';

const modelNamed = (name) => ARM_MODELS.find((model) => model.name === name);
const near = (vector, digits) => vector.map((value) => expect.closeTo(value, digits));
const ZERO = { waist: 0, shoulder: 0, elbow: 0, forearm_roll: 0, wrist_angle: 0, wrist_rotate: 0 };
const poseOf = (name, positions) => forwardKinematics(modelNamed(name), new Map(Object.entries(positions)));

// The expected tips were computed from the vendor's URDFs with xacro and yourdfpy.
const TIPS_AT_ZERO = {
  px100: [248.575, 193.1],
  mobile_px100: [248.575, 185.18],
  px150: [358.575, 254.57],
  rx150: [358.575, 254.57],
  rx200: [408.575, 304.57],
  wx200: [408.575, 310.65],
  mobile_wx200: [408.575, 304.825],
  wx250: [458.325, 360.65],
  wx250s: [458.325, 360.65],
  aloha_wx250s: [458.325, 360.65],
  mobile_wx250s: [458.325, 354.825],
  vx250: [468.575, 377.05],
  vx300: [536.494, 427.05],
  vx300s: [536.494, 427.05],
  aloha_vx300s: [536.494, 427.05],
};

it('knows the 15 arms', () => {
  expect(ARM_MODELS.map(({ name }) => name).sort()).toEqual(Object.keys(TIPS_AT_ZERO).sort());
});

it.each(Object.entries(TIPS_AT_ZERO))('puts the tip of a %s at zero where its URDF does', (name, [x, z]) => {
  expect(poseOf(name, ZERO).get('tip').originMm).toEqual(near([x, 0, z], 6));
});

it.each([
  ['px100', { waist: 0.5, shoulder: -0.3, elbow: 0.4, wrist_angle: 0.6 }, [167.0, 91.2, 115.8]],
  [
    'wx250s',
    { wrist_rotate: 1, wrist_angle: 0.6, forearm_roll: 0.8, elbow: 0.4, shoulder: -0.3, waist: 0.5 },
    [273.2, 222.4, 264.1],
  ],
])('turns each joint of a %s about its axis, in whatever order they are named', (name, positions, tip) => {
  expect(poseOf(name, positions).get('tip').originMm).toEqual(near(tip, 1));
});

it('slides the fingers apart without mirroring the right one, and turns them with the wrist', () => {
  const open = { ...ZERO, left_finger: 0.03, right_finger: -0.02 };
  const level = poseOf('wx250s', open);
  expect(level.get('left_finger').originMm).toEqual(near([430.75, 30, 360.65], 6));
  expect(level.get('right_finger').originMm).toEqual(near([430.75, -20, 360.65], 6));
  const turned = poseOf('wx250s', { ...open, wrist_rotate: Math.PI / 2 });
  expect(turned.get('left_finger').originMm).toEqual(near([430.75, 0, 390.65], 6));
});

it.each([NaN, Infinity, undefined])('places nothing beyond a joint that reads %s', (unread) => {
  const fingers = { left_finger: 0.02, right_finger: -0.02 };
  expect([...poseOf('px100', { ...ZERO, ...fingers, elbow: unread }).keys()]).toEqual([
    'base',
    'waist',
    'shoulder',
  ]);
  const pose = poseOf('px100', { ...ZERO, ...fingers, left_finger: unread });
  expect([pose.has('left_finger'), pose.has('right_finger')]).toEqual([false, true]);
});
