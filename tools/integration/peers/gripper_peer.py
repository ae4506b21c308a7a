"""A gripper around a springy object, with best-effort readings. It prints each goal that it gets."""

import rclpy
from rclpy.node import Node
from rclpy.qos import qos_profile_sensor_data
from sensor_msgs.msg import JointState
from std_msgs.msg import Float64MultiArray
from taxelkit_msgs.msg import Touch, TouchPad

PERIOD_SEC = 0.02
MAX_STEP_RAD = 0.02
TOUCH_AT_RAD = 0.2
STIFFNESS_N_PER_RAD = 100.0


class Gripper(Node):
    """Its joint, knuckle, is open at 0 and closes as the angle rises."""

    def __init__(self) -> None:
        super().__init__('gripper_peer')
        self.angle_rad = 0.0
        self.goal_rad = 0.0
        self.joints = self.create_publisher(JointState, 'joint_states', qos_profile_sensor_data)
        self.touches = self.create_publisher(Touch, 'touch', qos_profile_sensor_data)
        self.create_subscription(Float64MultiArray, 'gripper_controller/commands', self.take_goal, 10)
        self.create_timer(PERIOD_SEC, self.step)

    def take_goal(self, command: Float64MultiArray) -> None:
        self.goal_rad = command.data[0]
        print(self.goal_rad, flush=True)

    def step(self) -> None:
        distance_rad = self.goal_rad - self.angle_rad
        self.angle_rad += max(-MAX_STEP_RAD, min(MAX_STEP_RAD, distance_rad))
        self.joints.publish(JointState(name=['elbow', 'knuckle'], position=[1.0, self.angle_rad]))

        load_n = STIFFNESS_N_PER_RAD * max(0.0, self.angle_rad - TOUCH_AT_RAD)
        pads = [TouchPad(name=name, unit='N', in_contact=load_n > 0, normal_load=load_n) for name in ('left', 'right')]
        touch = Touch(source='/skin', pads=pads)
        touch.header.stamp = self.get_clock().now().to_msg()
        self.touches.publish(touch)


if __name__ == '__main__':
    rclpy.init()
    rclpy.spin(Gripper())
