# For the vendor's joystick nodes. The driver does not use it.
int8 EE_X_INC = 1
int8 EE_X_DEC = 2
int8 EE_Y_INC = 3
int8 EE_Y_DEC = 4
int8 EE_Z_INC = 5
int8 EE_Z_DEC = 6
int8 EE_ROLL_CCW = 7
int8 EE_ROLL_CW = 8
int8 EE_PITCH_UP = 9
int8 EE_PITCH_DOWN = 10
int8 WAIST_CCW = 11
int8 WAIST_CW = 12
int8 GRIPPER_RELEASE = 13
int8 GRIPPER_GRASP = 14
int8 HOME_POSE = 15
int8 SLEEP_POSE = 16
int8 SPEED_INC = 17
int8 SPEED_DEC = 18
int8 SPEED_COARSE = 19
int8 SPEED_FINE = 20
int8 GRIPPER_PWM_INC = 21
int8 GRIPPER_PWM_DEC = 22
int8 TORQUE_ON = 23
int8 TORQUE_OFF = 24

int8 ee_x_cmd
int8 ee_y_cmd
int8 ee_z_cmd
int8 ee_roll_cmd
int8 ee_pitch_cmd
int8 waist_cmd
int8 gripper_cmd
int8 pose_cmd
int8 speed_cmd
int8 speed_toggle_cmd
int8 gripper_pwm_cmd
int8 torque_cmd
