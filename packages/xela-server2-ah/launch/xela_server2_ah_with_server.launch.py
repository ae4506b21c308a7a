"""A real Allegro hand: CAN set-up, the vendor's server, and the bridge."""

from launch import LaunchDescription
from taxelkit_launch_xela import HAND_ARGUMENTS, bridge, declare_bridge, vendor_server_then


def generate_launch_description() -> LaunchDescription:
    hand_bridge = bridge('xela_server2_ah', HAND_ARGUMENTS)
    server_and_bridge = vendor_server_then(
        hand_bridge, default_can_port='can1', can_setup='xela_ah_can_setup', can_setup_package='xela_server2_ah'
    )
    return LaunchDescription([*declare_bridge(HAND_ARGUMENTS), *server_and_bridge])
