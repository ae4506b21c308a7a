std_msgs/Header header
string[] md_frame_ids # each module's model
XTaxelSensorT[] x_modules
