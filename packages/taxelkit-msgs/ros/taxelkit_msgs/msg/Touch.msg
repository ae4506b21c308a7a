# What one frame of one sensor feels.
std_msgs/Header header
string source # the topic of that frame
TouchPad[] pads
