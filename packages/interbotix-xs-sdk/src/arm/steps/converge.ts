import { MODES } from '../../config/modes.js';
import { limitRegistersOf } from '../goal-units.js';
import type { Joint } from '../joint.js';
import type { Context, Obstacle } from './context.js';
import { changeEeprom } from './eeprom.js';
import { deliverStop } from './hold-still.js';
import { endLeftoverEffort } from './leftover-effort.js';
import { restoreRam } from './ram.js';
import { readBack } from './read-back.js';
import { releaseAsAsked } from './release.js';
import { giveTorque } from './torque.js';

/** An obstacle does not end these steps, because the joint must still be stopped and get its torque back. */
async function writeWhatDiffers(joint: Joint, context: Context): Promise<Obstacle | undefined> {
  await releaseAsAsked(joint, context);
  await endLeftoverEffort(joint, context);
  const eepromObstacle = await changeEeprom(joint, context);
  if (joint.state.name === 'rebooting') return undefined;
  await deliverStop(joint, context);
  let ramObstacle = await restoreRam(joint);
  const wasTorquePending = joint.torque === 'pending';
  const torqueObstacle = await giveTorque(joint, context);
  // Some servos take caps only under torque, and torque may have reset them.
  if (wasTorquePending && joint.torque !== 'pending') ramObstacle = await restoreRam(joint);
  return torqueObstacle ?? eepromObstacle ?? ramObstacle;
}

/**
 * One round of work: brings a joint from what is known to what is wanted. Each step does only what still differs, so
 * a round that a lost reply ends anywhere is simply run again.
 */
export async function converge(joint: Joint, context: Context): Promise<Obstacle | undefined> {
  await readBack(joint, context);
  const obstacle = joint.isOnlyWatched ? undefined : await writeWhatDiffers(joint, context);

  if (joint.state.name === 'rebooting') return undefined;
  const missing = joint.missingServo;
  // Its return is a change, which starts the next round.
  if (missing !== undefined) return { reason: `${missing.label} is silent`, retryAtMs: Infinity };
  for (const name of limitRegistersOf(MODES[joint.setting.mode].code)) await joint.master.value(name);
  return obstacle;
}
