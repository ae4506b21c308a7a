"""The simulator and the bridge for the Allegro hand."""

from launch import LaunchDescription
from taxelkit_launch import declare, node
from taxelkit_launch_xela import HAND_ARGUMENTS, follow_simulator, simulator


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription([
        *declare(HAND_ARGUMENTS),
        *simulator(default_model='XR23AHLCPP', default_preset='normal'),
        follow_simulator(),
        node('xela_server2_ah', 'xela_server2_ah_node', HAND_ARGUMENTS),
    ])
