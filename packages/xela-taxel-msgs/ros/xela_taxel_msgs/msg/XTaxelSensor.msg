# XTaxelSensorT without temperatures.
uint32 message
float64 time
string model
uint8 sensor_pos
string[] frame_ids
xela_server_ros2/Taxel[] taxels
xela_server_ros2/Forces[] forces
