# For launch files that load this file by name, as those of the original package do.
xela_server2_2f:
  ros__parameters:
    use_ros_time_for_sensor_time: true
