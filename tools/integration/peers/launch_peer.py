"""Stands in for `ros2 launch`, which is in no registry. It starts nothing, and prints what would be started.

Usage: launch_peer.py FILE [NAME:=VALUE ...]
"""

import json
import runpy
import sys
from pathlib import Path
from types import SimpleNamespace


def declare_argument(name, default_value, description):
    def execute(context):
        context.declared.append(name)
        context.launch_configurations.setdefault(name, default_value)

    return execute


def opaque_function(function):
    return function


def launch_configuration(name, default):
    return SimpleNamespace(perform=lambda context: context.launch_configurations.get(name, default))


def execute_process(cmd, output, on_exit):
    def execute(context):
        context.started.append({'executable': cmd[0], 'arguments': cmd[1:]})
        return on_exit(SimpleNamespace(returncode=0), context)

    return execute


def node(package, executable, namespace, arguments, output, on_exit):
    return lambda context: context.started.append({'executable': executable, 'arguments': arguments, 'isNode': True})


def execute_all(actions, context):
    for action in actions or []:
        execute_all(action(context), context)


def main():
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(Path(__file__).parents[2] / 'ros/python'))
    sys.modules.update(
        {
            'launch': SimpleNamespace(Action=object, LaunchContext=object, LaunchDescription=list),
            'launch.actions': SimpleNamespace(
                DeclareLaunchArgument=declare_argument, ExecuteProcess=execute_process, OpaqueFunction=opaque_function
            ),
            'launch.events.process': SimpleNamespace(ProcessExited=object),
            'launch.substitutions': SimpleNamespace(LaunchConfiguration=launch_configuration),
            'launch_ros.actions': SimpleNamespace(Node=node),
            'launch_ros.substitutions': SimpleNamespace(ExecutableInPackage=lambda executable, package: executable),
        }
    )
    given = dict(argument.split(':=', 1) for argument in sys.argv[2:])
    context = SimpleNamespace(launch_configurations=given, is_shutdown=False, declared=[], started=[])
    execute_all(runpy.run_path(sys.argv[1])['generate_launch_description'](), context)
    print(json.dumps({'declared': context.declared, 'started': context.started}))


if __name__ == '__main__':
    main()
