# For the vendor's joystick nodes. The driver does not use it.
int8 RESET_ODOM = 1
int8 PAN_CCW = 2
int8 PAN_CW = 3
int8 TILT_UP = 4
int8 TILT_DOWN = 5
int8 PAN_TILT_HOME = 6
int8 EE_X_INC = 7
int8 EE_X_DEC = 8
int8 EE_Y_INC = 9
int8 EE_Y_DEC = 10
int8 EE_Z_INC = 11
int8 EE_Z_DEC = 12
int8 EE_ROLL_CCW = 13
int8 EE_ROLL_CW = 14
int8 EE_PITCH_UP = 15
int8 EE_PITCH_DOWN = 16
int8 WAIST_CCW = 17
int8 WAIST_CW = 18
int8 GRIPPER_RELEASE = 19
int8 GRIPPER_GRASP = 20
int8 HOME_POSE = 21
int8 SLEEP_POSE = 22
int8 SPEED_INC = 23
int8 SPEED_DEC = 24
int8 SPEED_COARSE = 25
int8 SPEED_FINE = 26
int8 GRIPPER_PWM_INC = 27
int8 GRIPPER_PWM_DEC = 28

float64 base_x_cmd
float64 base_theta_cmd
int8 base_reset_odom_cmd
int8 pan_cmd
int8 tilt_cmd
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
