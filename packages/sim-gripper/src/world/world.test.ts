import { nativeRequire } from '@taxelkit/testing';
import { GripperWorld, PadSkin } from '../index.js';
import { OPEN_M } from './gripper.js';
import { MOTION_SEC } from './motions.js';
import { leastForceN, randomThing, SHELF } from './things.js';

// jest's loader cannot read MuJoCo's module, so Node's own loads the real one.
jest.mock('@mujoco/mujoco', () => nativeRequire('@mujoco/mujoco'));

const [EGG, CAN] = SHELF;
const BOX = { ...CAN, shape: 'box', massKg: 0.2, friction: 0.8, stiffnessNPerM: 5000 };

const sum = (loads, axis) => loads.reduce((total, load, index) => total + (index % 3 === axis ? load : 0), 0);
const meanNormal = (world) => (sum(world.padLoadsN[0], 2) + sum(world.padLoadsN[1], 2)) / 2;
const carried = (world) => -sum(world.padLoadsN[0], 1) - sum(world.padLoadsN[1], 1);

const worlds = [];
afterEach(() => worlds.splice(0).forEach((world) => world.dispose()));

async function load(thing) {
  const world = new GripperWorld(thing);
  worlds.push(world);
  await world.load();
  return world;
}

/** Leaves the goal where the pads press with this force. */
async function grip(thing, forceN) {
  const world = await load(thing);
  let goalM = thing.widthM / 2 + 0.001;
  world.setGoal(goalM);
  world.step(0.3);
  for (let frame = 0; frame < 120; frame++) {
    goalM -= meanNormal(world) < 0.01 ? 1e-4 : 4e-5 * (forceN - meanNormal(world));
    world.setGoal(goalM);
    world.step(0.01);
  }
  expect(meanNormal(world) / forceN).toBeCloseTo(1, 1);
  return world;
}

function finish(world, motion) {
  expect(world.begin(motion)).toBeUndefined();
  world.step(MOTION_SEC[motion] + 0.1);
}

it.each([EGG, CAN, BOX])(
  'lifts the $shape with a tenth over m g / 2μ, and not with a tenth under',
  async (thing) => {
    const theoryN = (thing.massKg * 9.81) / (2 * thing.friction);
    const firm = await grip(thing, 1.1 * theoryN);
    finish(firm, 'lifting');
    expect(firm.truth.slidM).toBeLessThan(0.001);
    expect(firm.truth.thingZM).toBeCloseTo(0.05, 2);
    expect(firm.truth).toMatchObject({ isDropped: false, leastForceN: expect.closeTo(theoryN, 5) });
    const weak = await grip(thing, 0.9 * theoryN);
    finish(weak, 'lifting');
    expect(weak.truth).toMatchObject({ isDropped: true, thingZM: expect.closeTo(0, 3) });
  },
);

it('bears the weight as shear, at rest, shaken at 0.3 g and filled, and does not creep', async () => {
  const weightN = CAN.massKg * 9.81;
  const world = await grip(CAN, 12);
  finish(world, 'lifting');
  expect(carried(world) / weightN).toBeCloseTo(1, 2);
  world.begin('shaking');
  const shaken = Array.from({ length: 160 }, () => {
    world.step(0.01);
    return { shear: carried(world) / weightN, least: world.truth.leastForceN / leastForceN(CAN) };
  });
  expect(Math.max(...shaken.map(({ shear }) => shear))).toBeCloseTo(1.3, 1);
  expect(Math.max(...shaken.map(({ least }) => least))).toBeCloseTo(1.3, 1);
  finish(world, 'filling');
  expect(carried(world) / weightN).toBeCloseTo(2, 2);
  const { thingZM } = world.truth;
  world.step(2);
  expect(thingZM - world.truth.thingZM).toBeLessThan(0.0001);
  expect(world.truth.slidM).toBeLessThan(0.002);
});

it('presses with the stiffness of the pad, the thing and the servo in series', async () => {
  const world = await load({ ...BOX, offsetM: 0 });
  world.setGoal(BOX.widthM / 2 - 0.002);
  world.step(0.6);
  const theoryN = 0.002 / (1 / 10_000 + 1 / 5000 + 1 / 20_000);
  // MuJoCo's contacts give way a little too.
  expect(world.truth.gripForceN).toBeGreaterThan(0.85 * theoryN);
  expect(world.truth.gripForceN).toBeLessThan(theoryN);
});

it('crushes a thing only above its limit, and for good', async () => {
  expect((await grip(EGG, 0.9 * EGG.crushForceN)).truth.isCrushed).toBe(false);
  const world = await grip(EGG, 1.1 * EGG.crushForceN);
  world.setGoal(OPEN_M);
  world.step(0.5);
  expect(world.truth).toMatchObject({ isCrushed: true, gripForceN: expect.closeTo(0, 2) });
});

it('moves no faster than its servo, drops what it lets go, and then rests', async () => {
  const world = await grip(CAN, 8);
  finish(world, 'lifting');
  expect(world.isResting).toBe(false);
  const { fingerM } = world.truth;
  world.setGoal(1);
  world.step(0.05);
  expect(world.truth.fingerM - fingerM).toBeGreaterThan(0.002);
  expect(world.truth.fingerM - fingerM).toBeLessThan(0.05 * 0.075);
  world.step(1.5);
  expect(world.truth).toMatchObject({ isDropped: true, fingerM: expect.closeTo(OPEN_M, 4) });
  expect(world.isResting).toBe(true);
});

it('draws things from the stated ranges', () => {
  const things = Array.from({ length: 200 }, (_, seed) => randomThing(seed));
  const range = (values) => [Math.min(...values), Math.max(...values)];
  const near = (lowest, highest, digits) => [expect.closeTo(lowest, digits), expect.closeTo(highest, digits)];
  expect(range(things.map(({ massKg }) => massKg))).toEqual(near(0.03, 0.5, 1.7));
  expect(range(things.map(({ friction }) => friction))).toEqual(near(0.35, 1, 1));
  expect(range(things.map(({ crushForceN }) => crushForceN).filter(Number.isFinite))).toEqual(near(4, 8, 0));
  expect(randomThing(7)).toEqual(things[7]);
});

it('reads a load with an uneven gain, cross-talk and noise', () => {
  const loads = new Float64Array(48);
  loads[3 * 5 + 2] = 10;
  const skin = new PadSkin(1);
  const read = skin.read(loads);
  expect(Math.abs(sum(read, 2) - 10)).toBeLessThan(1.1);
  expect(read[3 * 6 + 2]).toBeCloseTo(0.3, 1);
  expect(Math.hypot(read[3 * 5], read[3 * 5 + 1])).toBeGreaterThan(0.05);
  expect(skin.read(loads)).not.toEqual(read);
  expect(Math.abs(new PadSkin(2).read(loads)[3 * 5 + 2] - read[3 * 5 + 2])).toBeGreaterThan(0.05);
});
