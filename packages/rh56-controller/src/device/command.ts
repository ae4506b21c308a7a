import {
  confirm,
  parseCount,
  parseId,
  progressLine,
  runTool,
  trafficLogOption,
  withTrafficLog,
} from '@taxelkit/device-kit/commands';
import { startTicker, TaxelkitError, UsageError } from '@taxelkit/foundation';
import { checkedValues } from '@taxelkit/inspire-core/internal';
import { jointTable, parseJointValues, parseRawAngle } from '@taxelkit/inspire-tools/internal';
import type { Command } from 'commander';
import { DEFAULT_BAUD_RATE } from '../hand/frames.js';
import { RH56Hand } from '../hand/rh56-hand.js';

interface LinkOptions {
  port: string;
  id: number;
  baud: number;
  object?: number;
  trafficLog?: string;
}

type Task<Options> = (hand: RH56Hand, options: Options, signal: AbortSignal) => Promise<void>;

const STATE_LABELS = {
  angles: 'angle',
  forces: 'force, g',
  forceLimits: 'force limit, g',
  speeds: 'speed',
  currents: 'current, mA',
  temperatures: 'temperature, °C',
  statuses: 'status',
  errors: 'error bits',
};

const showState: Task<{ json?: true }> = async (hand, { json }) => {
  const byGroup: Record<string, number[]> = {};
  const byLabel: Record<string, number[]> = {};
  for (const group of Object.keys(STATE_LABELS) as (keyof typeof STATE_LABELS)[]) {
    const values = await hand.read(group);
    byGroup[group] = values;
    byLabel[STATE_LABELS[group]] = values;
  }
  const faults = await hand.readFaults();
  if (json) console.log(JSON.stringify({ ...byGroup, faults }));
  else console.log(`${jointTable(byLabel)}\nFaults: ${faults.join('; ') || 'none'}`);
};

const setValues: Task<Partial<Record<'angles' | 'speeds' | 'forces', number[]>>> = async (
  hand,
  { angles, speeds, forces },
) => {
  if (!angles && !speeds && !forces) throw new UsageError('USAGE', 'Give --angles, --speeds or --forces');
  // All are checked before any is written, and the limits are written before the move.
  if (angles) checkedValues('--angles', angles);
  if (speeds) checkedValues('--speeds', speeds);
  if (forces) checkedValues('--forces', forces);
  if (speeds) await hand.setSpeeds(speeds);
  if (forces) await hand.setForceLimits(forces);
  if (angles) await hand.setAngles(angles);
  console.log('Acknowledged');
};

const calibrate: Task<{ yes?: true }> = async (hand, { yes }, signal) => {
  const before = await hand.read('forces');
  if (!yes)
    await confirm(
      'The hand will open and close by itself for 10 s. It must be empty and free to move.',
      signal,
      { isEnterEnough: true },
    );
  const show = progressLine();
  let seconds = 0;
  const ticker = startTicker({ periodMs: 1000 }, () => {
    seconds += 1;
    show(`Calibrating: ${seconds} s`);
  });
  const after = await hand.calibrate({ signal }).finally(() => ticker.stop());
  const table = jointTable({ 'force before': before, 'force after': after });
  console.log(`${table}\nCalibrated. To keep it, run the "save" command.`);
};

const grip: Task<{ forces: number[]; angles: number[]; stepSize: number; maxIterations: number }> = async (
  hand,
  goal,
  signal,
) => {
  const show = progressLine();
  const startMs = performance.now();
  const elapsed = (): string => `${((performance.now() - startMs) / 1000).toFixed(1)} s`;
  const columns = (values: number[]): string => values.map((value) => String(value).padStart(5)).join('');
  const result = await hand.adaptiveForce(goal, {
    signal,
    onProgress: ({ angles, forces }) =>
      show(`${elapsed()}  angles${columns(angles)}  forces${columns(forces)}`),
  });
  console.log(
    jointTable({
      'target angle': goal.angles,
      angle: result.angles,
      'target force': goal.forces,
      force: result.forces,
    }),
  );
  if (!result.success) throw new TaxelkitError(signal.aborted ? 'STOPPED' : 'GRIP_FAILED', result.message);
  console.log(`${result.message}, after ${elapsed()}`);
};

export function define(rh56: Command): void {
  rh56
    .requiredOption('--port <port>', 'a path such as /dev/ttyUSB0, tcp://host:port, or sim')
    .option('--id <id>', "the hand's ID; on an H1, right is 1 and left is 2", parseId, 1)
    .option('--baud <rate>', 'of the bus', parseCount, DEFAULT_BAUD_RATE)
    .option(
      '--object <angle>',
      'with --port sim, the angle at which the fingers meet an object',
      parseRawAngle,
    )
    .addOption(trafficLogOption());

  const add = <Options>(name: string, description: string, task: Task<Options>): Command =>
    rh56
      .command(name)
      .description(description)
      .action((options: Options) =>
        runTool((signal) => {
          const { port, id, baud, object = 0, trafficLog: logPath } = rh56.opts<LinkOptions>();
          return withTrafficLog(logPath, async (trafficLog) => {
            const hand = await RH56Hand.open(port, id, {
              baudRate: baud,
              simulator: { object: { touchAngle: object, stiffness: 1 } },
              trafficLog,
            });
            await task(hand, options, signal).finally(() => hand.bus.close());
          });
        }),
      );

  add('state', 'print all readings', showState).option('--json', 'as one line of JSON');
  add('set', 'set values: six with commas, or one for all joints; -1 leaves a joint alone', setValues)
    .option('--angles <values>', '0, closed, to 1000, open', parseJointValues)
    .option('--speeds <values>', '0 to 1000', parseJointValues)
    .option('--forces <values>', 'limits, 0 to 1000 g', parseJointValues);
  add('grip', 'close each finger until it feels its force', grip)
    .requiredOption('--forces <values>', '0 to 1000 g', parseJointValues)
    .option('--angles <values>', 'no finger passes these', parseJointValues, [0, 0, 0, 0, 0, -1])
    .option('--step-size <units>', 'the most travel in one round', parseCount, 50)
    .option('--max-iterations <n>', 'the most rounds', parseCount, 20);
  add('calibrate', 'zero the force sensors; the hand moves', calibrate).option('--yes', 'do not ask first');
  add('save', 'write the settings to flash', (hand) => hand.save().then(() => console.log('Saved')));
  add('clear-errors', 'clear all errors but over-temperature', (hand) =>
    hand.clearErrors().then(() => console.log('Acknowledged')),
  );
}
