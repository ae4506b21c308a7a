import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { MainModule, MjData, MjModel } from '@mujoco/mujoco';
import { OPEN_M } from './gripper.js';
import { CONTROL, QPOS, sceneXml, THING_BODY } from './scene.js';
import type { Thing } from './things.js';

let loading: Promise<MainModule> | undefined;

/** MuJoCo is 6 MB of WebAssembly, so it is loaded only when it is first needed. */
function loadMujoco(): Promise<MainModule> {
  loading ??= import('@mujoco/mujoco').then((loaded) => loaded.default());
  return loading;
}

/** MuJoCo's arrays have no types. They are views that end when its memory grows, so none is kept. */
const numbers = (view: unknown): Float64Array => view as Float64Array;

export interface Drive {
  fingerM: number;
  liftM: number;
  massKg: number;
}

export interface Pose {
  fingerM: number;
  liftM: number;
  thingYM: number;
  /** How far the thing's middle is above where it stood. */
  thingZM: number;
}

/** One scene in MuJoCo. The garbage collector cannot free it, so call `dispose`. */
export class Physics {
  readonly #mujoco: MainModule;
  readonly #model: MjModel;
  readonly #data: MjData;
  readonly #thing: Thing;
  #massKg: number;

  static async create(thing: Thing): Promise<Physics> {
    const mujoco = await loadMujoco();
    await letOthersRun();
    return new Physics(mujoco, thing);
  }

  private constructor(mujoco: MainModule, thing: Thing) {
    this.#mujoco = mujoco;
    this.#thing = thing;
    this.#massKg = thing.massKg;
    this.#model = mujoco.MjModel.from_xml_string(sceneXml(thing));
    this.#data = new mujoco.MjData(this.#model);
    const positions = numbers(this.#data.qpos);
    positions[QPOS.leftFinger] = OPEN_M;
    positions[QPOS.rightFinger] = OPEN_M;
  }

  get pose(): Pose {
    const positions = numbers(this.#data.qpos);
    return {
      fingerM: (positions[QPOS.leftFinger] + positions[QPOS.rightFinger]) / 2,
      liftM: positions[QPOS.lift],
      thingYM: positions[QPOS.thingY],
      thingZM: positions[QPOS.thingZ] - this.#thing.heightM / 2,
    };
  }

  /** Writes the load on each taxel in the pad's axes: x to the right, y up, and z into the pad. */
  readLoads(loadsN: Float64Array): void {
    // A sensor gives the force with which the pad bears its taxel, in the finger's axes.
    const reactionsN = numbers(this.#data.sensordata);
    for (let index = 0; index < loadsN.length; index += 3) {
      loadsN[index] = -reactionsN[index];
      loadsN[index + 1] = -reactionsN[index + 2];
      loadsN[index + 2] = -reactionsN[index + 1];
    }
  }

  step({ fingerM, liftM, massKg }: Drive): void {
    const controls = numbers(this.#data.ctrl);
    controls[CONTROL.lift] = liftM;
    controls[CONTROL.leftFinger] = fingerM;
    controls[CONTROL.rightFinger] = fingerM;
    if (massKg !== this.#massKg) this.#setMass(massKg);
    this.#mujoco.mj_step(this.#model, this.#data);
  }

  dispose(): void {
    this.#data.delete();
    this.#model.delete();
  }

  #setMass(massKg: number): void {
    this.#massKg = massKg;
    numbers(this.#model.body_mass)[THING_BODY] = massKg;
    numbers(this.#model.body_subtreemass)[THING_BODY] = massKg;
  }
}
