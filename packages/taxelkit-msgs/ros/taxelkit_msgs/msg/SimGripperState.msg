# What the physics of sim_gripper_node knows. No real gripper could measure all of it.
std_msgs/Header header
string[] things        # the names on the shelf
string thing           # the one between the fingers
string shape           # box, cylinder or egg
float32 thing_width_m
float32 thing_height_m
float32 thing_y_m      # how far it is off centre
float32 thing_z_m      # its underside above the table
float32 mass_kg
float32 friction
float32 finger_m       # each finger's distance from the middle
float32 lift_m
float32 pad_z_m        # the pads' middle above the table
float32 grip_force_n   # the normal load of the harder-pressed pad
float32 least_force_n  # the least grip force that carries the thing now
float32 crush_force_n  # infinity if nothing crushes it
float32 slid_m         # the furthest that it has slid along the pads
bool crushed
bool dropped
string activity        # resting, lifting, shaking or filling
