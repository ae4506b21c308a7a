import type { Logger, WarningCounter } from '@taxelkit/foundation/internal';
import { z } from 'zod';
import { JOINT_NAMES } from '../joints/joints.js';
import type { HandKeeper } from './hand-keeper.js';
import type { HandWishes, LimitGroup } from './hand-port.js';

/** A move checks the limits itself. This is for a power dip that no move follows. */
const CHECK_PERIOD_MS = 1000;
const MAX_SPEED = 1000;
const PARAMETER_GROUPS = [
  ['finger_speed', 'speeds'],
  ['finger_force_limit', 'forceLimits'],
] as const;

export const fingerSpeedSchema = z
  .int()
  .min(0)
  .max(MAX_SPEED)
  .optional()
  .describe('Of all six joints, in raw units; if unset, the hand keeps its own');

export function fingerForceLimitSchema(maxForceLimit: number): z.ZodOptional<z.ZodInt> {
  return z
    .int()
    .min(0)
    .max(maxForceLimit)
    .optional()
    .describe('Of all six joints, in g; if unset, the hand keeps its own');
}

export interface LimitParameters {
  finger_speed?: number;
  finger_force_limit?: number;
}

/** As much of a driver's node as the limits need. */
export interface LimitHost {
  readonly logger: Logger;
  readonly warnings: WarningCounter;
  onStart(hook: () => unknown): void;
  createTimer(options: { periodMs: number }, onTick: () => unknown): unknown;
  tune(name: string, tuner: { apply(value: number, arrival: { arrivedMs: number }): void }): void;
}

const forAllJoints = (group: LimitGroup, value: number): HandWishes => ({
  [group]: JOINT_NAMES.map(() => value),
});

/** Makes a node keep one hand's speeds and force limits: those of its parameters, and otherwise those that it finds. */
export function keepLimits(
  node: LimitHost,
  handName: string,
  hand: { readonly keeper: HandKeeper; readonly isCalibrating: boolean },
  parameters: LimitParameters,
): void {
  const { keeper } = hand;
  const firstLimits: HandWishes = {};
  for (const [name, group] of PARAMETER_GROUPS) {
    const value = parameters[name];
    if (value !== undefined) Object.assign(firstLimits, forAllJoints(group, value));
    node.tune(name, {
      apply: (newValue, { arrivedMs }) => keeper.offer(forAllJoints(group, newValue), arrivedMs),
    });
  }
  keeper.keepLimits(firstLimits, {
    onFound: (speeds, forceLimits) =>
      node.logger.info(
        `The ${handName} keeps the speeds ${speeds.join(' ')} and the force limits ${forceLimits.join(' ')}`,
      ),
    onLost: () =>
      node.warnings.warn(
        `limits of the ${handName}`,
        `The ${handName} has lost its speeds or force limits, as after a power dip. It gets them back before it moves`,
      ),
  });
  // A hand that is missing now is read when it answers, before its first move.
  node.onStart(() =>
    keeper.deliver({}).then(
      () => keeper.checkLimits(),
      () => undefined,
    ),
  );
  node.createTimer({ periodMs: CHECK_PERIOD_MS }, () =>
    hand.isCalibrating ? undefined : keeper.checkLimits(),
  );
}
