import type { RobotInfoResponse } from '@taxelkit/interbotix-xs-msgs';
import type { MessageInit } from '@taxelkit/ros-interfaces';
import { fingerPosition } from '../config/gripper.js';
import { ALL } from '../config/motor-config.js';
import type { Robot, Target } from './robot.js';

const UNLIMITED = { lower: -Infinity, upper: Infinity, velocity: Infinity };

/** A gripper is reported as its left finger, and a shadow with its master's place and limits. */
export function robotInfo(robot: Robot, target: Target): MessageInit<RobotInfoResponse> {
  const { motors, grippers, shadows, limits, sleepPositions, groups } = robot.config;
  const joints = target.motors.map((motor) => {
    const gripper = grippers.get(motor);
    const [master = motor] = [...shadows].find(([, { names }]) => names.includes(motor)) ?? [];
    const stateName = gripper?.leftFinger ?? master;
    return {
      name: gripper?.leftFinger ?? motor,
      id: motors.get(motor)?.id ?? -1,
      index: robot.stateNames.indexOf(stateName),
      sleep: gripper === undefined ? (sleepPositions.get(master) ?? 0) : fingerPosition(gripper, 0),
      ...(limits.get(stateName) ?? UNLIMITED),
    };
  });
  const limited = limits.size > 0 ? joints : [];
  return {
    mode: robot.describeMode(target, 'mode'),
    profile_type: robot.describeMode(target, 'profileType'),
    joint_names: joints.map(({ name }) => name),
    joint_ids: joints.map(({ id }) => id),
    joint_lower_limits: limited.map(({ lower }) => lower),
    joint_upper_limits: limited.map(({ upper }) => upper),
    joint_velocity_limits: limited.map(({ velocity }) => velocity),
    joint_sleep_positions: joints.map(({ sleep }) => sleep),
    joint_state_indices: joints.map(({ index }) => index),
    num_joints: joints.length,
    name: target.isGroup && target.name === ALL ? [...groups.keys()] : [target.name],
  };
}
