import { openTrafficLog, patiently } from '@taxelkit/device-link/internal';
import type { Bus, TrafficLog } from '@taxelkit/device-link/internal';
import { describeError, hasCode, sleep, TaxelkitError } from '@taxelkit/foundation/internal';
import { defineNode, type RosNode } from '@taxelkit/ros-runtime';
import { DdsParticipant } from '@taxelkit/unitree-dds';
import { FtpHand } from '../hand/ftp-hand.js';
import { createFtpBus } from '../hand/link.js';
import { driveHand, type WiredHand } from './drive-hand.js';
import { ftpParameters, SIDE_NAMES, type FtpParameters } from './parameters.js';
import { requireOwnTopics, topicNames } from './topic-names.js';
import { planWiring, type Wiring } from './wiring.js';

function createHands(
  node: RosNode,
  wiring: readonly Wiring[],
  given: FtpParameters,
  trafficLog: TrafficLog | undefined,
): WiredHand[] {
  const buses = new Map<string, Bus>();
  node.onStop(() => Promise.all([...buses.values()].map((bus) => bus.close())));
  return wiring.map((wired) => {
    const { busKey, link, handId } = wired;
    const handIds = wiring.filter((other) => other.busKey === busKey).map((other) => other.handId);
    const bus =
      buses.get(busKey) ??
      createFtpBus(link, {
        logger: node.logger,
        trafficLog,
        simulator: { handIds, object: { touchAngle: given.sim_object_angle, stiffness: 1 } },
      });
    buses.set(busKey, bus);
    return { ...wired, hand: new FtpHand(bus, link, { handId, stateFields: given.state_groups }) };
  });
}

const pingPatiently = (hand: FtpHand): Promise<void> => patiently(() => hand.ping());

/** One hand that answers is enough, because the other may still come. */
async function awaitAnyHand(
  node: RosNode,
  hands: readonly FtpHand[],
  { max_retries, retry_delay }: FtpParameters,
): Promise<void> {
  // A bus that does not open keeps trying, and gives its reason to each request.
  await Promise.allSettled([...new Set(hands.map(({ bus }) => bus))].map((bus) => bus.open()));
  for (let attempt = 1; !node.stopSignal.aborted; attempt++) {
    const problem = await Promise.any(hands.map(pingPatiently)).then(
      () => undefined,
      (error: unknown) => [...new Set((error as AggregateError).errors.map(describeError))].join('; '),
    );
    if (problem === undefined) return;
    if (attempt >= max_retries)
      throw new TaxelkitError('HAND_MISSING', `No hand answered in ${max_retries} tries. ${problem}`);
    node.logger.warn(`${problem}. That was try ${attempt} of ${max_retries}.`);
    await sleep(1000 * retry_delay, node.stopSignal);
  }
}

/** Topics that are only on by default give way to ROS, where the two cannot share a domain. */
async function openDds(
  node: RosNode,
  domainId: number,
  network: string,
): Promise<DdsParticipant | undefined> {
  try {
    return await DdsParticipant.open({ domainId, network, logger: node.logger });
  } catch (error) {
    const isAskedFor = node.givenParameters.has('unitree_dds') || network !== '';
    if (isAskedFor || !hasCode(error, 'DDS_DOMAIN_SHARED')) throw error;
    node.logger.warn(`Going on without Unitree's DDS topics. ${describeError(error)}`);
    return undefined;
  }
}

export const ftpHandNode = defineNode({
  name: 'inspire_hand_driver',
  executable: 'inspire_hand_driver',
  packageName: 'inspire_ftp_hand',
  summary: "Drives one or two Inspire FTP tactile hands, for ROS and for Unitree's DDS",
  parameters: ftpParameters,
  async setup(node, given): Promise<{ commandCount(): number }> {
    const wiring = planWiring(given, node.givenParameters);
    requireOwnTopics(given);
    if (!given.state_groups.includes('angle_act'))
      node.logger.warn('state_groups lacks angle_act, so no state is published');
    const dds = given.unitree_dds ? await openDds(node, given.dds_domain, given.network) : undefined;
    node.onStop(() => dds?.close());
    const trafficLog = await openTrafficLog(node, given);
    const wiredHands = createHands(node, wiring, given, trafficLog);
    const hands = wiredHands.map(({ hand }) => hand);
    await awaitAnyHand(node, hands, given);
    const streams = wiredHands.map((wired) => {
      node.logger.info(
        `Driving the ${SIDE_NAMES[wired.side]} hand (ID ${wired.handId} on ${wired.hand.bus.name}) as ${topicNames(wired.side, given).rosBase}`,
      );
      return driveHand(
        node,
        wired,
        hands.filter((other) => other !== wired.hand && other.bus === wired.hand.bus),
        given,
        dds,
      );
    });
    return { commandCount: () => streams.reduce((sum, { counts }) => sum + counts.commands, 0) };
  },
});
