"""The bridge for the Allegro hand alone, on a running server or a capture."""

from launch import LaunchDescription
from taxelkit_launch_xela import HAND_ARGUMENTS, bridge, declare_bridge


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription([*declare_bridge(HAND_ARGUMENTS), bridge('xela_server2_ah', HAND_ARGUMENTS)])
