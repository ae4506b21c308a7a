"""The XELA simulator alone."""

from launch import LaunchDescription
from taxelkit_launch_xela import simulator


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription(simulator(default_model='XR23AHLCPP', default_preset='H'))
