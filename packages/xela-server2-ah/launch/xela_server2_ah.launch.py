"""The bridge for the Allegro hand alone, on a running server or a capture."""

from launch import LaunchDescription
from taxelkit_launch import Argument, declare, node
from taxelkit_launch_xela import HAND_ARGUMENTS


def generate_launch_description() -> LaunchDescription:
    arguments = {
        **HAND_ARGUMENTS,
        'input_json_path': Argument('Play this capture instead of connecting'),
        'playback_interval_ms': Argument('The time between its frames; 100 if empty'),
        'playback_loop': Argument('Start it again at its end; true if empty'),
    }
    return LaunchDescription([*declare(arguments), node('xela_server2_ah', 'xela_server2_ah_node', arguments)])
