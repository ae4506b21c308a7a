"""The arguments and steps that the XELA launch files share."""

from launch import Action, LaunchContext
from launch.actions import ExecuteProcess, OpaqueFunction, SetLaunchConfiguration
from launch.events.process import ProcessExited
from launch.substitutions import LaunchConfiguration
from launch_ros.substitutions import ExecutableInPackage
from taxelkit_launch import Argument, declare, node, value_of

BRIDGE_ARGUMENTS = {
    'ws_host': Argument('Where xela_server runs; localhost if empty'),
    'ws_port': Argument('Its port; if empty, that of the simulator, or 5000'),
    'frame_ids_yaml': Argument('The file that names the taxels; that of the package if empty'),
    'header_frame_id': Argument('Goes into header.frame_id'),
    'use_ros_time_for_sensor_time': Argument("Give each module the stamp's time instead of the server's"),
    'publisher_qos_depth': Argument('The depth of the publisher; 10 if empty'),
}

WITH_ROS_TIME = {
    'use_ros_time_for_sensor_time': BRIDGE_ARGUMENTS['use_ros_time_for_sensor_time']._replace(default='true'),
}

HAND_ARGUMENTS = {**BRIDGE_ARGUMENTS, 'hand_side': Argument("left or right; if empty, the simulator's, or left")}


def simulator(default_model: str, default_preset: str) -> list[Action]:
    parameters = {
        'model_name': Argument('The sensor to simulate', default_model),
        'ref_dir': Argument('A folder of captures; the synthetic ones if empty'),
        'bind_host': Argument('The address to listen on; 0.0.0.0 if empty'),
        'bind_port': Argument('The port to listen on; 5000 if empty'),
        'warmup_sec': Argument('How long the reference frame is sent unchanged; 5 if empty'),
        'preset': Argument('slow, normal, fast, H, M, L, custom, or one from replayer_params_file', default_preset),
        'publish_period_ms': Argument("The time between frames; the preset's if empty"),
        'sine_freq_hz': Argument("The frequency of the sine; the preset's if empty"),
        'integer_z_range': Argument("The rise of raw z in counts; the preset's if empty"),
        'calib_z_range': Argument("The rise of force z in newtons; the preset's if empty"),
        'z_bias_power': Argument("Above 1, small z values are more frequent; the preset's if empty"),
        'variation_mode': Argument('How values move; random if empty'),
        'random_seed': Argument('The same seed gives the same frames'),
    }
    return [
        *declare({**parameters, 'replayer_params_file': Argument('A parameter file, for example with more presets')}),
        node('sim_xela_server', 'sim_xela_server_node', parameters, 'replayer_params_file'),
    ]


def follow_simulator() -> Action:
    """Gives the bridge the simulator's port and hand, unless the user chose others."""

    def fill_in(context: LaunchContext) -> list[Action]:
        is_right_hand = value_of(context, 'model_name').upper().startswith('XR23AHR')
        defaults = {'ws_port': value_of(context, 'bind_port'), 'hand_side': 'right' if is_right_hand else 'left'}
        return [SetLaunchConfiguration(name, value_of(context, name) or value) for name, value in defaults.items()]

    return OpaqueFunction(function=fill_in)


def vendor_server_then(bridge: Action) -> list[Action]:
    """Sets the CAN link up, then starts xela_server and the bridge. Nothing starts if the set-up fails."""

    def after_can_setup(event: ProcessExited, context: LaunchContext) -> list[Action]:
        if context.is_shutdown:
            return []
        if event.returncode != 0:
            raise RuntimeError('CAN set-up failed, so neither xela_server nor the bridge was started')
        return [ExecuteProcess(cmd=[LaunchConfiguration('xela_server_exec')], output='screen'), bridge]

    arguments = {
        'can_port': Argument('The CAN interface that the sensors are on', 'can0'),
        'xela_server_exec': Argument("The vendor's server", '/etc/xela/xela_server'),
    }
    can_setup = [ExecutableInPackage('xela_can_setup', 'xela_server2_2f'), LaunchConfiguration('can_port')]
    return [*declare(arguments), ExecuteProcess(cmd=can_setup, output='screen', on_exit=after_can_setup)]
