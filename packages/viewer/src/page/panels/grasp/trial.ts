import type { SimGripperState } from '@taxelkit/taxelkit-msgs';

/** A lift that is lower than this counts as down. */
const RAISED_M = 0.002;

export type Fate = 'whole' | 'crushed' | 'dropped' | 'released';

/** What has been done to the thing since it was put between the fingers. */
export interface Trial {
  thing: string;
  massKg: number;
  isLifted: boolean;
  wasShaken: boolean;
  wasFilled: boolean;
  fate: Fate;
}

export const FRESH_TRIAL: Trial = {
  thing: '',
  massKg: 0,
  isLifted: false,
  wasShaken: false,
  wasFilled: false,
  fate: 'whole',
};

type World = Pick<SimGripperState, 'thing' | 'mass_kg' | 'lift_m' | 'activity' | 'crushed' | 'dropped'>;

function fateOf(before: Fate, world: World, isOpen: boolean): Fate {
  if (world.crushed) return 'crushed';
  if (!world.dropped) return 'whole';
  if (before === 'dropped' || before === 'released') return before;
  // The physics calls every fall a drop, but one that the user asked for is no failure.
  return isOpen ? 'released' : 'dropped';
}

export function followTrial(before: Trial, world: World, isOpen: boolean): Trial {
  const isLifted = world.lift_m > RAISED_M;
  // Nothing gets lighter, unless a fresh one takes its place.
  const isSameThing = world.thing === before.thing && world.mass_kg >= before.massKg;
  return {
    thing: world.thing,
    massKg: world.mass_kg,
    isLifted,
    wasShaken: isLifted && (before.wasShaken || world.activity === 'shaking'),
    wasFilled: world.activity === 'filling' || (isSameThing && before.wasFilled),
    fate: fateOf(before.fate, world, isOpen),
  };
}
