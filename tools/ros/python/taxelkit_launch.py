"""What taxelkit's launch files share.

An argument that is empty is not passed on, so the parameter file, the preset or the node's own default applies.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import yaml
from launch import Action, LaunchContext
from launch.actions import DeclareLaunchArgument, OpaqueFunction
from launch.events.process import ProcessExited
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node


class Argument(NamedTuple):
    description: str
    default: str = ''
    # The launch file's own default for a parameter. Unlike `default`, it gives way to a parameter file.
    fallback: str = ''

    def help_text(self) -> str:
        return f'{self.description}; {self.fallback} if empty' if self.fallback else self.description


COMMON_PARAMETERS = {'use_sim_time': Argument('Take stamps from /clock; false if empty')}
TRAFFIC_LOG = {
    'traffic_log': Argument('A file for every byte sent and received; none if empty'),
    'traffic_log_max_mb': Argument("That file's size limit, in MB; 10 if empty"),
}
PARAMS_FILE = {'params_file': Argument('A parameter file; arguments that are given win over it')}


def declare(arguments: Mapping[str, Argument]) -> list[Action]:
    return [
        DeclareLaunchArgument(name, default_value=argument.default, description=argument.help_text())
        for name, argument in arguments.items()
    ]


def value_of(context: LaunchContext, name: str) -> str:
    value: str = LaunchConfiguration(name, default='').perform(context)
    return value


def is_true(context: LaunchContext, name: str) -> bool:
    """Refuses any other text, because a misspelt "true" could start a real device."""
    value = value_of(context, name)
    if value.lower() not in ('true', 'false', '1', '0'):
        raise RuntimeError(f'{name} takes true or false, not "{value}"')
    return value.lower() in ('true', '1')


def parameter_value(context: LaunchContext, name: str, node_name: str, params_file_argument: str) -> str:
    """What the user gave a node, as an argument or in its parameter file."""
    in_file = ''
    try:
        path = Path(value_of(context, params_file_argument)).expanduser()
        for section_name, section in yaml.safe_load(path.read_bytes()).items():
            last_part = section_name.rpartition('/')[2]
            if last_part in ('**', node_name):
                in_file = str(section['ros__parameters'].get(name, in_file))
    except (OSError, yaml.YAMLError, AttributeError, KeyError, TypeError):
        pass  # There is no file, or the node will say what is wrong with it.
    return value_of(context, name) or in_file


def given_values(context: LaunchContext, parameters: Mapping[str, Argument]) -> dict[str, str]:
    """A group of parameters is given member by member, as in replayer_presets.mine.warmup_sec."""
    names = [name for name in context.launch_configurations if name.partition('.')[0] in parameters]
    return {name: value_of(context, name) for name in names}


def assignments(values: Mapping[str, str]) -> list[str]:
    """Values stay text, and the node reads each as its parameter's type. So 1 serves as a float, and 007 as a name."""
    arguments = []
    for name, value in values.items():
        if value:
            arguments += ['-p', f'{name}:={value}']
    return arguments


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
        fallbacks = {name: argument.fallback for name, argument in parameters.items()}
        # Of two values for a parameter, the later wins.
        arguments = ['--ros-args', *assignments(fallbacks)]
        if params_file:
            arguments += ['--params-file', params_file]
        arguments += assignments(given_values(context, parameters))
        on_exit = end_launch_on_failure if is_required else None
        options = {'arguments': arguments, 'output': 'screen', 'on_exit': on_exit}
        return [Node(package=package, executable=executable, namespace=namespace or None, **options)]

    return OpaqueFunction(function=start)
