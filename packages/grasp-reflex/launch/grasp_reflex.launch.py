"""The reflex grasp. It needs a touch processor and the gripper's driver beside it."""

from launch import LaunchDescription
from taxelkit_launch import COMMON_PARAMETERS, PARAMS_FILE, Argument, declare, node

PARAMETERS = {
    'gripper': Argument('position, interbotix or inspire_ftp; position if empty'),
    'joint': Argument('Its name in joint_states; gripper_joint if empty, or left_finger with interbotix'),
    'open_position': Argument("The joint's position when the gripper is open"),
    'closed_position': Argument('The same when it is closed on nothing'),
    'max_force': Argument("The cap on each pad's normal load, in the pads' unit; 10 N if empty"),
    'min_force': Argument('The lightest grip, in the same unit; it suits the pads if empty'),
    'force_unit': Argument('N or counts; pads of the other unit are then refused'),
    'pads': Argument('A list of names from /touch; the node chooses if empty'),
    'shear_ratio': Argument('The grip is kept above the shear load divided by this'),
    'closing_speed': Argument('The share of the travel that the fingers close in a second'),
    'motor': Argument("With interbotix, the gripper's name in the motor config; gripper if empty"),
    'side': Argument("With inspire_ftp, the hand's name in its topics; r if empty"),
    **COMMON_PARAMETERS,
}


def generate_launch_description() -> LaunchDescription:
    reflex = node('grasp_reflex', 'grasp_reflex_node', PARAMETERS, 'params_file')
    return LaunchDescription([*declare({**PARAMETERS, **PARAMS_FILE}), reflex])
