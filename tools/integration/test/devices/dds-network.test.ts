import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { unitreeTopics } from '@taxelkit/inspire-ftp-hand';
import { RH56_UNITREE_TOPICS } from '@taxelkit/rh56-controller';
import { parameters, repositoryRoot, scratchFolder, SpawnedProcess } from '@taxelkit/testing';
import { DOMAIN, LOOPBACK_URI, repeatUntil, startDdsPeer } from '../dds-peer.js';
import { createNetworkPair, INTERFACE, ROBOT_ADDRESS } from '../network-pair.js';

const choosing = (name) => `<General><Interfaces><NetworkInterface name="${name}"/></Interfaces></General>`;
/** Besides its multicast, the laptop asks the robot by address. */
const ASK_THE_ROBOT = `<Discovery><ParticipantIndex>auto</ParticipantIndex><Peers><Peer address="${ROBOT_ADDRESS}"/></Peers></Discovery>`;
const BESIDE_ROS = {
  NODE_OPTIONS: `--import ${join(repositoryRoot, 'tools/integration/peers/cyclone-rmw.js')}`,
  ROS_DOMAIN_ID: String(DOMAIN),
  RMW_IMPLEMENTATION: 'rmw_cyclonedds_cpp',
};
const BEND_PINKY = {
  pos_set: [],
  angle_set: [500, -1, -1, -1, -1, -1],
  force_set: [],
  speed_set: [],
  mode: 1,
};

let robot;
let laptop;
beforeEach(async () => {
  ({ robot, laptop } = await createNetworkPair());
});

function runOn(computer, [executable, ...words], values, env = {}) {
  const command = join(repositoryRoot, 'node_modules/.bin', executable);
  const given = parameters({ dds_domain: DOMAIN, ...values });
  return computer.start(command, [...words, ...given], { TAXELKIT_BACKEND: 'embedded', ...env });
}

async function startHand(topic_suffix, values, env) {
  const driver = runOn(robot, ['inspire_hand_driver'], { ip: 'sim', topic_suffix, ...values }, env);
  await driver.waitFor(/Driving/);
  return driver;
}

const startPeerOn = (computer, CYCLONEDDS_URI) =>
  startDdsPeer((command, commandArguments) => computer.start(command, commandArguments, { CYCLONEDDS_URI }));

async function bendPinky(peer, suffix) {
  const { state, ctrl } = unitreeTopics(suffix);
  const hasBent = peer.listen(state).find(({ angle_act }) => angle_act[0] < 520);
  const write = await peer.createWriter(ctrl);
  await repeatUntil(hasBent, () => write(BEND_PINKY));
}

it('lets another computer move only those hands for which an interface is named', async () => {
  const namesNone = `<General><AllowMulticast>true</AllowMulticast></General>,<Domain id="5">${choosing(INTERFACE)}</Domain>`;
  const closed = {
    by_default: [{}, {}],
    uri_names_none: [{}, { CYCLONEDDS_URI: namesNone }],
    default_beside_ros: [{}, BESIDE_ROS],
    loopback_over_uri: [{ network: 'lo' }, { CYCLONEDDS_URI: choosing(INTERFACE) }],
  };
  const open = {
    by_network: [{ network: INTERFACE }, {}],
    by_uri: [{}, { CYCLONEDDS_URI: `<Domain id="${DOMAIN}">${choosing(INTERFACE)}</Domain>` }],
    network_beside_ros: [{ network: ROBOT_ADDRESS }, BESIDE_ROS],
  };
  const startAll = (hands) =>
    Promise.all(Object.entries(hands).map(([name, how]) => startHand(name, ...how)));
  const [defaultDriver] = await startAll(closed);
  await defaultDriver.waitFor(/on loopback alone.*network:=/);

  // The stranger tries the closed hands from before the open ones start until after they have moved.
  const stranger = startPeerOn(laptop, ASK_THE_ROBOT);
  const closedTopics = Object.keys(closed).map((name) => unitreeTopics(name));
  const leakedStates = closedTopics.map(({ state }) => stranger.listen(state).events);
  const writers = closedTopics.map(({ ctrl }) => stranger.openWriter(ctrl));
  const bendOpenHands = async () => {
    await startAll(open);
    await Promise.all(Object.keys(open).map((name) => bendPinky(stranger, name)));
  };
  await repeatUntil(bendOpenHands(), () => writers.forEach((write) => write(BEND_PINKY)));
  expect(leakedStates.flat()).toEqual([]);

  const neighbour = startPeerOn(robot, LOOPBACK_URI);
  const states = await Promise.all(closedTopics.map(({ state }) => neighbour.listen(state).next()));
  expect(states.map(({ angle_act }) => angle_act[0])).toEqual([1000, 1000, 1000, 1000]);
});

