import { sleep } from '@taxelkit/foundation/internal';
import { useFakeTime } from '@taxelkit/testing';
import { ControlLoop, KnownValues, Owners, WantedGoals } from '../index.js';

afterEach(() => jest.useRealTimers());

it('does not take a reply for known if its value became doubtful on the way', () => {
  const known = new KnownValues();
  const settleSpeed = known.expect('speed');
  const settleForce = known.expect('force');
  known.forget('speed');
  settleSpeed(1);
  settleForce(2);
  expect([known.get('speed'), known.get('force')]).toEqual([undefined, 2]);
});

it('drops a move after 250 ms, and keeps a stop even behind a newer move', () => {
  useFakeTime(jest);
  const goals = new WantedGoals();
  goals.stop('waist');
  goals.move('waist', 5);
  jest.advanceTimersByTime(250);
  expect(goals.dropStaleMoves()).toEqual([]);
  jest.advanceTimersByTime(1);
  expect([goals.dropStaleMoves(), [...goals.stops]]).toEqual([['waist'], ['waist']]);
});

it('ends an owner of any of the joints that are taken, once, and no other', () => {
  const owners = new Owners();
  const ended = [];
  const grip = owners.claim([1, 2], 'a grip', (reason) => ended.push(reason));
  const gesture = owners.claim([3], 'a gesture', (reason) => ended.push(reason));
  owners.interrupt('a command', [2]);
  owners.interrupt('another', [1]);
  expect([ended, grip.signal.aborted, gesture.signal.aborted]).toEqual([['a command'], true, false]);
});

it('runs one more step for any number of wakes during a step, and goes on after a bug', async () => {
  const until = useFakeTime(jest);
  const step = jest.fn(() => sleep(10).then(() => Infinity)).mockRejectedValueOnce('bug');
  const onBug = jest.fn();
  const loop = new ControlLoop(step, onBug);
  loop.wake();
  await until(sleep(105));
  loop.wake();
  loop.wake();
  expect(await until(loop.until(() => false, 1000))).toBe(false);
  expect([step.mock.calls.length, onBug.mock.calls]).toEqual([3, [['bug']]]);
});
