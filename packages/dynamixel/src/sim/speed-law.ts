import { OPERATING_MODES } from '../models.js';
import { RAMP_MS_PER_RATIO, STEPS_PER_MS_PER_UNIT } from './profile.js';
import type { ServoRegisters } from './servo-registers.js';

/** About an XM430-W350's 46 rpm without load, in steps a millisecond. */
export const TOP_SPEED = 200 * STEPS_PER_MS_PER_UNIT;
export const FULL_PWM = 885;
/** Made up: the current at which the motor reaches its top speed. */
export const FULL_CURRENT = 300;

/** The speed that a servo asks of its motor at a time, in steps a millisecond. */
export type SpeedLaw = (atMs: number) => number;

/** What a servo does once its watchdog has tripped. Where that is unconfirmed, it goes free, which is the worst. */
export function tripOutcome(registers: ServoRegisters): 'brakes' | 'goes free' | 'runs away' {
  const mode = registers.get('Operating_Mode');
  if (mode === OPERATING_MODES.position || mode === OPERATING_MODES.velocity) return 'brakes';
  if (mode !== OPERATING_MODES.extendedPosition) return 'goes free';
  return registers.get('Homing_Offset') === 0 ? 'brakes' : 'runs away';
}

export function effortLaw(registers: ServoRegisters): SpeedLaw {
  const isPwm = registers.get('Operating_Mode') === OPERATING_MODES.pwm;
  const share = isPwm ? registers.get('Goal_PWM') / FULL_PWM : registers.get('Goal_Current') / FULL_CURRENT;
  return () => share * TOP_SPEED;
}

export function velocityLaw(
  registers: ServoRegisters,
  {
    hasTimeProfile,
    stepMs,
    presentSpeed,
  }: { hasTimeProfile: boolean; stepMs: number; presentSpeed: () => number },
): SpeedLaw {
  const goal = registers.get('Goal_Velocity') * STEPS_PER_MS_PER_UNIT;
  const acceleration = registers.get('Profile_Acceleration');
  if (acceleration === 0) return () => goal;
  const changePerMs = hasTimeProfile
    ? Math.max(Math.abs(goal), TOP_SPEED / 2) / acceleration
    : (acceleration * STEPS_PER_MS_PER_UNIT) / RAMP_MS_PER_RATIO;
  const maxChange = changePerMs * stepMs;
  return () => Math.min(presentSpeed() + maxChange, Math.max(presentSpeed() - maxChange, goal));
}
