import type { Bus } from '@taxelkit/device-link';
import { describeHardwareError, isEeprom } from '@taxelkit/dynamixel/internal';
import type { Health } from '@taxelkit/ros-runtime';
import type { GoalSender } from './goal-sender.js';
import type { Joint } from './joint.js';

/** What is wrong with the servos themselves. */
function faultsOf(joint: Joint): string[] {
  const { name, servos, torque, torqueRefusal, shadowProblem } = joint;
  const misfit = torqueRefusal === undefined ? shadowProblem : `${name} stays limp: ${torqueRefusal}`;
  const isHeld = torque !== 'pending' && servos.some(({ lastSeen }) => lastSeen.hasTorque);
  const faults = servos.flatMap(({ label, isMissing, lastSeen }) => {
    if (isMissing) return [`${label}: silent`];
    if (lastSeen.hardwareError !== 0) return [`${label}: ${describeHardwareError(lastSeen.hardwareError)}`];
    return isHeld && !lastSeen.hasTorque ? [`${label}: limp, so the rest of its joint bears the load`] : [];
  });
  return misfit === undefined ? faults : [...faults, misfit];
}

/** What is wanted of a joint and not confirmed, in words. Empty if it is only being read again. */
export function describeAwaited(joint: Joint, goals: GoalSender): string[] {
  const { setting, torque, answeringServos } = joint;
  const awaited: string[] = [];
  if (answeringServos.some((servo) => !joint.isKnownInMode(servo)))
    awaited.push(`${setting.mode} mode with a ${setting.profileType} profile`);
  if (goals.awaitsStop(joint)) awaited.push('a stop');
  if (torque === 'pending') awaited.push('torque');
  if (torque === 'off' && joint.servos.some(({ lastSeen }) => lastSeen.hasTorque))
    awaited.push('its release');
  return awaited;
}

/** What the configs ask of a joint that the driver will not release by itself. */
export function describePostponed({ name, postponed, unmet, servos, axes }: Joint): string[] {
  const isHolding = axes.some((axis) => axis.servos.some(({ lastSeen }) => lastSeen.hasTorque));
  const registers = new Set(servos.flatMap(({ wanted }) => [...wanted.keys()].filter(isEeprom)));
  const sentences: string[] = [];
  if (postponed !== undefined) {
    const meanwhile = unmet === undefined ? 'moves gently' : 'ignores commands';
    sentences.push(
      `${name} awaits ${postponed.mode} mode with a ${postponed.profileType} profile, and ${meanwhile} until it is released or set_operating_modes is called`,
    );
  }
  if (isHolding && registers.size > 0)
    sentences.push(`${name} awaits its ${[...registers].join(', ')} until it is released`);
  return sentences;
}

/** How the joint differs from what a user asked for. */
function differencesOf(joint: Joint, goals: GoalSender): string[] {
  const { name, state, unmet, torque, servos } = joint;
  const differences: string[] = [];
  if (unmet !== undefined && joint.postponed === undefined)
    differences.push(`${unmet.lack}, so it holds still until another mode is set`);
  differences.push(...describePostponed(joint));
  if (joint.keptEffortAtSteps !== undefined && torque === 'on')
    differences.push(
      `${name} keeps the effort that it was found with, which may bear a load, while it stands still`,
    );
  const isAllLimp = servos.every(({ lastSeen }) => !lastSeen.hasTorque && lastSeen.hardwareError === 0);
  if (torque === 'lost' && isAllLimp && joint.torqueRefusal === undefined)
    differences.push(`${name} has lost its torque, and awaits torque_enable`);
  if (state.name === 'ready') return differences;
  if (state.name === 'rebooting') return [...differences, `${name} is rebooting`];

  const awaited = describeAwaited(joint, goals).join(' and ');
  if (joint.missingServo !== undefined)
    return awaited ? [...differences, `${name} awaits ${awaited}`] : differences;
  const obstacle = state.name === 'stuck' ? `: ${state.obstacle}` : '';
  return [...differences, `${name} awaits ${awaited || 'the confirmation of its settings'}${obstacle}`];
}

/** Under the joint's name is a summary for people. The other keys are for programs, such as the viewer. */
function valuesOf(joint: Joint): Health['values'] {
  const { name } = joint;
  const { mode } = joint.unmet ?? joint.setting;
  const { hasTorque } = joint.master.lastSeen;
  const faults = faultsOf(joint);
  return {
    [name]: [mode, hasTorque ? 'torque on' : 'torque off', ...faults].join('; '),
    [`${name}.mode`]: mode,
    [`${name}.torque`]: hasTorque,
    ...(faults.length > 0 && { [`${name}.faults`]: faults.join(', ') }),
  };
}

/** "Ready" only if every joint is known to be as wanted. */
export function armHealth(joints: readonly Joint[], goals: GoalSender, link: Bus): Health {
  const values = Object.fromEntries(joints.flatMap((joint) => Object.entries(valuesOf(joint))));
  const errors = link.downReason === undefined ? joints.flatMap(faultsOf) : [link.downReason];
  const warnings = joints.flatMap((joint) => differencesOf(joint, goals));
  if (link.sharingProblem !== undefined) warnings.push(link.sharingProblem);

  const isAnyStuck = joints.some(({ state }) => state.name === 'stuck');
  const levelOfWarnings = warnings.length > 0 ? 'warn' : 'ok';
  return {
    hardwareId: link.name,
    values: { ...values, commands_dropped: goals.droppedCount, ...link.healthValues },
    level: errors.length > 0 || isAnyStuck ? 'error' : levelOfWarnings,
    message: [...errors, ...warnings].join('; ') || 'Ready',
  };
}
