"""The simulator and the bridge for pads."""

from launch import LaunchDescription
from taxelkit_launch import declare, node
from taxelkit_launch_xela import BRIDGE_ARGUMENTS, WITH_ROS_TIME, follow_simulator, simulator


def generate_launch_description() -> LaunchDescription:
    arguments = {**BRIDGE_ARGUMENTS, **WITH_ROS_TIME}
    return LaunchDescription([
        *declare(arguments),
        *simulator(default_model='uSPa35', default_preset='normal'),
        follow_simulator(),
        node('xela_server2_2f', 'xela_server2_2f_node', arguments),
    ])
