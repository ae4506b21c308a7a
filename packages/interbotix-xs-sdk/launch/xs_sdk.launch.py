"""An arm's driver or its simulator, in the robot's namespace, and the calibration of any gripper that asks for it."""

from launch import Action, LaunchContext, LaunchDescription
from launch.actions import OpaqueFunction
from taxelkit_launch import (
    COMMON_PARAMETERS,
    PARAMS_FILE,
    TRAFFIC_LOG,
    Argument,
    declare,
    is_true,
    node,
    parameter_value,
    value_of,
)

ROBOT = {
    'robot_model': Argument('Such as wx250s'),
    'motor_configs': Argument("A motor config; robot_model's if empty"),
    **COMMON_PARAMETERS,
}
SHARED = {
    **ROBOT,
    'mode_configs': Argument('A mode config; the stock one if empty'),
    'load_configs': Argument("Overwrite the servos' registers with the motor config's; false if empty"),
    'update_rate': Argument("In Hz; if empty, the motor config's, or 20 with use_sim"),
    'robot_description': Argument("The text of the URDF, for the joint limits; robot_model's limits if empty"),
    'xs_driver_logging_level': Argument('Hides log lines below it; INFO if empty'),
}
REAL = {
    'port': Argument("A path, tcp://host:port, or sim; the files' if empty"),
    'start_as_found': Argument(
        'Write nothing to a joint until it is commanded, and calibrate no gripper; false if empty'
    ),
    'bus_watchdog_ms': Argument('Joints in velocity or position mode brake this long after a crash; 800 if empty'),
    'ignore_arm_mismatch': Argument('Start although the bus looks like another arm, or its firmware is too old'),
    **TRAFFIC_LOG,
}
CALIBRATION = {
    **ROBOT,
    'timeout_sec': Argument('How long gripper_calib waits for each gripper to close; 10 if empty'),
}
OTHERS = {
    'robot_name': Argument('The namespace; robot_model if empty'),
    'use_sim': Argument('Run xs_sdk_sim instead of xs_sdk', 'false'),
    **PARAMS_FILE,
}


def start(context: LaunchContext) -> list[Action]:
    namespace = value_of(context, 'robot_name') or value_of(context, 'robot_model')
    if is_true(context, 'use_sim'):
        driver = node('interbotix_xs_sdk', 'xs_sdk_sim', SHARED, 'params_file', namespace)
    else:
        driver = node('interbotix_xs_sdk', 'xs_sdk', {**SHARED, **REAL}, 'params_file', namespace)
    as_found = parameter_value(context, 'start_as_found', 'xs_sdk', 'params_file')
    if as_found.lower() in ('true', '1'):
        # Calibration would close the gripper.
        return [driver]
    calibration = node('interbotix_xs_sdk', 'gripper_calib', CALIBRATION, namespace=namespace, is_required=False)
    return [driver, calibration]


def generate_launch_description() -> LaunchDescription:
    arguments = {**SHARED, **REAL, **CALIBRATION, **OTHERS}
    return LaunchDescription([*declare(arguments), OpaqueFunction(function=start)])
