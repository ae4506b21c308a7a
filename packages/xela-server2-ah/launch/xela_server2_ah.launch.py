"""The bridge for the Allegro hand alone, on a running server or a capture."""

from launch import LaunchDescription
from taxelkit_launch import declare, node
from taxelkit_launch_xela import HAND_ARGUMENTS


def generate_launch_description() -> LaunchDescription:
    bridge = node('xela_server2_ah', 'xela_server2_ah_node', HAND_ARGUMENTS)
    return LaunchDescription([*declare(HAND_ARGUMENTS), bridge])
