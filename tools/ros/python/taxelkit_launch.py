"""What taxelkit's launch files share.

An argument that is empty is not passed on, so the node's own default or preset applies.
"""

from collections.abc import Mapping
from typing import NamedTuple

from launch import Action, LaunchContext
from launch.actions import DeclareLaunchArgument, OpaqueFunction
from launch.events.process import ProcessExited
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node


class Argument(NamedTuple):
    description: str
    default: str = ''


def declare(arguments: Mapping[str, Argument]) -> list[Action]:
    return [
        DeclareLaunchArgument(name, default_value=argument.default, description=argument.description)
        for name, argument in arguments.items()
    ]


def value_of(context: LaunchContext, name: str) -> str:
    return LaunchConfiguration(name, default='').perform(context)


def end_launch_on_failure(event: ProcessExited, context: LaunchContext) -> None:
    """Without this, launch carries on and later exits with 0."""
    if event.returncode != 0 and not context.is_shutdown:
        raise RuntimeError(f'{event.process_name} ended with {event.returncode}; see its message above')


def node(
    package: str,
    executable: str,
    parameters: Mapping[str, Argument],
    params_file_argument: str = '',
    namespace: str = '',
    is_required: bool = True,
) -> Action:
    """Starts a node with each launch argument that is set as the parameter of the same name."""

    def start(context: LaunchContext) -> list[Action]:
        params_file = value_of(context, params_file_argument) if params_file_argument else ''
        arguments = ['--ros-args', '--params-file', params_file] if params_file else ['--ros-args']
        for name in parameters:
            if value := value_of(context, name):
                arguments += ['-p', f'{name}:={value}']
        options = {'arguments': arguments, 'output': 'screen', 'on_exit': end_launch_on_failure if is_required else None}
        return [Node(package=package, executable=executable, namespace=namespace or None, **options)]

    return OpaqueFunction(function=start)
