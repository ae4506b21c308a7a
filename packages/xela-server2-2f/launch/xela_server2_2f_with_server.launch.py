"""Real pads: CAN set-up, the vendor's server, and the bridge."""

from launch import LaunchDescription
from taxelkit_launch import declare, node
from taxelkit_launch_xela import BRIDGE_ARGUMENTS, WITH_ROS_TIME, vendor_server_then


def generate_launch_description() -> LaunchDescription:
    arguments = {**BRIDGE_ARGUMENTS, **WITH_ROS_TIME}
    bridge = node('xela_server2_2f', 'xela_server2_2f_node', arguments)
    return LaunchDescription([*declare(arguments), *vendor_server_then(bridge, default_can_port='can0')])
