import { DEVICES } from '@taxelkit/devices';
import { live } from '@taxelkit/ros-runtime';
import { z } from 'zod';
import {
  DEFAULT_JOINT,
  DEFAULT_MAX_FORCE_NEWTONS,
  DEFAULT_SHEAR_RATIO,
  FORCE_UNITS,
  FTP_TUNING,
  XELA_TUNING,
} from './defaults.js';
import { positionGripper } from './grippers/position.js';

export const GRIPPER_KINDS = [positionGripper, ...DEVICES.flatMap(({ gripper }) => gripper ?? [])];

const MAX_NAMED_PADS = 32;
const MAX_CLOSING_SPEED_PER_SEC = 5;

export const reflexParameters = z.object({
  gripper: z
    .enum(GRIPPER_KINDS.map(({ name }) => name))
    .default(positionGripper.name)
    .describe('The kind of gripper'),
  joint: z
    .string()
    .default('')
    .describe(`Its name in joint_states; if empty, ${DEFAULT_JOINT.name}, or left_finger with interbotix`),
  open_position: z
    .number()
    .optional()
    .describe(
      `The joint's position when the gripper is open; ${DEFAULT_JOINT.open} for ${DEFAULT_JOINT.name}`,
    ),
  closed_position: z
    .number()
    .optional()
    .describe(`The same when it is closed on nothing; ${DEFAULT_JOINT.closed} for ${DEFAULT_JOINT.name}`),
  max_force: live(
    z
      .number()
      .positive()
      .optional()
      .describe(
        `The cap on each pad's normal load, in the pads' unit; if unset, ${DEFAULT_MAX_FORCE_NEWTONS} N. Pads in counts need it`,
      ),
  ),
  min_force: z
    .number()
    .positive()
    .optional()
    .describe(
      `The lightest grip; if unset, ${XELA_TUNING.forces.N.minForce} N, ${XELA_TUNING.forces.counts.minForce} XELA counts or ${FTP_TUNING.forces.counts.minForce} FTP counts`,
    ),
  force_unit: z
    .enum(FORCE_UNITS)
    .optional()
    .describe('The unit of those two; pads of the other unit are refused'),
  pads: z
    .array(z.string().min(1))
    .max(MAX_NAMED_PADS)
    .default([])
    .describe("The gripper's pads, by their names in /touch; if empty, the node chooses"),
  shear_ratio: z
    .number()
    .positive()
    .default(DEFAULT_SHEAR_RATIO)
    .describe(
      "The grip is kept above the shear load divided by this. It must be below the object's friction coefficient",
    ),
  closing_speed: z
    .number()
    .positive()
    .max(MAX_CLOSING_SPEED_PER_SEC)
    .optional()
    .describe(
      `The share of the travel that the fingers close in a second; if unset, ${XELA_TUNING.closingSpeedPerSec}, or ${FTP_TUNING.closingSpeedPerSec} with inspire_ftp`,
    ),
  motor: z
    .string()
    .min(1)
    .default('gripper')
    .describe("With interbotix, the gripper's name in the motor config"),
  side: z.string().min(1).default('r').describe("With inspire_ftp, the hand's name in its topics"),
});

export type ReflexParameters = z.output<typeof reflexParameters>;
