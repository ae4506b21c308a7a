"""Real pads: CAN set-up, the vendor's server, and the bridge."""

from launch import LaunchDescription
from taxelkit_launch_xela import PAD_ARGUMENTS, bridge, declare_bridge, vendor_server_then


def generate_launch_description() -> LaunchDescription:
    pad_bridge = bridge('xela_server2_2f', PAD_ARGUMENTS)
    server_and_bridge = vendor_server_then(pad_bridge, default_can_port='can0')
    return LaunchDescription([*declare_bridge(PAD_ARGUMENTS), *server_and_bridge])
