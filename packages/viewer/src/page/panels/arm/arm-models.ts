// Where the joints of Interbotix's 15 arms are, from the URDFs of interbotix_xsarm_descriptions.

export type Axis = 'x' | 'y' | 'z';

/** A place in the frame of the link before. No origin of these arms has a rotation or a y offset. */
export interface Offset {
  xMm: number;
  zMm: number;
}

export interface ChainJoint extends Offset {
  name: string;
  axis: Axis;
}

export interface ArmModel {
  name: string;
  /** From the base to the wrist. */
  joints: readonly ChainJoint[];
  /** From the last joint forward to the rail on which the fingers slide. */
  railMm: number;
  /** From the rail forward to the point between the fingertips. */
  tipMm: number;
}

/** Each is the distance from the joint before. An arm without a length lacks that joint. */
interface LengthsMm {
  waist: number;
  shoulder: number;
  elbowForward: number;
  elbowUp: number;
  forearmRoll?: number;
  wristAngle: number;
  wristRotate?: number;
  rail: number;
  tip: number;
}

const px100: LengthsMm = {
  waist: 50.85,
  shoulder: 42.25,
  elbowForward: 35,
  elbowUp: 100,
  wristAngle: 100,
  rail: 86,
  tip: 27.575,
};
const px150: LengthsMm = {
  waist: 65.66,
  shoulder: 38.91,
  elbowForward: 50,
  elbowUp: 150,
  wristAngle: 150,
  wristRotate: 65,
  rail: 66,
  tip: 27.575,
};
const rx200: LengthsMm = { ...px150, elbowUp: 200, wristAngle: 200 };
const wx200: LengthsMm = { ...rx200, waist: 72, shoulder: 38.65 };
const wx250: LengthsMm = { ...wx200, elbowForward: 49.75, elbowUp: 250, wristAngle: 250 };
const wx250s: LengthsMm = { ...wx250, forearmRoll: 175, wristAngle: 75 };
const vx250: LengthsMm = { ...wx250, waist: 79, shoulder: 48.05, elbowForward: 60 };
const vx300: LengthsMm = {
  ...vx250,
  elbowForward: 59.55,
  elbowUp: 300,
  wristAngle: 300,
  wristRotate: 69.744,
  rail: 68.7,
  tip: 38.5,
};
const vx300s: LengthsMm = { ...vx300, forearmRoll: 200, wristAngle: 100 };

const LENGTHS: Record<string, LengthsMm> = {
  px100,
  px150,
  rx150: px150,
  rx200,
  wx200,
  wx250,
  wx250s,
  vx250,
  vx300,
  vx300s,
  aloha_wx250s: wx250s,
  aloha_vx300s: vx300s,
  mobile_px100: { ...px100, waist: 42.93 },
  mobile_wx200: { ...wx200, waist: 66.175 },
  mobile_wx250s: { ...wx250s, waist: 66.175 },
};

function jointAhead(name: string, axis: Axis, xMm: number | undefined): ChainJoint[] {
  return xMm === undefined ? [] : [{ name, axis, xMm, zMm: 0 }];
}

function toModel(name: string, lengths: LengthsMm): ArmModel {
  const joints: ChainJoint[] = [
    { name: 'waist', axis: 'z', xMm: 0, zMm: lengths.waist },
    { name: 'shoulder', axis: 'y', xMm: 0, zMm: lengths.shoulder },
    { name: 'elbow', axis: 'y', xMm: lengths.elbowForward, zMm: lengths.elbowUp },
    ...jointAhead('forearm_roll', 'x', lengths.forearmRoll),
    ...jointAhead('wrist_angle', 'y', lengths.wristAngle),
    ...jointAhead('wrist_rotate', 'x', lengths.wristRotate),
  ];
  return { name, joints, railMm: lengths.rail, tipMm: lengths.tip };
}

export const ARM_MODELS: readonly ArmModel[] = Object.entries(LENGTHS).map(([name, lengths]) =>
  toModel(name, lengths),
);

export const FINGERS = ['left_finger', 'right_finger'] as const;
