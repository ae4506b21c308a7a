import { findPackets, INSTRUCTIONS } from '@taxelkit/dynamixel/internal';
import { sleep, startTicker } from '@taxelkit/foundation/internal';
import { JointGroupCommand, JointTrajectoryCommand, RegisterValues } from '@taxelkit/interbotix-xs-msgs';
import { xsSdkNode } from '@taxelkit/interbotix-xs-sdk';
import { Runtime, timeToSeconds, type RosNode } from '@taxelkit/ros-runtime/internal';
import { JointState } from '@taxelkit/standard-msgs';
import { withSimulator } from '../hands/simulator.js';
import { tap } from '../hands/tap.js';
import { median, percentile } from '../measure.js';
import { ratioRow, type Row } from '../report.js';

const RUN_MS = 6000;
const JITTER_ROUNDS = 5;
const TOP_RATE_TARGET_HZ = 425;
const POINT_PERIOD_MS = 50;
const POINT_COUNT = 1200;
const ARM = { cmd_type: 'group', name: 'arm' };
const pose = (waist: number): number[] => [waist, -1.8, 1.55, 0, 0.8, 0];

async function withDriver<Result>(
  port: string,
  rateHz: number,
  measure: (user: RosNode) => Promise<Result>,
): Promise<Result> {
  const runtime = await Runtime.create({ backend: 'embedded', onLog: () => undefined });
  await runtime.add(xsSdkNode, { robot_model: 'wx250s', port, update_rate: rateHz });
  const user = runtime.createNode('user');
  await runtime.start();
  await sleep(1000);
  return measure(user).finally(() => runtime.stop());
}

async function stateTimes(user: RosNode): Promise<number[]> {
  const timesMs: number[] = [];
  user.subscribeCdr(JointState, 'joint_states', () => timesMs.push(performance.now()));
  await sleep(RUN_MS);
  return [...timesMs];
}

async function stateTimesUnderLoad(user: RosNode): Promise<number[]> {
  const commands = user.createPublisher(JointGroupCommand, 'commands/joint_group');
  const tickers = [
    startTicker({ periodMs: 10 }, () =>
      commands.publish({ name: 'arm', cmd: pose(Math.sin(performance.now() / 1000)) }),
    ),
    startTicker({ periodMs: 100 }, () => {
      for (const service of ['get_motor_registers', 'set_motor_registers'])
        user
          .callService(RegisterValues, service, { ...ARM, reg: 'Profile_Velocity', value: 500 })
          .catch(() => undefined);
    }),
  ];
  return stateTimes(user).finally(() => tickers.forEach((ticker) => ticker.stop()));
}

function meanRateHz(timesMs: number[]): number {
  const spanMs = (timesMs.at(-1) ?? NaN) - (timesMs.at(0) ?? NaN); // NaN if no state arrived.
  return (1000 * (timesMs.length - 1)) / spanMs;
}

function rateRow(what: string, timesMs: number[], targetHz: number): Row {
  const rateHz = meanRateHz(timesMs);
  return {
    what,
    result: `${rateHz.toFixed(1)} Hz`,
    target: { text: `${targetHz} Hz ± 1 %`, isMet: Math.abs(rateHz / targetHz - 1) <= 0.01 },
  };
}

/** How far the periods stray from 10 ms, at the 99th percentile. */
function jitterMs(timesMs: number[]): number {
  const errorsMs: number[] = [];
  let previousMs: number | undefined;
  for (const atMs of timesMs) {
    if (previousMs !== undefined) errorsMs.push(Math.abs(atMs - previousMs - 10));
    previousMs = atMs;
  }
  return percentile(errorsMs, 0.99);
}

