# For the vendor's joystick nodes. The driver does not use it.
int8 PAN_CCW = 1
int8 PAN_CW = 2
int8 TILT_UP = 3
int8 TILT_DOWN = 4
int8 PAN_TILT_HOME = 5
int8 SPEED_INC = 6
int8 SPEED_DEC = 7
int8 SPEED_COARSE = 8
int8 SPEED_FINE = 9

int8 pan_cmd
int8 tilt_cmd
int8 speed_cmd
int8 speed_toggle_cmd
