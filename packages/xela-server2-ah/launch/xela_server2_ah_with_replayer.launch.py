"""The simulator and the bridge for the Allegro hand."""

from launch import LaunchDescription
from taxelkit_launch_xela import HAND_ARGUMENTS, bridge_on_simulator, declare_bridge, simulator


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription(
        [
            *declare_bridge(HAND_ARGUMENTS),
            *simulator(default_model='XR23AHLCPP', default_preset='normal'),
            bridge_on_simulator('xela_server2_ah', HAND_ARGUMENTS),
        ]
    )
