import { Bus, linkTarget, openTrafficLog, trafficLogParameters } from '@taxelkit/device-link/internal';
import {
  DEFAULT_BAUD_RATE,
  DynamixelBus,
  latencyWarning,
  WATCHDOG_UNIT_MS,
} from '@taxelkit/dynamixel/internal';
import { silentLogger, type Logger } from '@taxelkit/foundation/internal';
import { defineNode, live } from '@taxelkit/ros-runtime';
import { z } from 'zod';
import { ServoArm } from '../arm/servo-arm.js';
import { SimpleArm } from '../arm/simple-arm.js';
import { simulateServos } from '../arm/simulate-servos.js';
import { planJoints } from '../arm/start/plan-joints.js';
import { ARM_MODEL_NAMES } from '../config/arm-models.js';
import { asFound } from '../config/as-found.js';
import { MAX_UPDATE_RATE_HZ } from '../config/motor-config.js';
import { loadRobotConfig } from '../config/robot-config.js';
import { serveArm } from './serve-arm.js';

/** Above the longest pause in our own traffic. */
const MIN_WATCHDOG_MS = 200;
/** A joint stops within a second of a crash, and a busy computer hardly trips it. */
const DEFAULT_WATCHDOG_MS = 800;
const LOG_LEVELS = ['DEBUG', 'INFO', 'WARN', 'ERROR', 'FATAL'] as const;

export const robotParameters = {
  robot_model: z
    .enum(ARM_MODEL_NAMES)
    .optional()
    .describe('Stands in for the files and the URDF that are not given'),
  motor_configs: z.string().default('').describe('The path of the motor config'),
};

const sharedParameters = {
  ...robotParameters,
  mode_configs: z
    .string()
    .default('')
    .describe("The path of the mode config; if empty, robot_model's stock one"),
  robot_description: z.string().default('').describe('The text of the URDF, for the joint limits'),
  load_configs: z
    .boolean()
    .default(false)
    .describe("Overwrite the servos' registers with the motor config's. The simulator ignores it"),
  xs_driver_logging_level: z
    .enum(LOG_LEVELS)
    .default('INFO')
    .describe('Hides what is below it; --log-level does too'),
};

function atLevel(logger: Logger, level: (typeof LOG_LEVELS)[number]): Logger {
  const from = (least: (typeof LOG_LEVELS)[number]): Logger =>
    LOG_LEVELS.indexOf(least) >= LOG_LEVELS.indexOf(level) ? logger : silentLogger;
  return {
    debug: (text) => from('DEBUG').debug(text),
    info: (text) => from('INFO').info(text),
    warn: (text) => from('WARN').warn(text),
    error: (text) => from('ERROR').error(text),
  };
}

export const xsSdkNode = defineNode({
  name: 'xs_sdk',
  executable: 'xs_sdk',
  packageName: 'interbotix_xs_sdk',
  summary: 'Drives an Interbotix X-Series arm',
  parameters: z.object({
    ...sharedParameters,
    port: z
      .string()
      .default('')
      .describe("A path, tcp://host:port, or sim; if empty, the files', or /dev/ttyDXL"),
    update_rate: live(
      z
        .number()
        .min(0)
        .max(MAX_UPDATE_RATE_HZ)
        .optional()
        .describe("Of the joint states, in Hz; if unset, the motor config's, or 100"),
    ),
    bus_watchdog_ms: z
      .int()
      .min(0)
      .max(127 * WATCHDOG_UNIT_MS)
      .refine((value) => value === 0 || value >= MIN_WATCHDOG_MS, `0, or ${MIN_WATCHDOG_MS} or more`)
      .default(DEFAULT_WATCHDOG_MS)
      .describe(
        `Joints in velocity or position mode brake this long after a crash; 0 for never, or at least ${MIN_WATCHDOG_MS}`,
      ),
    start_as_found: z
      .boolean()
      .default(false)
      .describe('For a first look: write nothing to a joint until it is commanded'),
    ignore_arm_mismatch: z
      .boolean()
      .default(false)
      .describe('Start although the bus looks like another arm, or its firmware is too old'),
    ...trafficLogParameters,
  }),
  async setup(node, given) {
    const logger = atLevel(node.logger, given.xs_driver_logging_level);
    const loaded = await loadRobotConfig(given, logger);
    const config = {
      ...(given.start_as_found ? asFound(loaded) : loaded),
      port: given.port || loaded.port,
      updateRateHz: given.update_rate ?? loaded.updateRateHz,
    };
    const target = linkTarget(config.port, {
      baudRate: DEFAULT_BAUD_RATE,
      simulate: () => simulateServos(config, { isExact: true }),
      busyAdvice: 'Is another xs_sdk, or DYNAMIXEL Wizard, running?',
      lowersLatency: true,
    });
    const trafficLog = await openTrafficLog(node, given);
    const linkFacts = { device: `${given.robot_model ?? 'Interbotix'} arm`, baudRate: DEFAULT_BAUD_RATE };
    const link = new Bus(trafficLog?.watch(target, linkFacts) ?? target, logger);
    const bus = new DynamixelBus(link);
    const options = {
      loadsConfigs: given.load_configs && !given.start_as_found,
      onlyWatches: given.start_as_found,
      hasOwnModes: given.mode_configs !== '',
      watchdogMs: given.bus_watchdog_ms,
      needsWatchdog: node.givenParameters.has('bus_watchdog_ms'),
      ignoresMismatch: given.ignore_arm_mismatch,
      logger,
    };
    node.onStop(() => link.close());
    await link.open();
    const joints = await planJoints(bus, config, options);
    // Until here it has only read. From here on, stopping must finish what was begun.
    node.stopSignal.throwIfAborted();
    const arm = new ServoArm(bus, joints, config.jointOrder, logger);
    node.onStop(() => arm.stop());
    await arm.whenStarted();
    const warnOfLatency = (rateHz: number): void => {
      const warning = latencyWarning(config.port, rateHz);
      if (warning !== undefined) logger.warn(warning);
    };
    warnOfLatency(config.updateRateHz);
    serveArm(node, config, arm, logger);
    node.tune('update_rate', { apply: warnOfLatency });
  },
});

export const xsSdkSimNode = defineNode({
  name: 'xs_sdk_sim',
  executable: 'xs_sdk_sim',
  packageName: 'interbotix_xs_sdk',
  summary: 'Stands in for xs_sdk, with an arm that goes where it is told',
  parameters: z.object({
    ...sharedParameters,
    update_rate: live(
      z.number().min(0.1).max(MAX_UPDATE_RATE_HZ).default(20).describe('Of the joint states, in Hz'),
    ),
  }),
  async setup(node, given) {
    const logger = atLevel(node.logger, given.xs_driver_logging_level);
    const config = {
      ...(await loadRobotConfig(given, logger)),
      updateRateHz: given.update_rate,
      publishesStates: true,
    };
    serveArm(node, config, new SimpleArm(config, logger), logger);
  },
});
