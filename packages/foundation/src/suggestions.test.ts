import { didYouMean, findMeantName, isNearMiss } from './suggestions.js';

it.each([
  ['READ-ONLY', 'read_only', true],
  ['only_read', 'read_only', true],
  ['tsl', 'tls', true],
  ['ofset', 'offset', true],
  ['ofst', 'offset', false],
  ['red_onli', 'read_only', true],
  ['read_rate', 'read_only', false],
  ['alowed_origin', 'allowed_origins', true],
  ['allowed_hosts', 'allowed_origins', false],
  ['old_serial_port', 'serial_port', false],
  ['i', 'p', false],
])('judges whether %s is a near miss of %s', (written, known, isNear) => {
  expect(isNearMiss(written, known)).toBe(isNear);
});

it('suggests the nearest of several near names, and none for a far one', () => {
  const names = ['wrist_angle_limit', 'wrist_rotate', 'wrist_angle'];
  expect(didYouMean('wrist_angl', names)).toBe(' Did you mean wrist_angle?');
  expect(didYouMean('elbow', names)).toBe('');
});

it('takes a name that was given for meant only if the letters are the same', () => {
  expect(findMeantName('load2', ['load'])).toBe('load');
  expect(findMeantName('load2', ['load'], ['load'])).toBeUndefined();
  expect(findMeantName('Load', ['load'], ['load'])).toBe('load');
});
