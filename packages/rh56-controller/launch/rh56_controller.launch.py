"""The driver for one or two RH56 hands."""

from launch import LaunchDescription
from taxelkit_launch import Argument, declare, node

ARGUMENTS = {
    'serial_port': Argument('A path, tcp://host:port, or sim; /dev/ttyUSB0 if empty'),
    'publish_rate': Argument('In Hz; 50 if empty'),
    'hands': Argument('both, right or left; both if empty'),
    'params_file': Argument('A parameter file, for all the others'),
}


def generate_launch_description() -> LaunchDescription:
    parameters = {name: argument for name, argument in ARGUMENTS.items() if name != 'params_file'}
    return LaunchDescription([*declare(ARGUMENTS), node('rh56_controller', 'rh56_driver', parameters, 'params_file')])
