import { OpenGoals } from './open-goals.js';

const at = (waist) => new Map(Object.entries({ waist, elbow: 0.3 }));

/** The waist is sent to 1 rad, and then read once a second. */
function destinationAfter(...readings) {
  const goals = new OpenGoals();
  goals.set('waist', 1, 0);
  readings.forEach((waist, second) => goals.follow(at(waist), 1000 * second));
  return goals.destination(at(readings.at(-1)));
}

it('keeps a goal during a slow move, and leaves the other joints where they are', () => {
  expect(destinationAfter(0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6)).toEqual(at(1));
});

it.each([
  ['arrives', [0, 0.995]],
  ['is blocked', [0, 0.5, 0.501, 0.502, 0.503, 0.504]],
  ['is sent elsewhere', [0, -0.1, -0.2, -0.3, -0.4]],
  ['is no longer read', [0, NaN, NaN, NaN, NaN]],
])('forgets the goal of a joint that %s', (_, readings) => {
  expect(destinationAfter(...readings)).toBeUndefined();
});

it('measures a finger in metres', () => {
  const goals = new OpenGoals();
  const fingers = new Map([['left_finger', 0.02]]);
  goals.set('left_finger', 0.025, 0);
  goals.follow(fingers, 0);
  expect(goals.destination(fingers).get('left_finger')).toBe(0.025);
});
