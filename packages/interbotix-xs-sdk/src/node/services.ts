import { isRegisterName, REGISTERS, type RegisterName } from '@taxelkit/dynamixel/internal';
import {
  describeError,
  didYouMean,
  hasCode,
  isLate,
  lateCommandError,
  type Logger,
} from '@taxelkit/foundation/internal';
import {
  MotorGains,
  OperatingModes,
  Reboot,
  RegisterValues,
  RobotInfo,
  TorqueEnable,
  type OperatingModesRequest,
} from '@taxelkit/interbotix-xs-msgs';
import type { MessageInit, ServiceType } from '@taxelkit/ros-interfaces';
import type { Arrival, RosNode } from '@taxelkit/ros-runtime';
import { GripperCalib } from '@taxelkit/taxelkit-msgs';
import { MAX_PROFILE, MODE_NAMES, MODES, PROFILE_TYPES, type ModeSetting } from '../config/modes.js';
import { robotInfo } from './robot-info.js';
import { quoted, refuse, type Robot, type Target } from './robot.js';

const MAX_GAIN = 16_383;
const GAIN_REGISTERS = {
  kp_pos: 'Position_P_Gain',
  ki_pos: 'Position_I_Gain',
  kd_pos: 'Position_D_Gain',
  k1: 'Feedforward_1st_Gain',
  k2: 'Feedforward_2nd_Gain',
  kp_vel: 'Velocity_P_Gain',
  ki_vel: 'Velocity_I_Gain',
} as const;

interface Addressed {
  cmd_type: string;
  name: string;
}

type Handler<Request, Response> = (
  target: Target,
  request: Request,
  cameLate: boolean,
) => Promise<MessageInit<Response> | undefined> | MessageInit<Response>;

const inRange = (field: string, value: number, max: number): number =>
  value >= 0 && value <= max ? value : refuse(`${field} cannot be ${value}: it takes 0 to ${max}`);

const registerNamed = (name: string): RegisterName =>
  isRegisterName(name)
    ? name
    : refuse(`There is no register ${quoted(name)}.${didYouMean(name.slice(0, 80), Object.keys(REGISTERS))}`);

/** As in the original, a profile type that is left out stays as it is. */
function toSetting(
  { mode, profile_type, profile_velocity, profile_acceleration }: OperatingModesRequest,
  present: ModeSetting,
): ModeSetting {
  return {
    mode:
      MODE_NAMES.find((name) => name === mode) ??
      refuse(`mode cannot be ${quoted(mode)}: it takes ${MODE_NAMES.join(', ')}`),
    profileType:
      PROFILE_TYPES.find((name) => name === profile_type) ??
      (profile_type === ''
        ? present.profileType
        : refuse(`profile_type cannot be ${quoted(profile_type)}: it takes velocity or time`)),
    profileVelocity: inRange('profile_velocity', profile_velocity, MAX_PROFILE),
    profileAcceleration: inRange('profile_acceleration', profile_acceleration, MAX_PROFILE),
  };
}

/** A call for a shadow acts on its whole joint. */
function withMasters({ config }: Robot, motors: readonly string[]): string[] {
  const shadowed = [...config.shadows].filter(([, { names }]) => names.some((name) => motors.includes(name)));
  return [...motors, ...shadowed.map(([master]) => master)];
}

/** True for a write that can move or release a joint. A speed or effort of 0 is a stop. */
function movesJoint({ arm }: Robot, { motors }: Target, register: string, value: number): boolean {
  if (register === 'Torque_Enable' || register.endsWith('_Gain')) return true;
  const isGoal = motors.some((motor) => register === MODES[arm.settingOf(motor).mode].goal);
  return isGoal && (value !== 0 || register === 'Goal_Position');
}

