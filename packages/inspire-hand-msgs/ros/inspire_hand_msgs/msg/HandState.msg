# Each field is pinky, ring, middle, index, thumb bend, thumb rotation. One that was not read is empty.
std_msgs/Header header
int16[<=6] pos_act # 0, open, to 2000
int16[<=6] angle_act # 0, closed, to 1000
int16[<=6] force_act # g
int16[<=6] current # mA
uint8[<=6] err # bits: stall, over-temperature, over-current, motor, communication
uint8[<=6] status # 0 opening, 1 closing, 2 at target, 3 at force limit, 5 to 7 faults, 255 not yet commanded
uint8[<=6] temperature # degrees Celsius
