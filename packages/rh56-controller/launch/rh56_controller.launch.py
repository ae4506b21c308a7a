"""The driver for one or two RH56 hands."""

from launch import LaunchDescription
from taxelkit_launch import COMMON_PARAMETERS, PARAMS_FILE, TRAFFIC_LOG, Argument, declare, node

PARAMETERS = {
    'serial_port': Argument('A path, tcp://host:port, or sim; /dev/ttyUSB0 if empty'),
    'publish_rate': Argument('In Hz; 50 if empty'),
    'finger_speed': Argument("Of all six joints, 0 to 1000; the hand's own if empty"),
    'finger_force_limit': Argument("Of all six joints, 0 to 1000 g; the hand's own if empty"),
    'hands': Argument('both, right or left; both if empty'),
    'right_serial_port': Argument('An adapter of its own; serial_port if empty'),
    'left_serial_port': Argument('An adapter of its own; serial_port if empty'),
    'right_hand_id': Argument('1 if empty'),
    'left_hand_id': Argument('2 if empty; on a G1 it is 1'),
    'baud_rate': Argument('115200 if empty'),
    'gestures_file': Argument('A YAML file with more gestures'),
    'force_calibration_file': Argument('A YAML file that turns raw forces into newtons; that of the package if empty'),
    'calibration_wait_sec': Argument('How long a hand is left to calibrate; 10 if empty'),
    'unitree_dds': Argument("Offer Unitree's rt/inspire topics; false if empty"),
    'dds_domain': Argument('Their domain; 0 if empty'),
    'network': Argument('Their interface; if empty, that of CYCLONEDDS_URI, or loopback'),
    'sim_object_angle': Argument('With sim, the angle at which the fingers meet an object; none if empty'),
    **TRAFFIC_LOG,
    **COMMON_PARAMETERS,
}


def generate_launch_description() -> LaunchDescription:
    driver = node('rh56_controller', 'rh56_driver', PARAMETERS, 'params_file')
    return LaunchDescription([*declare({**PARAMETERS, **PARAMS_FILE}), driver])