export function offerServices(node: RosNode, robot: Robot, logger: Logger): void {
  const { arm, owners } = robot;
  /** No response has room for a failure, and clients wait for ever without one. So it is logged, and the response is empty. */
  const answering =
    <Request extends Addressed, Response>(
      type: ServiceType<Request, Response>,
      service: string,
      handle: Handler<Request, Response>,
    ) =>
    async (request: Request, { arrivedMs }: Arrival): Promise<MessageInit<Response>> => {
      const empty = type.response.defaults() as MessageInit<Response>;
      try {
        return (
          (await handle(robot.resolve(request.cmd_type, request.name), request, isLate(arrivedMs))) ?? empty
        );
      } catch (error) {
        // The runtime reports this one, and tells a client of the gateway.
        if (hasCode(error, 'COMMAND_EXPIRED')) throw error;
        logger.error(`${service}: ${describeError(error)}`);
        return empty;
      }
    };
  const offer = <Request extends Addressed, Response>(
    type: ServiceType<Request, Response>,
    service: string,
    handle: Handler<Request, Response>,
    options?: { judgesAge: boolean },
  ): unknown => node.createCommandService(type, service, answering(type, service, handle), options);
  const offerReading: typeof offer = (type, service, handle) =>
    node.createService(type, service, answering(type, service, handle));
  const done = (): undefined => undefined;
  const interrupt = (reason: string, { motors }: Target): void => {
    if (!arm.isSimple) owners.interrupt(reason, withMasters(robot, motors));
  };

  offer(
    OperatingModes,
    'set_operating_modes',
    (target, request, cameLate) => {
      const setting = toSetting(request, arm.settingOf(target.motors[0] ?? ''));
      owners.interrupt('its mode changes', withMasters(robot, target.motors));
      if (!cameLate) return robot.setMode(target, setting).then(done);
      arm.missMode(target.motors, setting);
      throw lateCommandError();
    },
    { judgesAge: true },
  );
  offer(TorqueEnable, 'torque_enable', (target, { enable }) => {
    if (!enable) interrupt('torque goes off', target);
    return arm.setTorque(target.motors, enable).then(done);
  });
  offer(Reboot, 'reboot_motors', (target, { enable, smart_reboot }) => {
    interrupt('its motors reboot', target);
    return arm
      .reboot(target.motors, { enables: enable, onlyFaulted: smart_reboot && target.isGroup })
      .then(done);
  });
  offer(MotorGains, 'set_motor_pid_gains', ({ motors }, request) => {
    const gains = Object.entries(GAIN_REGISTERS).map(
      ([field, register]) =>
        [register, inRange(field, request[field as keyof typeof GAIN_REGISTERS], MAX_GAIN)] as const,
    );
    return arm.writeRegisters(motors, new Map(gains)).then(done);
  });
  offer(
    RegisterValues,
    'set_motor_registers',
    (target, { reg, value }, cameLate) => {
      // A late profile or cap is still written, because the moves after it rely on it.
      if (cameLate && movesJoint(robot, target, reg, value)) throw lateCommandError();
      if (reg === 'Torque_Enable' && value === 0) interrupt('torque goes off', target);
      const isGoal = target.motors.some((motor) => reg === MODES[arm.settingOf(motor).mode].goal);
      if (isGoal || reg === 'Operating_Mode' || reg === 'Drive_Mode') interrupt(`${reg} is written`, target);
      return arm.writeRegisters(target.motors, new Map([[registerNamed(reg), value]])).then(done);
    },
    { judgesAge: true },
  );
  offerReading(RegisterValues, 'get_motor_registers', async ({ motors }, { reg }) => {
    const values: number[] = [];
    const register = registerNamed(reg);
    // A failure cuts the list short, so that no value stands in another joint's place.
    for (const motor of motors) {
      const value = await arm
        .readRegister(motor, register)
        .catch((error: unknown) => logger.error(`get_motor_registers: ${describeError(error)}`));
      if (value === undefined) break;
      values.push(value | 0);
    }
    return { values };
  });
  offerReading(RobotInfo, 'get_robot_info', (target) => robotInfo(robot, target));

  node.createService(GripperCalib, 'gripper_calibration', ({ gripper_name, offset }) => {
    if (!robot.config.grippers.has(gripper_name) || !Number.isFinite(offset)) {
      logger.error(`gripper_calibration: ${quoted(gripper_name)} is no gripper, or ${offset} is no angle`);
      return {};
    }
    robot.gripperOffsets.set(gripper_name, offset);
    // A calibration begins by taking the old offset away.
    if (offset === 0) robot.calibrationGuard.begin(gripper_name);
    return {};
  });
}
