import { adviseOnTrial } from './advice.js';
import { followTrial, FRESH_TRIAL } from './trial.js';

const EGG = { thing: 'egg', mass_kg: 0.06, lift_m: 0, activity: 'resting', crushed: false, dropped: false };

/** Each moment is the controller's state, and how the world differs from a fresh egg's. */
const trialAfter = (...moments) =>
  moments.reduce(
    (trial, [state, world]) => followTrial(trial, { ...EGG, ...world }, state === 'open'),
    FRESH_TRIAL,
  );

it('tells a drop from a release, also once the fingers have opened', () => {
  const fallen = { lift_m: 0.05, dropped: true };
  expect(trialAfter(['open', fallen]).fate).toBe('released');
  expect(trialAfter(['holding', fallen], ['open', fallen]).fate).toBe('dropped');
  expect(trialAfter(['holding', fallen], ['open', {}]).fate).toBe('whole');
});

it('does not advise a second fill, until a fresh thing is chosen', () => {
  const filledOnTable = ['holding', { activity: 'filling', mass_kg: 0.12 }];
  const shaken = (mass_kg) => ['holding', { activity: 'shaking', lift_m: 0.05, mass_kg }];
  const nextStep = (...moments) => adviseOnTrial('holding', 'resting', trialAfter(...moments)).step;
  expect(nextStep(filledOnTable, shaken(0.12))).toBe('Release');
  expect(nextStep(filledOnTable, ['open', {}], shaken(0.06))).toBe('Fill');
});
