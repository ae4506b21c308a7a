import type { WireTiming } from '@taxelkit/device-link';
import {
  isEeprom,
  MODELS,
  radiansToSteps,
  SimulatedServoBus,
  type ServoOptions,
  type SimulatedServo,
} from '@taxelkit/dynamixel/internal';
import { angleForGap } from '../config/gripper.js';
import type { RobotConfig } from '../config/robot-config.js';

/** Made up. The closed end is off zero, as that of a real rack is, so that calibration has something to find. */
export const RACK_END_STOPS_RAD = [-0.35, 2.6] as const;
/** The fingers' stops lie this far beyond their limits, where the vendor's client lets go. */
const FINGER_OVERTRAVEL_M = 0.0005;
/** Made up: how far a shadow's horn is off its master's. */
const SHADOW_ERROR_STEPS = 9;

function endStopsRad({ grippers, limits }: RobotConfig, motor: string): readonly number[] | undefined {
  const gripper = grippers.get(motor);
  if (gripper?.type !== 'swing_arm') return gripper && RACK_END_STOPS_RAD;
  const { lower = NaN, upper = NaN } = limits.get(gripper.leftFinger) ?? {};
  // The angle 0, at which it starts, must lie between them.
  const closed = angleForGap(gripper, 2 * (lower - FINGER_OVERTRAVEL_M));
  const open = angleForGap(gripper, 2 * (upper + FINGER_OVERTRAVEL_M));
  return [Math.min(0, closed || -Math.PI / 2), Math.max(0, open || Math.PI / 2)];
}

/** A simulated bus with this robot's servos: configured, limp, and in the sleep pose. */
export function simulateServos(config: RobotConfig, timing: Partial<WireTiming> = {}): SimulatedServoBus {
  const servos = [...config.motors].map(([name, { id, registers }]): ServoOptions => {
    const model = MODELS[config.model?.servoModel(id) ?? 'XM430-W350'];
    const [master] = [...config.shadows].find(([, { names }]) => names.includes(name)) ?? [];
    const [low, high] = endStopsRad(config, name)?.map((angle) => radiansToSteps(model, angle)) ?? [];
    return {
      id,
      model,
      eeprom: Object.fromEntries([...registers].filter(([register]) => isEeprom(register))),
      position:
        radiansToSteps(model, config.sleepPositions.get(master ?? name) ?? 0) +
        (master === undefined ? 0 : SHADOW_ERROR_STEPS),
      endStops: [low ?? -Infinity, high ?? Infinity],
    };
  });
  const bus = new SimulatedServoBus(servos, timing);
  const servoOf = (name: string): SimulatedServo | undefined =>
    bus.servos.get(config.motors.get(name)?.id ?? NaN);
  for (const [first, second] of config.sisters)
    Object.assign(servoOf(first) ?? {}, { sister: servoOf(second) });
  for (const [master, { names }] of config.shadows)
    for (const shadow of names.flatMap((name) => servoOf(name) ?? [])) servoOf(master)?.shareBracket(shadow);
  return bus;
}
