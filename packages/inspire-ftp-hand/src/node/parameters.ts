import { trafficLogParameters } from '@taxelkit/device-link/internal';
import {
  fingerForceLimitSchema,
  fingerSpeedSchema,
  handIdSchema,
  simObjectAngleSchema,
} from '@taxelkit/inspire-core/internal';
import { live } from '@taxelkit/ros-runtime';
import { z } from 'zod';
import { MAX_FORCE_LIMIT } from '../hand/command.js';
import { DEFAULT_TCP_PORT } from '../hand/link.js';
import { DEFAULT_BAUD_RATE } from '../hand/settings.js';
import { STATE_FIELDS } from '../hand/state-reader.js';

export const SIDE_NAMES = { r: 'right', l: 'left' } as const;
export const G1_ADDRESSES = { l: '192.168.123.210', r: '192.168.123.211' };
export const DEFAULT_SERIAL_PORT = '/dev/ttyUSB0';

const port = z.int().min(1).max(65535);
const topicSuffix = z.string().default('');

export const ftpParameters = z.object({
  side: z.enum(['r', 'l', 'both']).default('r').describe('Which hand'),
  ip: z
    .string()
    .default('')
    .describe(
      `An address, or sim; if empty, ${G1_ADDRESSES.l} for the left hand and ${G1_ADDRESSES.r} for the right`,
    ),
  port: port.default(DEFAULT_TCP_PORT).describe('Of Modbus TCP'),
  device_id: handIdSchema.default(1).describe('Its ID. With both hands on one bus, the left one is 2'),
  use_serial: z
    .boolean()
    .optional()
    .describe('RS-485 instead of TCP; if unset, true when a serial port is given and no ip'),
  serial_port: z.string().default(DEFAULT_SERIAL_PORT).describe('A path, tcp://host:port, or sim'),
  baudrate: z.int().min(1200).max(4_000_000).default(DEFAULT_BAUD_RATE).describe('Of RS-485'),
  left_ip: z.string().default('').describe('Overrides ip'),
  right_ip: z.string().default('').describe('Overrides ip'),
  left_port: port.optional().describe('Overrides port'),
  right_port: port.optional().describe('Overrides port'),
  left_device_id: handIdSchema.optional().describe('Overrides device_id'),
  right_device_id: handIdSchema.optional().describe('Overrides device_id'),
  left_serial_port: z.string().default('').describe('Overrides serial_port'),
  right_serial_port: z.string().default('').describe('Overrides serial_port'),
  state_groups: z
    .array(z.enum(STATE_FIELDS))
    .default([...STATE_FIELDS])
    .describe('The others are published empty'),
  state_rate: live(
    z
      .number()
      .min(0.1)
      .max(1000)
      .default(50)
      .describe('In Hz; the link may allow less. The hand refreshes at 33 Hz'),
  ),
  touch_rate: live(
    z
      .number()
      .min(0)
      .max(1000)
      .optional()
      .describe('In Hz, 0 for none; if unset, 30 on TCP and none on RS-485'),
  ),
  finger_speed: live(fingerSpeedSchema),
  finger_force_limit: live(fingerForceLimitSchema(MAX_FORCE_LIMIT)),
  max_retries: z
    .int()
    .min(1)
    .max(1_000_000)
    .default(5)
    .describe('Tries at start-up. Later it reconnects for ever'),
  retry_delay: z.number().min(0).max(3600).default(2).describe('Seconds between those tries'),
  unitree_dds: z.boolean().default(true).describe("Offer Unitree's rt/inspire_hand topics"),
  dds_domain: z.int().min(0).max(232).default(0).describe('Of those topics'),
  network: z
    .string()
    .default('')
    .describe('Their interface, such as eth0; if empty, that of CYCLONEDDS_URI, or loopback'),
  topic_suffix: topicSuffix.describe("The hand's name in its topics; if empty, l or r"),
  left_topic_suffix: topicSuffix.describe('Overrides topic_suffix'),
  right_topic_suffix: topicSuffix.describe('Overrides topic_suffix'),
  sim_object_angle: simObjectAngleSchema,
  ...trafficLogParameters,
});

export type FtpParameters = z.output<typeof ftpParameters>;
