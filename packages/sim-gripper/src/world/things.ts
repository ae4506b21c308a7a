import { didYouMean, seededUniform, UsageError } from '@taxelkit/foundation/internal';

export const GRAVITY_M_PER_SEC2 = 9.81;

/** Something to pick up. It stands on the table between the fingers. */
export interface Thing {
  name: string;
  shape: 'box' | 'cylinder' | 'egg';
  widthM: number;
  heightM: number;
  /** How far it stands from the middle, towards one finger. */
  offsetM: number;
  massKg: number;
  /** The coefficient between it and the pads. */
  friction: number;
  /** The force that dents each side by a metre under a whole pad. */
  stiffnessNPerM: number;
  /** The grip force that crushes it, or Infinity. */
  crushForceN: number;
}

/** The least grip force that carries a thing while it accelerates upwards: m (g + a) / 2μ. */
export function leastForceN(
  { massKg, friction }: Pick<Thing, 'massKg' | 'friction'>,
  accelerationMPerSec2 = 0,
): number {
  return (massKg * (GRAVITY_M_PER_SEC2 + accelerationMPerSec2)) / (2 * friction);
}

const MAX_SHOWN_LENGTH = 40;
const RIGID_N_PER_M = 40_000;
const SOFT_N_PER_M = 1500;

/** The figures are plausible, but not measured. The egg is far weaker than a real one. */
export const SHELF: readonly Thing[] = [
  {
    name: 'egg',
    shape: 'egg',
    widthM: 0.044,
    heightM: 0.058,
    offsetM: 0.001,
    massKg: 0.06,
    friction: 0.5,
    stiffnessNPerM: RIGID_N_PER_M,
    crushForceN: 6,
  },
  {
    name: 'full_can',
    shape: 'cylinder',
    widthM: 0.066,
    heightM: 0.115,
    offsetM: -0.001,
    massKg: 0.37,
    friction: 0.45,
    stiffnessNPerM: RIGID_N_PER_M,
    crushForceN: Infinity,
  },
  {
    name: 'paper_cup',
    shape: 'cylinder',
    widthM: 0.064,
    heightM: 0.085,
    offsetM: 0.002,
    massKg: 0.03,
    friction: 0.6,
    stiffnessNPerM: SOFT_N_PER_M,
    crushForceN: 4,
  },
  {
    name: 'tomato',
    shape: 'egg',
    widthM: 0.056,
    heightM: 0.058,
    offsetM: -0.002,
    massKg: 0.11,
    friction: 0.8,
    stiffnessNPerM: 3000,
    crushForceN: 8,
  },
  {
    name: 'soap',
    shape: 'box',
    widthM: 0.046,
    heightM: 0.07,
    offsetM: 0.0015,
    massKg: 0.15,
    friction: 0.35,
    stiffnessNPerM: 20_000,
    crushForceN: Infinity,
  },
  {
    name: 'rice_bag',
    shape: 'box',
    widthM: 0.062,
    heightM: 0.11,
    offsetM: -0.0015,
    massKg: 0.5,
    friction: 0.9,
    stiffnessNPerM: 2500,
    crushForceN: Infinity,
  },
];

const SHAPES: readonly Thing['shape'][] = ['box', 'cylinder', 'egg'];
const FRAGILE_SHARE = 3 / 8;

/** A thing of 30 to 500 g with friction from 0.35 to 1, from soft to rigid. Some are light, and are crushed by 4 to 8 N. */
export function randomThing(seed: number): Thing {
  const uniform = seededUniform(seed);
  const between = (lowest: number, highest: number): number => lowest + uniform() * (highest - lowest);
  const isFragile = uniform() < FRAGILE_SHARE;
  const shape = SHAPES[Math.floor(between(0, SHAPES.length))];
  const widthM = between(0.044, 0.068);
  const tallness = between(1.05, shape === 'egg' ? 1.35 : 1.8);
  return {
    name: `random_${seed}`,
    shape,
    widthM,
    heightM: tallness * widthM,
    offsetM: between(-0.003, 0.003),
    massKg: between(0.03, isFragile ? 0.15 : 0.5),
    friction: between(0.35, 1),
    stiffnessNPerM: Math.exp(between(Math.log(SOFT_N_PER_M), Math.log(RIGID_N_PER_M))),
    crushForceN: isFragile ? between(4, 8) : Infinity,
  };
}

export const SHELF_NAMES: readonly string[] = SHELF.map(({ name }) => name);

/** A thing from the shelf in any letter case, or `random_SEED`. */
export function findThing(name: string): Thing {
  const wanted = name.trim().toLowerCase();
  const seed = /^random_(\d{1,9})$/.exec(wanted);
  if (seed !== null) return randomThing(Number(seed[1]));
  const found = SHELF.find((thing) => thing.name === wanted);
  if (found !== undefined) return found;
  const shown = wanted.slice(0, MAX_SHOWN_LENGTH);
  throw new UsageError(
    'THING_UNKNOWN',
    `There is no thing "${shown}".${didYouMean(shown, SHELF_NAMES)} Choose ${SHELF_NAMES.join(', ')}, or random_ and a number`,
  );
}
