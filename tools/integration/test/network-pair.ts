import { SpawnedProcess } from '@taxelkit/testing';

/** Of a range that is kept for documentation. */
export const ROBOT_ADDRESS = '198.51.100.1';
const LAPTOP_ADDRESS = '198.51.100.2';
/** Each computer's end of the cable. */
export const INTERFACE = 'wire0';

const isRoot = process.getuid() === 0;

/** A network namespace, which lasts as long as the process that holds it. */
async function createComputer(launch, unshareOptions) {
  const holder = launch('unshare', [...unshareOptions, '--net', 'sh', '-c', 'echo ready && exec cat']);
  await holder.waitFor(/ready/);
  const { pid } = holder.child;
  const entry = ['--target', String(pid), '--net', ...(isRoot ? [] : ['--user', '--preserve-credentials'])];
  const start = (command, commandArguments, env = {}) =>
    new SpawnedProcess('nsenter', [...entry, command, ...commandArguments], {
      env: { ...process.env, CYCLONEDDS_URI: '', ...env },
    });
  const ip = (words) => start('ip', words.split(' ')).succeeded();
  await ip('link set lo up');
  return { pid, start, ip };
}

/** Two computers with a cable between them, and no way to any other network. They end with the test's processes. */
export async function createNetworkPair() {
  const launch = (command, commandArguments) => new SpawnedProcess(command, commandArguments);
  const robot = await createComputer(launch, isRoot ? [] : ['--map-root-user']);
  const laptop = await createComputer(robot.start, []);
  await robot.ip(`link add name ${INTERFACE} type veth peer name ${INTERFACE} netns ${laptop.pid}`);
  for (const [computer, address] of [
    [robot, ROBOT_ADDRESS],
    [laptop, LAPTOP_ADDRESS],
  ]) {
    await computer.ip(`address add ${address}/24 dev ${INTERFACE}`);
    await computer.ip(`link set ${INTERFACE} up`);
  }
  return { robot, laptop };
}
