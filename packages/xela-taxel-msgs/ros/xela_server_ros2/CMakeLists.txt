cmake_minimum_required(VERSION 3.16)
project(xela_server_ros2)
include(../../../../tools/ros/cmake/taxelkit.cmake)
taxelkit_package()
