import {
  openBuses,
  openTrafficLog,
  trafficLogParameters,
  type Bus,
  type TrafficLog,
} from '@taxelkit/device-link/internal';
import { UsageError } from '@taxelkit/foundation';
import {
  fingerForceLimitSchema,
  fingerSpeedSchema,
  handIdSchema,
  keepLimits,
  RH56_FINGER,
  simObjectAngleSchema,
} from '@taxelkit/inspire-core/internal';
import { defineNode, live, type RosNode } from '@taxelkit/ros-runtime';
import { DdsParticipant } from '@taxelkit/unitree-dds';
import { z } from 'zod';
import { DEFAULT_BAUD_RATE } from '../hand/frames.js';
import { createBus, RH56Hand } from '../hand/rh56-hand.js';
import { offerAdaptiveForce, offerAngleCommands, offerTriggers } from './commands.js';
import { DrivenHand, SIDES } from './driven-hand.js';
import { loadForceCalibration } from './force-calibration.js';
import { loadGestures } from './gestures.js';
import { publishState } from './state-publisher.js';
import { UnitreeService } from './unitree-service.js';

const parameters = z.object({
  serial_port: z.string().default('/dev/ttyUSB0').describe('A path, tcp://host:port, or sim'),
  publish_rate: live(z.number().min(0.1).max(1000).default(50).describe('In Hz; the bus may allow less')),
  finger_speed: live(fingerSpeedSchema),
  finger_force_limit: live(fingerForceLimitSchema(RH56_FINGER.maxForceLimit)),
  hands: z.enum(['both', 'right', 'left']).default('both').describe('Which hands there are'),
  right_hand_id: handIdSchema.default(1).describe('Its ID on the bus'),
  left_hand_id: handIdSchema.default(2).describe('Its ID on the bus; from the factory, 1'),
  right_serial_port: z.string().default('').describe('An adapter of its own; empty for serial_port'),
  left_serial_port: z.string().default('').describe('An adapter of its own; empty for serial_port'),
  baud_rate: z
    .int()
    .min(1200)
    .max(4_000_000)
    .default(DEFAULT_BAUD_RATE)
    .describe('The hands offer 115200, 57600 and 19200'),
  gestures_file: z.string().default('').describe('A YAML file with more gestures'),
  force_calibration_file: z
    .string()
    .default('')
    .describe('A YAML file that turns raw forces into newtons; empty for the one in the package'),
  calibration_wait_sec: z
    .number()
    .min(0)
    .max(120)
    .default(10)
    .describe('How long a hand is left to calibrate'),
  unitree_dds: z.boolean().default(false).describe("Offer Unitree's rt/inspire topics"),
  dds_domain: z.int().min(0).max(232).default(0).describe('Of those topics'),
  network: z
    .string()
    .default('')
    .describe('Their interface, such as eth0; if empty, that of CYCLONEDDS_URI, or loopback'),
  sim_object_angle: simObjectAngleSchema,
  ...trafficLogParameters,
});

function createHands(
  node: RosNode,
  settings: z.output<typeof parameters>,
  trafficLog: TrafficLog | undefined,
): DrivenHand[] {
  const wiring = SIDES.filter((side) => [side, 'both'].includes(settings.hands)).map((side) => ({
    side,
    port: settings[`${side}_serial_port`] || settings.serial_port,
    handId: settings[`${side}_hand_id`],
  }));
  if (new Set(wiring.map(({ port, handId }) => `${port} ${handId}`)).size < wiring.length) {
    throw new UsageError(
      'PARAMETER_INVALID',
      'Both hands have the same port and ID, so a command for one would move the other',
    );
  }
  const baudRate = settings.baud_rate;
  const simulator = {
    handIds: wiring.map(({ handId }) => handId),
    object: { touchAngle: settings.sim_object_angle, stiffness: 1 },
  };
  const buses = new Map<string, Bus>();
  return wiring.map(({ side, port, handId }) => {
    const bus = buses.get(port) ?? createBus(port, { baudRate, logger: node.logger, simulator, trafficLog });
    buses.set(port, bus);
    return new DrivenHand(side, new RH56Hand({ bus, handId, baudRate }), node);
  });
}

export const rh56Node = defineNode({
  name: 'rh56_driver',
  executable: 'rh56_driver',
  packageName: 'rh56_controller',
  summary: 'Drives one or two Inspire RH56 hands',
  parameters,
  async setup(node, settings) {
    const gestures = await loadGestures(settings.gestures_file, node.logger);
    const toNewtons = await loadForceCalibration(settings.force_calibration_file, node.logger);
    const dds = settings.unitree_dds
      ? await DdsParticipant.open({
          domainId: settings.dds_domain,
          network: settings.network,
          logger: node.logger,
        })
      : undefined;
    node.onStop(() => dds?.close());
    const trafficLog = await openTrafficLog(node, settings);
    const buses: Bus[] = [];
    // Added before the hands' own hooks, so that it runs after them.
    node.onStop(() => Promise.all(buses.map((bus) => bus.close())));
    const hands = createHands(node, settings, trafficLog);
    buses.push(...new Set(hands.map(({ hand }) => hand.bus)));
    await openBuses(buses, node.logger);
    for (const { side, hand } of hands) keepLimits(node, `${side} hand`, hand, settings);

    const unitree = dds === undefined ? undefined : new UnitreeService(node, dds, hands);
    publishState(node, hands, settings.publish_rate, toNewtons, () => unitree?.publishState());
    offerAngleCommands(node, hands);
    offerTriggers(node, hands, gestures, 1000 * settings.calibration_wait_sec);
    offerAdaptiveForce(node, hands);
    node.logger.info(
      `Driving the ${hands.map(({ side, hand }) => `${side} hand (ID ${hand.handId} on ${hand.bus.name})`).join(' and the ')}`,
    );
  },
});
