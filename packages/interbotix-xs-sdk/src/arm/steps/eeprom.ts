import { TaxelkitError } from '@taxelkit/foundation';
import { MODES, type ModeSetting } from '../../config/modes.js';
import type { Joint } from '../joint.js';
import type { Context, Obstacle } from './context.js';
import { findChanges, findObstacle, logChanges, writeChanges } from './eeprom-writes.js';
import { readPlaces } from './places.js';
import { findHolding, prepareRelease, releaseForChange } from './release.js';
import { calibrateShadow, findFight } from './shadow-calibration.js';
import { giveTorque } from './torque.js';
import { turnOffUnsafeWatchdog } from './watchdog.js';

async function changeWhileLimp(joint: Joint, context: Context): Promise<Obstacle | undefined> {
  joint.misalignment = undefined;
  if (joint.postponed !== undefined) adoptPostponed(joint, joint.postponed, context);
  const changes = await findChanges(joint, true);
  if (changes.length === 0 && !joint.needsAligning) return undefined;
  const obstacle = findObstacle(joint);
  if (obstacle !== undefined) return obstacle;
  const modeChange = changes.find(({ name }) => name === 'Operating_Mode');
  if (modeChange !== undefined) await turnOffUnsafeWatchdog(joint, modeChange.value);
  logChanges(changes, context);
  const failure = await writeChanges(joint, changes);
  if (failure !== undefined) return failure;
  // This strikes off the wishes that are now met.
  await findChanges(joint, true);
  if (!joint.needsAligning || joint.shadowProblem !== undefined) return undefined;
  for (const shadow of joint.shadows) await calibrateShadow(joint.master, shadow, context.logger);
  joint.needsAligning = false;
  return undefined;
}

function adoptPostponed(joint: Joint, setting: ModeSetting, { goals }: Context): void {
  joint.postponed = undefined;
  joint.unmet = undefined;
  goals.stop(joint);
  joint.wantSetting(setting);
}

/** The torque that a master gets back after a release reaches its limp shadow too, which must not then fight it. */
async function findUnfitShadow(joint: Joint, context: Context): Promise<Obstacle | undefined> {
  if (joint.misalignment !== undefined) return { reason: joint.misalignment, retryAtMs: Infinity };
  const hasTorque = joint.servos.map(({ known }) => known.get('Torque_Enable') === 1);
  if (!hasTorque.includes(true) || !hasTorque.includes(false)) return undefined;
  const places = await readPlaces(joint.servos, context);
  const reason = findFight(joint, places);
  return reason === undefined ? undefined : { reason, retryAtMs: Infinity };
}

async function changeInOneRelease(
  joint: Joint,
  holding: readonly Joint[],
  context: Context,
): Promise<Obstacle | undefined> {
  const { setting } = joint;
  const changes = joint.postponed === undefined ? await findChanges(joint, false) : [];
  if (changes.length === 0) return undefined;
  const obstacle = findObstacle(joint) ?? (await findUnfitShadow(joint, context));
  if (obstacle !== undefined) return obstacle;
  if (!holding.includes(joint)) await turnOffUnsafeWatchdog(joint, MODES[setting.mode].code);
  for (const axis of holding) {
    const nextMode = axis === joint ? MODES[setting.mode].code : await axis.master.value('Operating_Mode');
    await prepareRelease(axis, nextMode, context);
  }

  return context.turns.reserve(async () => {
    // A newer call has started another round, which changes the joint once instead of twice.
    if (joint.setting !== setting) throw new TaxelkitError('JOINT_BUSY', `${joint.name} has a newer mode`);
    const names = new Set(changes.map(({ name }) => name));
    const who = holding.map(({ name }) => name).join(' and ');
    context.logger.warn(`Releasing ${who} for a moment, to change ${[...names].join(', ')}`);
    logChanges(changes, context);
    for (const axis of holding) {
      if (axis !== joint) axis.note({ name: 'changed' });
      await releaseForChange(axis, context);
    }
    const failure = await writeChanges(joint, changes);
    for (const axis of holding) await giveTorque(axis, context);
    return failure;
  });
}

/** Writes the mode and the other EEPROM values that differ. Only that releases a joint, and it gets its torque back at once. */
export async function changeEeprom(joint: Joint, context: Context): Promise<Obstacle | undefined> {
  const holding = await findHolding(joint);
  if (holding.length > 0) return changeInOneRelease(joint, holding, context);
  const obstacle = await changeWhileLimp(joint, context);
  // Once this joint has torque, its sister could be changed only by releasing it again.
  const { sister } = joint;
  if (sister !== undefined && joint.torque === 'pending' && sister.state.name === 'due')
    await changeWhileLimp(sister, context);
  return obstacle;
}
