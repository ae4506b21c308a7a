# For the vendor's joystick nodes. The driver does not use it.
int8 WORLD_X_INC = 1
int8 WORLD_X_DEC = 2
int8 WORLD_Y_INC = 3
int8 WORLD_Y_DEC = 4
int8 WORLD_YAW_CCW = 5
int8 WORLD_YAW_CW = 6
int8 PLACE_X_INC = 7
int8 PLACE_X_DEC = 8
int8 PLACE_Y_INC = 9
int8 PLACE_Y_DEC = 10
int8 PLACE_Z_INC = 11
int8 PLACE_Z_DEC = 12
int8 PLACE_ROLL_CCW = 13
int8 PLACE_ROLL_CW = 14
int8 PLACE_PITCH_UP = 15
int8 PLACE_PITCH_DOWN = 16
int8 MOVE_HEXAPOD = 17
int8 MOVE_LEG = 18
int8 HOME_POSE = 19
int8 SLEEP_POSE = 20
int8 GAIT_NEXT = 21
int8 GAIT_PREVIOUS = 22
int8 LEG_NEXT = 23
int8 LEG_PREVIOUS = 24
int8 WIDEN_STANCE = 25
int8 NARROW_STANCE = 26
int8 REBOOT_MOTORS = 27
int8 SET_HOME_POSE = 28
int8 SPEED_INC = 29
int8 SPEED_DEC = 30
int8 SPEED_COARSE = 31
int8 SPEED_FINE = 32

int8 world_x_cmd
int8 world_y_cmd
int8 world_yaw_cmd
int8 place_x_cmd
int8 place_y_cmd
int8 place_z_cmd
int8 place_roll_cmd
int8 place_pitch_cmd
int8 pose_cmd
int8 move_type_cmd
int8 gait_toggle_cmd
int8 leg_toggle_cmd
int8 stance_cmd
int8 reboot_cmd
int8 set_home_pose_cmd
int8 speed_cmd
int8 speed_toggle_cmd
