import { Bus, simulatedLink } from '@taxelkit/device-link';
import { sleep } from '@taxelkit/foundation/internal';
import { RH56_FINGER, SimulatedHand, type SimulatedFinger } from '@taxelkit/inspire-core/internal';
import { RH56Hand, SimulatedRh56Bus } from '@taxelkit/rh56-controller';
import { compareRh56Peaks, RH56_FORCE_LIMITS, RH56_MEASURED_PEAKS } from '@taxelkit/testing';
import type { Row } from '../report.js';

const GOALS = [100, 200, 350, 500, 750, 1000];
const STIFFNESSES = [0.5, 1, 2];
/** One for each finger and the thumb. */
const TOUCH_ANGLES = [970, 820, 692, 410, 120];
const CLOSED = [0, 0, 0, 0, 0, -1];
const SETTLE_MS = 1500;

async function grasp(
  stiffness: number,
  seed: number,
  close: (hand: RH56Hand) => Promise<unknown>,
): Promise<{ peaks: number[]; ends: number[]; seconds: number }> {
  const simulator = new SimulatedRh56Bus({ seed });
  const fingers = simulator.hands.get(1)?.fingers.slice(0, TOUCH_ANGLES.length) ?? [];
  for (const [joint, touchAngle] of TOUCH_ANGLES.entries()) {
    const finger = fingers[joint];
    if (finger !== undefined) finger.object = { touchAngle, stiffness };
  }
  const hand = new RH56Hand({ bus: new Bus(simulatedLink(simulator)), handId: 1 });
  await hand.bus.open();
  const startMs = performance.now();
  await close(hand);
  const seconds = (performance.now() - startMs) / 1000;
  await sleep(SETTLE_MS);
  simulator.hands.get(1)?.advance();
  await hand.bus.close();
  return {
    peaks: fingers.map(({ peakTrueForce }) => Math.round(peakTrueForce)),
    ends: fingers.map(({ trueForce }) => Math.round(trueForce)),
    seconds,
  };
}

function worstRow(what: string, cases: { goal: number; errors: number[] }[], floor: number): Row {
  const shares = cases.flatMap(({ goal, errors }) =>
    errors.map((error) => ({ goal, error, share: error / Math.max(0.1 * goal, floor) })),
  );
  const worst = shares.reduce((first, second) => (second.share > first.share ? second : first));
  return {
    what,
    result: `${worst.error} g at a goal of ${worst.goal} g`,
    target: { text: `≤ 10 % or ${floor} g`, isMet: worst.share <= 1 },
  };
}

function peakRows(): Row[] {
  // The index finger, which is the one that was measured.
  const cells = compareRh56Peaks(() => new SimulatedHand(RH56_FINGER).fingers[3] as SimulatedFinger);
  const percents = cells.map(({ error }) => 100 * error);
  const mean = percents.reduce((sum, error) => sum + error) / percents.length;
  const worst = Math.max(...percents);
  return [
    {
      what: 'RH56 simulator: error of its peaks, mean and worst',
      result: `${mean.toFixed(1)} %, ${worst.toFixed(1)} %`,
      target: { text: '≤ 10 %, ≤ 34 %', isMet: mean <= 10 && worst <= 34 },
    },
    ...[...RH56_MEASURED_PEAKS.keys()].map((speed) => ({
      what: `  simulated/real at speed ${speed}, limits ${RH56_FORCE_LIMITS.join(' ')}`,
      result: cells
        .filter((cell) => cell.speed === speed)
        .map(({ simulated, measured }) => `${simulated}/${measured}`)
        .join(' '),
    })),
  ];
}

export async function benchRh56Force(): Promise<Row[]> {
  const runs = await Promise.all(
    GOALS.flatMap((goal) =>
      STIFFNESSES.map(async (stiffness, column) => ({
        goal,
        ...(await grasp(stiffness, goal + column, (hand) =>
          hand.adaptiveForce({ forces: CLOSED.map(() => goal), angles: CLOSED }),
        )),
      })),
    ),
  );
  const plain = await grasp(1, 1, async (hand) => {
    await hand.setSpeeds(CLOSED.map(() => 1000));
    await hand.setAngles(CLOSED);
  });
  const slowest = Math.max(...runs.map(({ seconds }) => seconds));
  return [
    worstRow(
      'RH56 adaptive force: worst true peak over the goal',
      runs.map(({ goal, peaks }) => ({ goal, errors: peaks.map((peak) => peak - goal) })),
      50,
    ),
    worstRow(
      'RH56 adaptive force: worst true error at the end',
      runs.map(({ goal, ends }) => ({ goal, errors: ends.map((end) => Math.abs(end - goal)) })),
      30,
    ),
    {
      what: 'RH56 adaptive force: slowest grasp',
      result: `${slowest.toFixed(1)} s`,
      target: { text: '≤ 10 s', isMet: slowest <= 10 },
    },
    {
      what: 'The same, against the aim',
      result: `${slowest.toFixed(1)} s`,
      target: { text: '≤ 5 s', isMet: slowest <= 5 },
    },
    { what: 'RH56 plain close at full speed, limit 500 g: peak', result: `${Math.max(...plain.peaks)} g` },
    ...peakRows(),
  ];
}
