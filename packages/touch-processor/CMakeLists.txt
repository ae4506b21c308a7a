cmake_minimum_required(VERSION 3.16)
project(touch_processor NONE)
include(../../tools/ros/cmake/taxelkit.cmake)
taxelkit_package()