it('lets the examples find a driver on their own computer by default, and none on another', async () => {
  await startHand('near');
  await startHand('far', { network: INTERFACE });
  const watch = (computer, values) => runOn(computer, ['inspire_dds_subscribe'], values);
  const strayMover = runOn(
    laptop,
    ['inspire_dds_publish'],
    { topic_suffix: 'far' },
    { CYCLONEDDS_URI: choosing(INTERFACE) },
  );
  await strayMover.waitFor(/on 127.0.0.1/);
  const farWatcher = watch(laptop, { topic_suffix: 'far', network: INTERFACE });
  await farWatcher.waitFor(/^angles/);

  runOn(robot, ['inspire_dds_publish'], { topic_suffix: 'near' });
  await watch(robot, { topic_suffix: 'near' }).waitFor(/^angles \d{3} /);
  expect(farWatcher.stdout.events.filter((line) => /^angles \d{3} /.test(line))).toEqual([]);
});

it('gives each of two drivers in one process its own interface in one domain', async () => {
  const values = { ip: 'sim', 'rh56_driver:serial_port': 'sim', unitree_dds: true };
  const networks = { 'inspire_hand_driver:network': INTERFACE, 'rh56_driver:network': 'lo' };
  const drivers = runOn(robot, ['taxelkit', 'run', 'inspire_hand_driver', 'rh56_driver'], {
    ...values,
    ...networks,
  });
  await drivers.waitFor(/rh56_driver.*Driving/);
  const stranger = startPeerOn(laptop, ASK_THE_ROBOT);
  const leakedStates = stranger.listen(RH56_UNITREE_TOPICS.state).events;
  await startPeerOn(robot, LOOPBACK_URI).listen(RH56_UNITREE_TOPICS.state).next();
  await bendPinky(stranger, 'r');
  expect(leakedStates).toEqual([]);
  expect(await drivers.interrupt()).toBe(0);
});

it('starts two drivers in one process although the configuration fixes their port', async () => {
  const CYCLONEDDS_URI = `${choosing(INTERFACE)}<Discovery><ParticipantIndex>1</ParticipantIndex></Discovery>`;
  const values = { ip: 'sim', 'rh56_driver:serial_port': 'sim', unitree_dds: true };
  const drivers = runOn(robot, ['taxelkit', 'run', 'inspire_hand_driver', 'rh56_driver'], values, {
    CYCLONEDDS_URI,
  });
  await drivers.waitFor(/rh56_driver.*Driving/);
  expect(await drivers.interrupt()).toBe(0);
});

it('refuses by name a Cyclone DDS that is too old', async () => {
  const home = scratchFolder({ 'old.c': 'int dds_create_domain(void) { return 1; }' });
  const library = join(home, 'lib/libddsc.so.0');
  mkdirSync(join(home, 'lib'));
  await new SpawnedProcess('cc', ['-shared', '-fPIC', '-o', library, join(home, 'old.c')]).succeeded();
  const driver = runOn(robot, ['inspire_hand_driver'], { ip: 'sim' }, { CYCLONEDDS_HOME: home });
  expect(await driver.exited).toBe(1);
  expect(driver.output).toContain(`${library} is Cyclone DDS 0.8 or older`);
});
