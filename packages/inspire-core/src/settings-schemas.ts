import { z } from 'zod';
import { RAW_OPEN } from './joints/joints.js';

export const MAX_HAND_ID = 254;

export const handIdSchema = z.int().min(1).max(MAX_HAND_ID);

export const simObjectAngleSchema = z
  .int()
  .min(0)
  .max(RAW_OPEN)
  .default(0)
  .describe('With sim, the angle at which the fingers meet an object; 0 for none');

export function requireHandId(handId: number): void {
  if (!handIdSchema.safeParse(handId).success)
    throw new RangeError(`handId must be from 1 to ${MAX_HAND_ID}, not ${handId}`);
}
