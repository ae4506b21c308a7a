"""The simulator and the bridge for pads."""

from launch import LaunchDescription
from taxelkit_launch_xela import PAD_ARGUMENTS, bridge_on_simulator, declare_bridge, simulator


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription(
        [
            *declare_bridge(PAD_ARGUMENTS),
            *simulator(default_model='uSPa35', default_preset='normal'),
            bridge_on_simulator('xela_server2_2f', PAD_ARGUMENTS),
        ]
    )
