import { setImmediate as nextTurn } from 'node:timers/promises';
import { sleep } from '@taxelkit/foundation/internal';
import { afterTest } from '@taxelkit/testing';
import { loadRobotConfig, simulateServos } from '../src/index.js';
import { faultyArm, WX250S } from './faulty-arm.js';

const LIMIT_MS = 120_000;

/** Jumps from timer to timer until the promise settles. Jest's own asynchronous way waits a real millisecond for each. */
async function until(promise) {
  let isSettled = false;
  const settled = promise.finally(() => (isSettled = true));
  settled.catch(() => undefined);
  const endMs = performance.now() + LIMIT_MS;
  for (await nextTurn(); !isSettled; await nextTurn()) {
    if (performance.now() > endMs) throw new Error(`Still waiting after ${LIMIT_MS} ms of fake time`);
    jest.advanceTimersToNextTimer();
  }
  return settled;
}

/**
 * A simulated arm on simulated time, so that seconds of silence cost nothing. `start` gives a client of a driver
 * with default parameters.
 */
export async function armOnFakeTime(sources = WX250S, timing = {}) {
  const config = await loadRobotConfig(sources);
  jest.useFakeTimers({ doNotFake: ['queueMicrotask', 'nextTick'] });
  afterTest(() => jest.useRealTimers());
  const arm = await faultyArm(simulateServos(config, timing));
  const wait = (durationMs) => until(sleep(durationMs));
  const start = async (parameters) => {
    const client = await until(arm.drive({ ...sources, update_rate: 20, ...parameters }));
    afterTest(() => until(client.runtime.stop()));
    return {
      ...client,
      call: (...request) => until(client.call(...request)),
      stop: () => until(client.runtime.stop()),
      status: () => until(client.health.next()),
    };
  };
  /** How far a servo turns in the next half second, in steps. */
  const travel = async (id) => {
    const before = arm.shafts()[id - 1];
    await wait(500);
    return arm.shafts()[id - 1] - before;
  };
  const counts = (name) => arm.servos.map((servo) => servo.counts[name]);
  return { ...arm, start, wait, travel, counts };
}
