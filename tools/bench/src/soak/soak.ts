// The whole bench on real ROS 2 under a seeded schedule of faults. It exits with 1 if a check fails.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { seededUniform } from '@taxelkit/foundation/internal';
import { HandCtrl, MotorCmds } from '@taxelkit/inspire-hand-msgs';
import { JointSingleCommand } from '@taxelkit/interbotix-xs-msgs';
import { Runtime, type RosNode } from '@taxelkit/ros-runtime';
import { killSpawnedProcesses, parameters, type SpawnedProcess } from '@taxelkit/testing';
import { startBin } from '../processes.js';
import { formatTable, type Row } from '../report.js';
import { CompilerLoad } from './compiler-load.js';
import { DEVICES, MOVED_HAND_JOINT, STILL_JOINT, WAIST_SWING_RAD } from './devices.js';
import { Episodes } from './episodes.js';
import { Grasps } from './grasps.js';
import { REFLEX_ARGUMENTS, startGripperRig } from './gripper-rig.js';
import { Resources } from './resources.js';
import { TormentedDevice } from './tormented-device.js';
import { FoxgloveVisits, visitByRosbridge } from './web-clients.js';

const NODES = [
  'xela_server2_2f_node',
  'xela_server2_ah_node',
  'rh56_driver',
  'inspire_hand_driver',
  'xs_sdk',
  'touch_processor_node',
  'grasp_reflex_node',
];

const { values } = parseArgs({
  options: {
    minutes: { type: 'string', default: '20' },
    seed: { type: 'string', default: '1' },
    untimed: { type: 'boolean' },
    'beside-compiler': { type: 'boolean', default: false },
  },
});
const minutes = Number(values.minutes);
const seed = Number(values.seed);
const isBesideCompiler = values['beside-compiler'];
if (!(minutes >= 0.5 && minutes <= 10_000 && Number.isInteger(seed)))
  throw new RangeError('--minutes takes 0.5 to 10000, and --seed a whole number');

/** Each part of the soak draws from a generator of its own, so that its schedule does not depend on the others' timing. */
const generator = (part: number): (() => number) => seededUniform(1000 * seed + part);

interface Parts {
  devices: readonly TormentedDevice[];
  grasps: Grasps;
  episodes: Episodes;
}

/** Until then the still joint is in position mode, where a zero would be a move. */
let isBenchReady = false;

function streamCommands(node: RosNode): void {
  const rh56 = node.createPublisher(MotorCmds, '/hands/cmd');
  const ftp = node.createPublisher(HandCtrl, '/inspire_hand/r/ctrl');
  const arm = node.createPublisher(JointSingleCommand, '/commands/joint_single');
  node.createTimer({ periodMs: 50 }, () => {
    const wave = Math.sin(performance.now() / 1000);
    const angle = Math.round(700 + 250 * wave);
    rh56.publish({
      motor_commands: Array.from({ length: 12 }, (_, joint) => ({
        q: joint % 6 === MOVED_HAND_JOINT ? (Math.PI * angle) / 1000 : NaN,
      })),
    });
    ftp.publish({ mode: HandCtrl.MODE_ANGLE, angle_set: [-1, -1, -1, -1, -1, angle] });
    arm.publish({ name: 'waist', cmd: WAIST_SWING_RAD * wave });
    if (isBenchReady) arm.publish({ name: STILL_JOINT.name, cmd: 0 });
  });
}

async function soak(
  bench: SpawnedProcess,
  { devices, grasps, episodes }: Parts,
  scratch: string,
): Promise<Row[]> {
  const [url] = await bench.waitFor(/ws:\/\/\S+\/ws/);
  await Promise.all(devices.map((device) => device.untilReadings()));
  await Promise.all(devices.map((device) => device.reconfigure()));
  isBenchReady = true;

  const endMs = performance.now() + 60_000 * minutes;
  const isRunning = (): boolean => bench.child.exitCode === null && bench.child.signalCode === null;
  const repeat = async (step: () => Promise<void>): Promise<void> => {
    while (performance.now() < endMs && isRunning()) await step();
  };
  const resources = new Resources(bench, minutes);
  const foxglove = new FoxgloveVisits();
  const compilers = isBesideCompiler ? [new CompilerLoad(join(scratch, 'compiled'))] : [];
  const rosbridgeRandoms = [101, 102].map(generator);
  const foxgloveRandoms = [103, 104].map(generator);
  await Promise.all([
    repeat(() => resources.sampleOneSecond()),
    repeat(() => grasps.graspOnce()),
    repeat(() => episodes.recordOne()),
    ...devices.map((device) => repeat(() => device.torment())),
    ...rosbridgeRandoms.map((random) => repeat(() => visitByRosbridge(url, random))),
    ...foxgloveRandoms.map((random) => repeat(() => foxglove.visit(url, random))),
    ...compilers.map((compiler) => repeat(() => compiler.buildOnce())),
  ]);

  const hasRunThrough = isRunning();
  const exit = await bench.interrupt();
  const benchRow = {
    what: 'The bench',
    result: `${hasRunThrough ? 'ran through' : 'ended early'}, exit ${exit}`,
    target: { text: 'exit 0 on Ctrl-C', isMet: hasRunThrough && exit === 0 },
  };
  const judged = [...devices, grasps, foxglove, episodes, resources, ...compilers];
  return [benchRow, ...judged.flatMap((part) => part.rows())];
}

async function startParts(observer: RosNode, scratch: string): Promise<Parts> {
  const [padsCable, devices] = await Promise.all([
    startGripperRig(),
    Promise.all(DEVICES.map((device, index) => TormentedDevice.start(device, observer, generator(index)))),
  ]);
  const grasps = new Grasps(observer, padsCable, generator(200));
  const episodes = new Episodes(observer, join(scratch, 'episodes'), generator(300));
  return { devices, grasps, episodes };
}

function startBench({ devices, episodes }: Parts): SpawnedProcess {
  const driverArguments = devices.flatMap((device) => parameters(device.driverParameters));
  const options = ['--web', '0', ...episodes.benchArguments, ...REFLEX_ARGUMENTS, ...driverArguments];
  return startBin('taxelkit', ['run', ...NODES, ...options], { TAXELKIT_BACKEND: 'ros' });
}

const runtime = await Runtime.create({ backend: 'ros' });
const scratch = mkdtempSync(join(tmpdir(), 'taxelkit-soak-'));
let bench: SpawnedProcess | undefined;
let rows: Row[] = [];
try {
  const observer = runtime.createNode('soak');
  const parts = await startParts(observer, scratch);
  bench = startBench(parts);
  streamCommands(observer);
  await runtime.start();
  rows = await soak(bench, parts, scratch);
  const company = isBesideCompiler ? ', beside a compiler' : '';
  console.log(
    `\n${minutes} minutes, seed ${seed}, simulated devices on ROS 2${company}.\n\n${formatTable(rows)}`,
  );
} catch (error) {
  console.error(error);
}
const passes = ({ target }: Row): boolean =>
  target?.isMet !== false || (values.untimed === true && target.isMetButForTime === true);
const hasPassed = rows.length > 0 && rows.every(passes);
if (!hasPassed)
  console.error(`\nThe bench's last words:\n${bench?.stderr.events.slice(-15).join('\n') ?? ''}`);
await Promise.all([killSpawnedProcesses(), runtime.stop()]);
rmSync(scratch, { recursive: true, force: true });
process.exit(hasPassed ? 0 : 1);
