cmake_minimum_required(VERSION 3.16)
project(custom_ros_messages)
include(../../../../tools/ros/cmake/taxelkit.cmake)
taxelkit_package()
