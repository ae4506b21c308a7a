import { OPERATING_MODES } from '@taxelkit/dynamixel/internal';

/** What a command in each mode is, and which field of a trajectory's point holds it. */
export const MODES = {
  position: { code: OPERATING_MODES.position, goal: 'Goal_Position', field: 'positions' },
  linear_position: { code: OPERATING_MODES.position, goal: 'Goal_Position', field: 'positions' },
  ext_position: { code: OPERATING_MODES.extendedPosition, goal: 'Goal_Position', field: 'positions' },
  current_based_position: {
    code: OPERATING_MODES.currentBasedPosition,
    goal: 'Goal_Position',
    field: 'positions',
  },
  velocity: { code: OPERATING_MODES.velocity, goal: 'Goal_Velocity', field: 'velocities' },
  current: { code: OPERATING_MODES.current, goal: 'Goal_Current', field: 'effort' },
  pwm: { code: OPERATING_MODES.pwm, goal: 'Goal_PWM', field: 'effort' },
} as const;

export type Mode = keyof typeof MODES;
export const MODE_NAMES = Object.keys(MODES) as Mode[];
export const PROFILE_TYPES = ['velocity', 'time'] as const;
export const MAX_PROFILE = 32_767;

export interface ModeSetting {
  mode: Mode;
  profileType: (typeof PROFILE_TYPES)[number];
  /** Raw, or milliseconds in a time profile. 0 is unlimited. */
  profileVelocity: number;
  profileAcceleration: number;
}

/** For a joint whose profile nobody has chosen: about 0.5 rad/s, or the 2 s of the stock mode config. */
export const GENTLE_PROFILES = {
  velocity: { profileVelocity: 20, profileAcceleration: 0 },
  time: { profileVelocity: 2000, profileAcceleration: 300 },
} as const;

export const DEFAULT_SETTING: ModeSetting = {
  mode: 'position',
  profileType: 'velocity',
  profileVelocity: 0,
  profileAcceleration: 0,
};
