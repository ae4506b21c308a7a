# One module. Its arrays run side by side, one entry for each taxel.
uint32 message # the server's frame counter
float64 time # seconds since 1970
string model
uint8 sensor_pos
string[] frame_ids
xela_server_ros2/Taxel[] taxels
xela_server_ros2/Forces[] forces # empty unless the sensor is calibrated
float32[] temps # degrees Celsius, NaN where not measured
