import { DRIVE_BITS, EEPROM_END, REGISTERS, type DynamixelBus, type RegisterName } from '@taxelkit/dynamixel';
import type { Logger } from '@taxelkit/foundation';
import { MODE_NAMES, MODES, type ModeSetting } from '../config/modes.js';
import type { RobotConfig } from '../config/robot-config.js';
import { findServos } from './find-servos.js';
import { ServoJoint, type RegisterValues } from './servo-joint.js';
import type { Servo } from './servo.js';

export const WATCHDOG_UNIT_MS = 20;

interface StartOptions {
  loadsConfigs: boolean;
  watchdogMs: number;
  logger: Logger;
}

/** For a joint that the mode config does not reach, the motor config may name the mode. */
function settingInFile(present: ModeSetting, eeprom: RegisterValues): ModeSetting {
  const drive = eeprom.get('Drive_Mode');
  return {
    ...present,
    mode: MODE_NAMES.find((mode) => MODES[mode].code === eeprom.get('Operating_Mode')) ?? present.mode,
    profileType:
      drive === undefined ? present.profileType : drive & DRIVE_BITS.timeProfile ? 'time' : 'velocity',
  };
}

/** Finds the servos and applies both configs. A servo that is already as they ask keeps its torque. */
export async function startJoints(
  bus: DynamixelBus,
  config: RobotConfig,
  { loadsConfigs, watchdogMs, logger }: StartOptions,
): Promise<ServoJoint[]> {
  const servos = await findServos(bus, config.motors, logger);
  const shadowsOf = (name: string): Servo[] =>
    config.shadows.get(name)?.names.flatMap((shadow) => servos.get(shadow) ?? []) ?? [];
  const shadows = config.jointOrder.flatMap(shadowsOf);
  const joints = [...servos.values()]
    .filter((servo) => !shadows.includes(servo))
    .map(
      (servo) =>
        new ServoJoint(servo, shadowsOf(servo.name), Math.ceil(watchdogMs / WATCHDOG_UNIT_MS), logger),
    );
  const valuesOf = ({ name }: Servo, isEeprom: boolean): [RegisterName, number][] =>
    [...((loadsConfigs ? config.motors.get(name)?.registers : undefined) ?? [])].filter(
      ([register]) => REGISTERS[register].address < EEPROM_END === isEeprom,
    );

  // All that can be refused is checked before anything is changed.
  for (const joint of joints) {
    joint.sister = joints.find(({ master }) => master.name === config.sisters.get(joint.master.name));
    await joint.adopt();
    joint.requireMode(config.modes.motors.get(joint.master.name) ?? joint.setting);
    for (const servo of joint.servos)
      for (const [name] of [...valuesOf(servo, true), ...valuesOf(servo, false)]) servo.requireRegister(name);
  }
  for (const joint of joints) {
    const { name } = joint.master;
    const [start, calibratesShadows] = [config.modes.motors.get(name), config.shadows.get(name)?.calibrate];
    const eepromOf = (servo: Servo): RegisterValues =>
      new Map(
        valuesOf(servo, true).filter(
          ([register]) =>
            register !== 'Homing_Offset' || servo === joint.master || calibratesShadows !== true,
        ),
      );
    joint.needsRestoring = true;
    await joint.configure(start ?? settingInFile(joint.setting, eepromOf(joint.master)), {
      wantsTorque: start?.hasTorque,
      eepromOf,
      calibratesShadows,
    });
    for (const servo of joint.servos) {
      // The mode config decides torque and profile, and nothing here may move the arm.
      for (const [register, value] of valuesOf(servo, false))
        if (
          !/^(Torque_Enable|Goal_(Position|Velocity))$/.test(register) &&
          !(start && register.startsWith('Profile_'))
        )
          await joint.writeRegister(register, value, servo);
    }
  }
  return joints;
}
