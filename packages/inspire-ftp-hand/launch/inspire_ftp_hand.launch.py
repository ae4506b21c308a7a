"""The driver for one or both FTP hands."""

from launch import LaunchDescription
from taxelkit_launch import COMMON_PARAMETERS, PARAMS_FILE, TRAFFIC_LOG, Argument, declare, node

PARAMETERS = {
    'side': Argument('r, l or both; r if empty'),
    'ip': Argument("An address, or sim; the G1's for that side if empty"),
    'port': Argument('6000 if empty'),
    'left_ip': Argument('Overrides ip'),
    'right_ip': Argument('Overrides ip'),
    'left_port': Argument('Overrides port'),
    'right_port': Argument('Overrides port'),
    'device_id': Argument('1 if empty'),
    'left_device_id': Argument('Overrides device_id'),
    'right_device_id': Argument('Overrides device_id'),
    'use_serial': Argument('RS-485 instead of TCP; if empty, true when a serial port is given and no ip'),
    'serial_port': Argument('A path, tcp://host:port, or sim; /dev/ttyUSB0 if empty'),
    'left_serial_port': Argument('Overrides serial_port'),
    'right_serial_port': Argument('Overrides serial_port'),
    'baudrate': Argument('115200 if empty'),
    'state_groups': Argument('What to read, as a list such as [angle_act, force_act]; everything if empty'),
    'state_rate': Argument('In Hz; 50 if empty'),
    'touch_rate': Argument('In Hz; if empty, 30 on TCP and none on RS-485'),
    'finger_speed': Argument("Of all six joints, 0 to 1000; the hand's own if empty"),
    'finger_force_limit': Argument("Of all six joints, 0 to 3000 g; the hand's own if empty"),
    'max_retries': Argument('Tries at start-up; 5 if empty'),
    'retry_delay': Argument('Seconds between those tries; 2 if empty'),
    'unitree_dds': Argument("Offer Unitree's DDS topics; true if empty"),
    'dds_domain': Argument('Their domain; 0 if empty'),
    'network': Argument('Their interface; if empty, that of CYCLONEDDS_URI, or loopback'),
    'topic_suffix': Argument("The hand's name in its topics; l or r if empty"),
    'left_topic_suffix': Argument('Overrides topic_suffix'),
    'right_topic_suffix': Argument('Overrides topic_suffix'),
    'sim_object_angle': Argument('With sim, the angle at which the fingers meet an object; none if empty'),
    **TRAFFIC_LOG,
    **COMMON_PARAMETERS,
}


def generate_launch_description() -> LaunchDescription:
    driver = node('inspire_ftp_hand', 'inspire_hand_driver', PARAMETERS, 'params_file')
    return LaunchDescription([*declare({**PARAMETERS, **PARAMS_FILE}), driver])
