std_msgs/Header header
string[] md_frame_ids # each module's model
XTaxelSensor[] x_modules
