"""A real Allegro hand: CAN set-up, the vendor's server, and the bridge."""

from launch import LaunchDescription
from taxelkit_launch import declare, node
from taxelkit_launch_xela import HAND_ARGUMENTS, WITH_ROS_TIME, vendor_server_then


def generate_launch_description() -> LaunchDescription:
    arguments = {**HAND_ARGUMENTS, **WITH_ROS_TIME}
    bridge = node('xela_server2_ah', 'xela_server2_ah_node', arguments)
    return LaunchDescription([*declare(arguments), *vendor_server_then(bridge)])
