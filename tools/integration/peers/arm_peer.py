"""Does to an arm what the vendor's Python client does, and prints what it saw as JSON."""

import json
from collections.abc import Callable
from typing import Any

import rclpy
from builtin_interfaces.msg import Duration
from interbotix_xs_msgs import msg, srv
from rclpy.node import Node
from sensor_msgs.msg import JointState
from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

SERVICES = {
    'set_operating_modes': srv.OperatingModes,
    'set_motor_pid_gains': srv.MotorGains,
    'set_motor_registers': srv.RegisterValues,
    'get_motor_registers': srv.RegisterValues,
    'get_robot_info': srv.RobotInfo,
    'torque_enable': srv.TorqueEnable,
    'reboot_motors': srv.Reboot,
}


class ArmClient(Node):
    def __init__(self) -> None:
        super().__init__('arm_peer', namespace='wx250s')
        self.positions: dict[str, float] = {}
        self.by_name = {name: self.create_client(kind, name) for name, kind in SERVICES.items()}
        self.group = self.create_publisher(msg.JointGroupCommand, 'commands/joint_group', 10)
        self.single = self.create_publisher(msg.JointSingleCommand, 'commands/joint_single', 10)
        self.trajectory = self.create_publisher(msg.JointTrajectoryCommand, 'commands/joint_trajectory', 10)
        self.create_subscription(JointState, 'joint_states', self.note, 10)
        for client in self.by_name.values():
            client.wait_for_service()
        publishers = (self.group, self.single, self.trajectory)
        self.until(lambda: bool(self.positions) and all(each.get_subscription_count() for each in publishers))

    def note(self, state: JointState) -> None:
        self.positions = dict(zip(state.name, state.position, strict=True))

    def until(self, is_done: Callable[[], bool]) -> None:
        while not is_done():
            rclpy.spin_once(self, timeout_sec=0.02)

    def ask(self, service: str, cmd_type: str = 'group', name: str = 'arm', **fields: Any) -> Any:
        future = self.by_name[service].call_async(SERVICES[service].Request(cmd_type=cmd_type, name=name, **fields))
        self.until(future.done)
        return future.result()

    def move(self, profile_ms: int, start: Callable[[], None], names: list[str], goal: list[float]) -> None:
        self.ask('set_motor_registers', reg='Profile_Velocity', value=profile_ms)
        self.ask('set_motor_registers', reg='Profile_Acceleration', value=profile_ms // 2)
        start()
        goals = dict(zip(names, goal, strict=True))
        self.until(lambda: all(abs(self.positions[name] - angle) < 0.003 for name, angle in goals.items()))


def main() -> None:
    rclpy.init()
    arm = ArmClient()
    info, gripper = arm.ask('get_robot_info'), arm.ask('get_robot_info', 'single', 'gripper')
    names, home, finger = list(info.joint_names), [0.0] * info.num_joints, gripper.joint_names[0]
    arm.move(800, lambda: arm.group.publish(msg.JointGroupCommand(name='arm', cmd=home)), names, home)

    times = [Duration(sec=step // 20, nanosec=step % 20 * 50_000_000) for step in range(26)]
    points = [JointTrajectoryPoint(positions=[0.01 * step] * 6, time_from_start=at) for step, at in enumerate(times)]
    path = msg.JointTrajectoryCommand(cmd_type='group', name='arm', traj=JointTrajectory(points=points))
    arm.move(200, lambda: arm.trajectory.publish(path), names, [0.25] * 6)

    lower, upper = gripper.joint_lower_limits[0], gripper.joint_upper_limits[0]
    for effort, has_arrived in (
        (250.0, lambda: arm.positions[finger] >= upper),
        (-250.0, lambda: arm.positions[finger] <= lower),
    ):
        arm.single.publish(msg.JointSingleCommand(name='gripper', cmd=effort))
        arm.until(has_arrived)
        arm.single.publish(msg.JointSingleCommand(name='gripper', cmd=0.0))

    arm.ask('set_motor_pid_gains', kp_pos=700, kp_vel=100, ki_vel=1920)
    arm.ask('torque_enable', enable=False)
    arm.ask('reboot_motors', enable=True)
    arm.ask(
        'set_operating_modes', mode='position', profile_type='time', profile_velocity=2000, profile_acceleration=300
    )
    registers = {
        reg: list(arm.ask('get_motor_registers', reg=reg).values) for reg in ('Profile_Velocity', 'Position_P_Gain')
    }
    limits = [len(info.joint_lower_limits), len(info.joint_upper_limits), len(info.joint_velocity_limits)]
    print(json.dumps({'modes': [info.mode, info.profile_type, gripper.mode], 'limits': limits, **registers}))


if __name__ == '__main__':
    main()
