import {
  GOAL_LIMITS,
  MAX_MULTI_TURN_STEPS,
  OPERATING_MODES,
  radiansToSteps,
  STEPS_PER_TURN,
  stepsToRadians,
  truncateToRaw,
  type RegisterName,
  type ServoModel,
} from '@taxelkit/dynamixel/internal';
import { GENTLE_PROFILES, MAX_PROFILE, MODES, type Mode } from '../config/modes.js';
import type { Joint } from './joint.js';
import type { Servo } from './servo.js';

/** The register that holds the goal in this `Operating_Mode`. */
export function goalRegisterOf(modeCode: number): RegisterName {
  return Object.values(MODES).find(({ code }) => code === modeCode)?.goal ?? 'Goal_Position';
}

/** Of one raw unit, in the unit of a command. */
function unitOf(model: ServoModel, mode: Mode): number {
  if (mode === 'velocity') return model.radPerSecPerUnit;
  return mode === 'current' ? (model.milliampsPerUnit ?? NaN) : 1;
}

export function toRawGoal(model: ServoModel, mode: Mode, goal: number): number {
  if (MODES[mode].goal === 'Goal_Position') return radiansToSteps(model, goal);
  return truncateToRaw(goal / unitOf(model, mode));
}

export function fromRawGoal(model: ServoModel, mode: Mode, raw: number): number {
  return MODES[mode].goal === 'Goal_Position' ? stepsToRadians(model, raw) : raw * unitOf(model, mode);
}

/** The registers that limit the goal in this `Operating_Mode`. */
export function limitRegistersOf(modeCode: number): RegisterName[] {
  if (modeCode === OPERATING_MODES.position) return ['Min_Position_Limit', 'Max_Position_Limit'];
  const limit = GOAL_LIMITS[goalRegisterOf(modeCode)];
  return limit === undefined ? [] : [limit];
}

/** The raw goals that a servo takes, by its known limits. Where one is unknown, the range holds nothing. */
export function knownGoalRange({ known }: Servo, modeCode: number): { min: number; max: number } {
  const [first, second] = limitRegistersOf(modeCode).map((name) => known.get(name) ?? NaN);
  if (first === undefined) return { min: -MAX_MULTI_TURN_STEPS, max: MAX_MULTI_TURN_STEPS };
  return second === undefined ? { min: -first, max: first } : { min: first, max: second };
}

/** Some arms' sleep poses lie beyond their limits. A goal on the way from a limit to that pose stands for the limit. */
export function asNearAsAllowed({ master, setting, sleepSteps }: Joint, raw: number): number {
  if (MODES[setting.mode].code !== OPERATING_MODES.position || sleepSteps === undefined) return raw;
  const { min, max } = knownGoalRange(master, OPERATING_MODES.position);
  // A pose that has been a 32-bit float may be a step off.
  if (raw < min && raw >= sleepSteps - 1) return min;
  return raw > max && raw <= sleepSteps + 1 ? max : raw;
}

/**
 * For a joint that still has a time profile while its config asks for a top speed: how long this move must take to
 * keep to that speed, and to a gentle one. Undefined for any other joint.
 */
export function stretchedDurationMs(
  { postponed, setting, master }: Joint,
  goalSteps: number,
): number | undefined {
  if (postponed?.profileType !== 'velocity' || setting.profileType !== 'time') return undefined;
  if (MODES[setting.mode].goal !== 'Goal_Position') return undefined;
  const rawSpeed = Math.min(postponed.profileVelocity || Infinity, GENTLE_PROFILES.velocity.profileVelocity);
  const distanceSteps =
    master.lastSteps === undefined ? STEPS_PER_TURN : Math.abs(goalSteps - master.lastSteps);
  const distanceRad = (2 * Math.PI * distanceSteps) / STEPS_PER_TURN;
  const cruiseMs = (1000 * distanceRad) / (rawSpeed * master.model.radPerSecPerUnit);
  return Math.min(MAX_PROFILE, Math.ceil(cruiseMs) + setting.profileAcceleration);
}
