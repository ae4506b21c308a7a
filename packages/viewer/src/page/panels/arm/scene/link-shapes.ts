// The lengths between joints are the model's. The thicknesses only suggest the real parts.
import { CylinderGeometry, type BufferGeometry } from 'three';
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js';
import type { ArmModel, Axis, ChainJoint, Offset } from '../arm-models.js';

export type Finish = 'metal' | 'servo' | 'accent';

/** In millimetres, in the frame of its link. */
export interface Shape {
  geometry: BufferGeometry;
  finish: Finish;
}

type SpanMm = readonly [from: number, to: number];

const CORNER_RADIUS_MM = 3;
const CORNER_SEGMENTS = 2;
const ROUND_SEGMENTS = 32;
/** Half of a beam's thickness and width. */
const BEAM = { halfThickMm: 11, halfWideMm: 14 };

const around = (halfMm: number): SpanMm => [-halfMm, halfMm];
const lengthOf = ([from, to]: SpanMm): number => Math.abs(to - from);
const middleOf = ([from, to]: SpanMm): number => (from + to) / 2;

function block(finish: Finish, x: SpanMm, y: SpanMm, z: SpanMm): Shape {
  const geometry = new RoundedBoxGeometry(
    lengthOf(x),
    lengthOf(y),
    lengthOf(z),
    CORNER_SEGMENTS,
    CORNER_RADIUS_MM,
  );
  geometry.translate(middleOf(x), middleOf(y), middleOf(z));
  return { geometry, finish };
}

function drum(finish: Finish, axis: Axis, span: SpanMm, radiusMm: number): Shape {
  // A new cylinder lies along y.
  const geometry = new CylinderGeometry(radiusMm, radiusMm, lengthOf(span), ROUND_SEGMENTS);
  geometry.translate(0, middleOf(span), 0);
  if (axis === 'x') geometry.rotateZ(-Math.PI / 2);
  if (axis === 'z') geometry.rotateX(Math.PI / 2);
  return { geometry, finish };
}

function base(waist: Offset): Shape[] {
  return [drum('metal', 'z', [0, 8], 76), drum('servo', 'z', [8, waist.zMm], 56)];
}

function turntable(shoulder: Offset): Shape[] {
  return [
    drum('accent', 'z', [0, 4], 52),
    drum('metal', 'z', [4, 10], 56),
    block('servo', around(21), around(25), [10, shoulder.zMm]),
  ];
}

function hub({ axis }: ChainJoint): Shape[] {
  if (axis === 'x') return [drum('accent', 'x', [-4, 4], 19)];
  return [drum('servo', 'y', around(26), 22), drum('accent', 'y', around(29), 14)];
}

/** The upper arm is an L: it rises, and then bends forward to the elbow. */
function upperArm(elbow: Offset): Shape[] {
  const { halfThickMm, halfWideMm } = BEAM;
  const bendHeight: SpanMm = [elbow.zMm - 16, elbow.zMm + 16];
  return [
    block('metal', around(halfThickMm), around(halfWideMm), [0, elbow.zMm]),
    block('servo', [-16, elbow.xMm], around(20), bendHeight),
  ];
}

/** A beam that ends in the servo which drives what comes next. */
function straightLink(next: Offset): Shape[] {
  const servoSpan: SpanMm = [next.xMm - 42, next.xMm - 4];
  return [
    block('metal', [0, next.xMm - 8], around(BEAM.halfWideMm), around(BEAM.halfThickMm)),
    block('servo', servoSpan, around(19), around(16)),
  ];
}

function linkTo(joint: ChainJoint, next: Offset): Shape[] {
  if (joint.axis === 'z') return turntable(next);
  const body = next.zMm > 0 ? upperArm(next) : straightLink(next);
  return [...hub(joint), ...body];
}

/** Its inner face is at its position. `side` is 1 for the left finger, and -1 for the right one. */
function finger(tipMm: number, side: 1 | -1): Shape[] {
  return [
    block('servo', [-14, 6], [0, side * 16], around(15)),
    block('accent', [4, tipMm + 20], [0, side * 9], around(10)),
  ];
}

/** By the names of a pose's frames. */
export function shapeLinks({ joints, railMm, tipMm }: ArmModel): Map<string, Shape[]> {
  const links = new Map<string, Shape[]>();
  const rail: Offset = { xMm: railMm - 8, zMm: 0 };
  for (const [index, joint] of joints.entries()) {
    if (index === 0) links.set('base', base(joint));
    links.set(joint.name, linkTo(joint, joints.at(index + 1) ?? rail));
  }
  const railHalfWideMm = 2 * tipMm;
  links.set('rail', [block('metal', [-13, -3], around(railHalfWideMm), around(11))]);
  links.set('left_finger', finger(tipMm, 1));
  links.set('right_finger', finger(tipMm, -1));
  return links;
}
