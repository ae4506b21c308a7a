"""The arguments and steps that the XELA launch files share."""

from collections.abc import Mapping
from shutil import which

from launch import Action, LaunchContext
from launch.actions import ExecuteProcess, OpaqueFunction
from launch.events.process import ProcessExited
from launch_ros.substitutions import ExecutableInPackage
from taxelkit_launch import (
    COMMON_PARAMETERS,
    PARAMS_FILE,
    Argument,
    declare,
    end_launch_on_failure,
    is_true,
    node,
    parameter_value,
    value_of,
)

BRIDGE_ARGUMENTS = {
    'ws_host': Argument('Where xela_server runs; localhost if empty'),
    'ws_port': Argument('Its port; if empty, that of the simulator, or 5000'),
    'frame_ids_yaml': Argument('The file that names the taxels; that of the package if empty'),
    'header_frame_id': Argument('Goes into header.frame_id'),
    'use_ros_time_for_sensor_time': Argument("Give each module the stamp's time instead of the server's"),
    'publisher_qos_depth': Argument('The depth of the publisher; 10 if empty'),
    'input_json_path': Argument('Play this capture instead of connecting'),
    'playback_interval_ms': Argument('The time between its frames; 100 if empty'),
    'playback_loop': Argument('Start it again at its end; true if empty'),
    'csv_model': Argument('The model in a CSV capture; if empty, the taxel count decides'),
    'silence_timeout_ms': Argument('Reopen a connection that is silent for this long; 3000 if empty'),
    **COMMON_PARAMETERS,
}

PAD_ARGUMENTS = {
    **BRIDGE_ARGUMENTS,
    'use_ros_time_for_sensor_time': BRIDGE_ARGUMENTS['use_ros_time_for_sensor_time']._replace(fallback='true'),
}

HAND_ARGUMENTS = {
    **BRIDGE_ARGUMENTS,
    'hand_side': Argument("left or right; if empty, the simulator's, or left"),
}

SIMULATOR_ARGUMENTS = {
    'ref_dir': Argument('A folder of captures; the synthetic ones if empty'),
    'bind_host': Argument('The address to listen on; 0.0.0.0 if empty'),
    'bind_port': Argument('The port to listen on; 5000 if empty'),
    'warmup_sec': Argument('How long the reference frame is sent unchanged; 5 if empty'),
    'publish_period_ms': Argument("The time between frames; the preset's if empty"),
    'variation_mode': Argument('random, sine or contact; random if empty'),
    'contact_scenario': Argument('In contact mode: rest, press, slide, slip, tour, or a YAML file; tour if empty'),
    'use_calibrated_if_present': Argument('Vary the forces instead of the raw counts, if any; true if empty'),
    'integer_xy_range': Argument('The range of raw x and y in counts; 1350 if empty'),
    'integer_z_range': Argument("The rise of raw z in counts; the preset's if empty"),
    'calib_xy_range': Argument('The range of force x and y in newtons; 0.8 if empty'),
    'calib_z_range': Argument("The rise of force z in newtons; the preset's if empty"),
    'z_bias_power': Argument("Above 1, small z values are more frequent; the preset's if empty"),
    'sine_freq_hz': Argument("The frequency of the sine; the preset's if empty"),
    'sine_phase_step': Argument('The phase from one taxel to the next, in radians; 0.1 if empty'),
    'random_seed': Argument('The same seed gives the same frames'),
    'random_global_strength': Argument('The share of the range that a module moves as a whole; 0.3 if empty'),
    'random_local_strength': Argument('The share of the range that each value moves alone; 0.7 if empty'),
    'random_temporal_alpha': Argument('Smoothing, from 0 to 1; 0.7 if empty'),
    'random_zero_prob': Argument("The chance that a value returns to the reference; the preset's if empty"),
    'replayer_presets': Argument('More presets, given as replayer_presets.NAME.PARAMETER:=VALUE'),
    **COMMON_PARAMETERS,
}


def simulator(default_model: str, default_preset: str) -> list[Action]:
    parameters = {
        'model_name': Argument('The sensor to simulate', fallback=default_model),
        'preset': Argument('slow, normal, fast, H, M, L, custom, or one of replayer_presets', fallback=default_preset),
        **SIMULATOR_ARGUMENTS,
    }
    return [
        *declare({**parameters, 'replayer_params_file': Argument('A parameter file, for example with more presets')}),
        node('sim_xela_server', 'sim_xela_server_node', parameters, 'replayer_params_file'),
    ]


def simulator_value(context: LaunchContext, name: str) -> str:
    """What the user gave the simulator, as an argument or in its parameter file."""
    return parameter_value(context, name, 'sim_xela_server', 'replayer_params_file')


def bridge(package: str, parameters: Mapping[str, Argument]) -> Action:
    return node(package, f'{package}_node', parameters, 'params_file')


def declare_bridge(parameters: Mapping[str, Argument]) -> list[Action]:
    return declare({**parameters, **PARAMS_FILE})


def bridge_on_simulator(package: str, parameters: Mapping[str, Argument]) -> Action:
    """Gives the bridge the simulator's port and hand, unless the user chose others."""

    def start(context: LaunchContext) -> list[Action]:
        is_right_hand = simulator_value(context, 'model_name').upper().startswith('XR23AHR')
        followed = {'ws_port': simulator_value(context, 'bind_port'), 'hand_side': 'right' if is_right_hand else ''}
        following = {
            name: argument._replace(fallback=followed.get(name, argument.fallback))
            for name, argument in parameters.items()
        }
        return [bridge(package, following)]

    return OpaqueFunction(function=start)


def vendor_server_then(
    bridge: Action,
    default_can_port: str,
    can_setup: str = 'xela_can_setup',
    can_setup_package: str = 'xela_server2_2f',
) -> list[Action]:
    """Sets the CAN link up if asked, then starts xela_server and the bridge. Nothing starts if the set-up fails."""

    def server_and_bridge(context: LaunchContext) -> list[Action]:
        server = value_of(context, 'xela_server_exec')
        if which(server) is None:
            raise RuntimeError(f"{server} is not an executable; install the vendor's server or set xela_server_exec")
        return [ExecuteProcess(cmd=[server], output='screen', on_exit=end_launch_on_failure), bridge]

    def after_can_setup(event: ProcessExited, context: LaunchContext) -> list[Action]:
        end_launch_on_failure(event, context)
        return [] if context.is_shutdown else server_and_bridge(context)

    def start(context: LaunchContext) -> list[Action]:
        if not is_true(context, 'setup_can'):
            return server_and_bridge(context)
        ports = [value_of(context, 'can_port'), *filter(None, [value_of(context, 'can_port_1')])]
        command = [ExecutableInPackage(can_setup, can_setup_package), *ports]
        return [ExecuteProcess(cmd=command, output='screen', on_exit=after_can_setup)]

    arguments = {
        'setup_can': Argument('false leaves CAN alone: it is up already, or the adapter has no interface', 'true'),
        'can_port': Argument('The CAN interface that the sensors are on', default_can_port),
        'can_port_1': Argument('A second one, if any'),
        'xela_server_exec': Argument("The vendor's server", '/etc/xela/xela_server'),
    }
    return [*declare(arguments), OpaqueFunction(function=start)]
