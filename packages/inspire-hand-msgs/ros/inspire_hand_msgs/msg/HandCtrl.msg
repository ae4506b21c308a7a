# Each field is pinky, ring, middle, index, thumb bend, thumb rotation; -1 leaves a joint alone.
int8 MODE_ANGLE = 1
int8 MODE_POSITION = 2
int8 MODE_FORCE = 4
int8 MODE_SPEED = 8

std_msgs/Header header
int16[<=6] pos_set # 0, open, to 2000
int16[<=6] angle_set # 0, closed, to 1000
int16[<=6] force_set # 0 to 3000 g
int16[<=6] speed_set # 0 to 1000
int8 mode # the sum of the fields to use; the others are ignored