async function trajectoryRow(port: string): Promise<Row> {
  const leftMs: number[] = [];
  const wire = await tap(port, (bytes) => {
    for (const { instruction } of findPackets(bytes))
      if (instruction === INSTRUCTIONS.syncWrite) leftMs.push(performance.now());
  });
  const points = Array.from({ length: POINT_COUNT + 1 }, (_, index) => ({
    positions: pose(index / POINT_COUNT),
    time_from_start: {
      sec: Math.floor((index * POINT_PERIOD_MS) / 1000),
      nanosec: 1e6 * ((index * POINT_PERIOD_MS) % 1000),
    },
  }));
  await withDriver(wire.port, 100, async (user) => {
    user
      .createPublisher(JointTrajectoryCommand, 'commands/joint_trajectory')
      .publish({ ...ARM, traj: { points } });
    await sleep(POINT_COUNT * POINT_PERIOD_MS + 500);
  });
  wire.close();
  // The driver's own start cannot be seen from here. The earliest point tells it, because none leaves before its time.
  const startsMs = leftMs.map((atMs, index) => atMs - index * POINT_PERIOD_MS);
  const earliestMs = Math.min(...startsMs);
  const errorsMs = startsMs.map((startMs) => startMs - earliestMs);
  const typicalMs = median(errorsMs);
  const driftMs = median(errorsMs.slice(-100)) - median(errorsMs.slice(0, 100));
  return {
    what: 'Arm: trajectory points late at the median and at worst; drift in a minute',
    result: `${typicalMs.toFixed(2)} ms, ${Math.max(...errorsMs).toFixed(1)} ms; ${driftMs.toFixed(2)} ms; ${leftMs.length} of ${POINT_COUNT} sent`,
    target: {
      text: '≤ 2 ms; none',
      isMet: typicalMs <= 2 && Math.abs(driftMs) < 1 && leftMs.length === POINT_COUNT,
    },
  };
}

async function bareTimerTimes(): Promise<number[]> {
  const timesMs: number[] = [];
  const timer = setInterval(() => timesMs.push(performance.now()), 10);
  await sleep(RUN_MS);
  clearInterval(timer);
  return timesMs;
}

async function arrivalsAndStamps(user: RosNode): Promise<{ arrivalsMs: number[]; stampsMs: number[] }> {
  const stampsMs: number[] = [];
  user.subscribe(JointState, 'joint_states', ({ header }) =>
    stampsMs.push(1000 * timeToSeconds(header.stamp)),
  );
  const arrivalsMs = await stateTimes(user);
  return { arrivalsMs, stampsMs };
}

/** One hiccup of the machine decides a 99th percentile, so the two sides take turns, and the medians count. */
async function jitterRows(): Promise<Row[]> {
  const rounds = [];
  for (let round = 0; round < JITTER_ROUNDS; round++) {
    const { arrivalsMs, stampsMs } = await withDriver('sim', 100, arrivalsAndStamps);
    const bareMs = await bareTimerTimes();
    rounds.push({ arrivals: jitterMs(arrivalsMs), stamps: jitterMs(stampsMs), bare: jitterMs(bareMs) });
  }
  const bareJitterMs = median(rounds.map(({ bare }) => bare));
  const row = (what: string, oursMs: number): Row =>
    ratioRow(what, oursMs / bareJitterMs, `${oursMs.toFixed(2)} ms / ${bareJitterMs.toFixed(2)} ms`, {
      atMost: 2,
    });
  return [
    row(
      "Arm on port sim: jitter of the states at p99 / a bare timer's",
      median(rounds.map(({ arrivals }) => arrivals)),
    ),
    row('The same for their stamps', median(rounds.map(({ stamps }) => stamps))),
  ];
}

async function topRateRow(): Promise<Row> {
  const timesMs = await withDriver('sim', 1000, stateTimes);
  const rateHz = meanRateHz(timesMs);
  return {
    what: 'Arm on port sim: when asked for 1000 Hz',
    result: `${rateHz.toFixed(1)} Hz`,
    target: { text: `≥ ${TOP_RATE_TARGET_HZ} Hz`, isMet: rateHz >= TOP_RATE_TARGET_HZ },
  };
}

/** Rows in which the servos are simulated by another process, and reached through TCP. */
async function rowsOverTcp(port: string): Promise<Row[]> {
  const idle = await withDriver(port, 100, stateTimes);
  const loaded = await withDriver(port, 100, stateTimesUnderLoad);
  const fast = await withDriver(port, 300, stateTimes);
  const trajectory = await trajectoryRow(port);
  return [
    rateRow('Arm of 9 servos: joint states', idle, 100),
    rateRow('Arm: under 100 Hz commands and 20 service calls a second', loaded, 100),
    rateRow('Arm: when asked for 300 Hz', fast, 300),
    {
      what: 'Arm: jitter of the states at p99, idle and under that load',
      result: `${jitterMs(idle).toFixed(2)} ms, ${jitterMs(loaded).toFixed(2)} ms`,
    },
    trajectory,
  ];
}

export async function benchArm(): Promise<Row[]> {
  const jitter = await jitterRows();
  const topRate = await topRateRow();
  const overTcp = await withSimulator(['dynamixel', '--robot-model', 'wx250s'], rowsOverTcp);
  return [...jitter, topRate, ...overTcp];
}
