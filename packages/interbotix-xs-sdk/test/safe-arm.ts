import { useFakeTime } from '@taxelkit/testing';
import { loadRobotConfig, simulateServos } from '../src/index.js';
import { faultyArm, WX250S } from './faulty-arm.js';

/**
 * A simulated arm on simulated time, so that seconds of silence cost nothing. `start` gives a client of a driver
 * with default parameters, and `until` runs the clock until a promise settles.
 */
export async function armOnFakeTime(sources = WX250S, timing = {}) {
  const config = await loadRobotConfig(sources);
  const until = useFakeTime(jest);
  const arm = await faultyArm(simulateServos(config, timing));
  const runtimes = [];
  const wait = (durationMs) => jest.advanceTimersByTimeAsync(durationMs);
  const start = async (parameters) => {
    const client = await until(arm.drive({ ...sources, update_rate: 20, ...parameters }));
    runtimes.push(client.runtime);
    return {
      ...client,
      call: (...request) => until(client.call(...request)),
      stop: () => until(client.runtime.stop()),
      status: () => until(client.health.next()),
    };
  };
  const end = async () => {
    await until(Promise.all(runtimes.map((runtime) => runtime.stop())));
    jest.useRealTimers();
  };
  /** How far a servo turns in the next half second, in steps. */
  const travel = async (id) => {
    const before = arm.shafts()[id - 1];
    await wait(500);
    return arm.shafts()[id - 1] - before;
  };
  const counts = (name) => arm.servos.map((servo) => servo.counts[name]);
  return { ...arm, start, wait, travel, counts, end, untilSettled: until };
}
