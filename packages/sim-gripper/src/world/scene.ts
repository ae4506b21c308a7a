import { OPEN_M, TAXEL_PITCH_M, TAXELS_PER_PAD, TAXELS_PER_SIDE } from './gripper.js';
import { GRAVITY_M_PER_SEC2, type Thing } from './things.js';

export const STEP_SEC = 0.0025;

const TAXEL_RADIUS_M = 0.002;
const PAD_N_PER_M = 10_000;
const PAD_SHEAR_N_PER_M = 8000;
const SERVO_N_PER_M = 20_000;
const TABLE_FRICTION = 0.3;
/** Each spring is given the inertia that makes it swing at this rate, which the time step can follow. */
const SPRING_RAD_PER_SEC = 250;

function springJoint(name: string, axis: string, stiffnessNPerM: number): string {
  const armatureKg = stiffnessNPerM / SPRING_RAD_PER_SEC ** 2;
  const damping = stiffnessNPerM / SPRING_RAD_PER_SEC;
  return `<joint name="${name}" type="slide" axis="${axis}" stiffness="${stiffnessNPerM}" damping="${damping}" armature="${armatureKg}"/>`;
}

function taxelNames(side: string): string[] {
  return Array.from({ length: TAXELS_PER_PAD }, (_, index) => `${side}_${index}`);
}

/** A finger that closes along its own y axis. Each taxel is a ball on a spring, and the pad gives way to shear as a whole. */
function finger(side: string, turnDegrees: number, thing: Thing): string {
  // MuJoCo's bodies are rigid, so the thing's softness is put in series with the pad's.
  const seriesNPerM = 1 / (1 / PAD_N_PER_M + 1 / thing.stiffnessNPerM);
  const middle = (TAXELS_PER_SIDE - 1) / 2;
  const taxels = taxelNames(side).map((name, index) => {
    const xM = ((index % TAXELS_PER_SIDE) - middle) * TAXEL_PITCH_M;
    const zM = (middle - Math.floor(index / TAXELS_PER_SIDE)) * TAXEL_PITCH_M;
    return `<body pos="${xM} ${TAXEL_RADIUS_M} ${zM}">
      ${springJoint(name, '0 1 0', seriesNPerM / TAXELS_PER_PAD)}
      <geom name="${name}" size="${TAXEL_RADIUS_M}" mass="1e-6" contype="0" conaffinity="0"/>
      <site name="${name}"/>
    </body>`;
  });
  return `<body euler="0 0 ${turnDegrees}" gravcomp="1">
    <joint name="${side}" type="slide" axis="0 1 0"/>
    <inertial pos="0 0 0" mass="0.5" diaginertia="1e-4 1e-4 1e-4"/>
    <body gravcomp="1">
      ${springJoint(`${side}_shear`, '0 0 1', PAD_SHEAR_N_PER_M)}
      <inertial pos="0 0 0" mass="0.005" diaginertia="1e-6 1e-6 1e-6"/>
      ${taxels.join('')}
    </body>
  </body>`;
}

function thingGeoms({ shape, widthM, heightM }: Thing): string {
  const radiusM = widthM / 2;
  const halfHeightM = heightM / 2;
  switch (shape) {
    case 'box':
      return `<geom name="thing" type="box" size="${radiusM} ${radiusM} ${halfHeightM}"/>`;
    case 'cylinder':
      return `<geom name="thing" type="cylinder" size="${radiusM} ${halfHeightM}"/>`;
    case 'egg':
      // A flat foot keeps it upright, as an egg cup would.
      return `<geom name="thing" type="capsule" size="${radiusM} ${halfHeightM - radiusM}"/>
        <geom type="cylinder" size="${0.7 * radiusM} 0.001" pos="0 0 ${0.0009 - halfHeightM}"/>`;
  }
}

/** The pads meet every thing half-way up. */
export const padHeightM = (thing: Thing): number => thing.heightM / 2;

/** Where the scene's parts are in MuJoCo's arrays. */
export const THING_BODY = 1;
export const QPOS = { thingY: 1, thingZ: 2, lift: 7, leftFinger: 8, rightFinger: 10 + TAXELS_PER_PAD };
export const CONTROL = { lift: 0, leftFinger: 1, rightFinger: 2 };

/** The model in MuJoCo's XML. The fingers begin closed, so set them to `OPEN_M` before the first step. */
export function sceneXml(thing: Thing): string {
  const inertia = (thing.massKg * (thing.widthM ** 2 + thing.heightM ** 2)) / 12;
  const taxels = [...taxelNames('left'), ...taxelNames('right')];
  const sensors = taxels.map((name) => `<force site="${name}"/>`);
  const pairs = taxels.map((name) => `<pair geom1="${name}" geom2="thing"/>`);
  const servo = `kp="${SERVO_N_PER_M}" kv="200" forcerange="-60 60" ctrlrange="0 ${OPEN_M}"`;
  // MuJoCo pushes sliding surfaces apart, which would add grip or make the pads chatter. A low solreffriction keeps that small.
  // A high impratio and a tight tolerance then keep a held thing from creeping down.
  // Implicit damping would move the pads otherwise than the contacts were solved for, which shows as sliding.
  // With its centre of mass at its origin, MuJoCo would take the thing's inertia for a constant, and miss the filling.
  return `<mujoco>
    <size memory="2M"/>
    <option timestep="${STEP_SEC}" gravity="0 0 ${-GRAVITY_M_PER_SEC2}" cone="elliptic" impratio="8000" tolerance="1e-10">
      <flag eulerdamp="disable"/>
    </option>
    <default>
      <pair friction="${thing.friction} ${thing.friction}" solref="0.005 1" solreffriction="0 -30" solimp="0.8 0.8 0.001"/>
    </default>
    <worldbody>
      <geom type="plane" size="1 1 1" friction="${TABLE_FRICTION}" priority="1" solref="0.01 1"/>
      <body pos="0 ${thing.offsetM} ${thing.heightM / 2}">
        <freejoint/>
        <inertial pos="0 0 -0.002" mass="${thing.massKg}" diaginertia="${inertia} ${inertia} ${inertia}"/>
        ${thingGeoms(thing)}
      </body>
      <body pos="0 0 ${padHeightM(thing)}" gravcomp="1">
        <joint name="lift" type="slide" axis="0 0 1"/>
        <inertial pos="0 0 0" mass="10" diaginertia="0.1 0.1 0.1"/>
        ${finger('left', 0, thing)}
        ${finger('right', 180, thing)}
      </body>
    </worldbody>
    <contact>${pairs.join('')}</contact>
    <actuator>
      <position joint="lift" kp="400000" kv="3000"/>
      <position joint="left" ${servo}/>
      <position joint="right" ${servo}/>
    </actuator>
    <sensor>${sensors.join('')}</sensor>
  </mujoco>`;
}
