/** The order of every group of six values. */
export const JOINT_NAMES = ['pinky', 'ring', 'middle', 'index', 'thumb_bend', 'thumb_rotation'] as const;
export type JointName = (typeof JOINT_NAMES)[number];
export const JOINT_COUNT = JOINT_NAMES.length;

/** Raw angles run from 0, closed, to this. */
export const RAW_OPEN = 1000;
/** Actuator positions run from 0, open, to 2000. Real ones are not quite proportional to the angle. */
export const POSITION_PER_ANGLE = 2;

/** The angles of the URDF that Unitree's teleoperation drives, open and closed. */
const RANGES_RAD: Readonly<Record<JointName, readonly [open: number, closed: number]>> = {
  pinky: [0, 1.7],
  ring: [0, 1.7],
  middle: [0, 1.7],
  index: [0, 1.7],
  thumb_bend: [0, 0.5],
  thumb_rotation: [-0.1, 1.3],
};

export function rawToRadians(joint: JointName, rawAngle: number): number {
  const [open, closed] = RANGES_RAD[joint];
  return open + (closed - open) * (1 - rawAngle / RAW_OPEN);
}
