import { FINGERS, type ArmModel, type Axis } from './arm-models.js';

export type Vector = readonly [x: number, y: number, z: number];

/** Where a link is, and where its own three axes point. All are in the base's frame: x forward, y left and z up. */
export interface Frame extends Record<Axis, Vector> {
  originMm: Vector;
}

/** By joint name, as in `joint_states`: radians, or metres for a finger. */
export type Positions = ReadonlyMap<string, number>;

/** The frames of `base`, `rail` and `tip`, and under each joint's name the frame of the link that it moves. */
export type Pose = ReadonlyMap<string, Frame>;

const MM_PER_M = 1000;
const BASE: Frame = { originMm: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
/** By the right-hand rule, a turn about an axis carries the first of these towards the second. */
const TURNING_AXES = { x: ['y', 'z'], y: ['z', 'x'], z: ['x', 'y'] } as const;

const scale = ([x, y, z]: Vector, factor: number): Vector => [x * factor, y * factor, z * factor];
const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

function slide(frame: Frame, axis: Axis, distanceMm: number): Frame {
  const stepMm = scale(frame[axis], distanceMm);
  return { ...frame, originMm: add(frame.originMm, stepMm) };
}

function turn(frame: Frame, axis: Axis, angleRad: number): Frame {
  const [first, second] = TURNING_AXES[axis];
  const cos = Math.cos(angleRad);
  const sin = Math.sin(angleRad);
  const turnedFirst = add(scale(frame[first], cos), scale(frame[second], sin));
  const turnedSecond = add(scale(frame[second], cos), scale(frame[first], -sin));
  return { ...frame, [first]: turnedFirst, [second]: turnedSecond };
}

export const isRead = (position: number | undefined): position is number => Number.isFinite(position);

/** The pose ends before the first joint that was not read, because nothing beyond that joint has a known place. */
export function forwardKinematics(model: ArmModel, positions: Positions): Pose {
  const pose = new Map([['base', BASE]]);
  let frame = BASE;
  for (const joint of model.joints) {
    const angleRad = positions.get(joint.name);
    if (!isRead(angleRad)) return pose;
    frame = slide(frame, 'x', joint.xMm);
    frame = slide(frame, 'z', joint.zMm);
    frame = turn(frame, joint.axis, angleRad);
    pose.set(joint.name, frame);
  }

  const rail = slide(frame, 'x', model.railMm);
  pose.set('rail', rail);
  pose.set('tip', slide(rail, 'x', model.tipMm));
  for (const finger of FINGERS) {
    // Both slide along +y: the right finger's position is negative already.
    const positionM = positions.get(finger);
    if (isRead(positionM)) pose.set(finger, slide(rail, 'y', positionM * MM_PER_M));
  }
  return pose;
}
