import type { RobotConfig } from './robot-config.js';

/** The same robot with no modes to set and no shadows to align. Both would write EEPROM, and modes turn torque on. */
export function asFound(config: RobotConfig): RobotConfig {
  const shadows = [...config.shadows].map(
    ([master, entry]) => [master, { ...entry, calibrate: false }] as const,
  );
  return {
    ...config,
    shadows: new Map(shadows),
    modes: { ...config.modes, groups: new Map(), motors: new Map() },
  };
}
