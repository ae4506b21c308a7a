cmake_minimum_required(VERSION 3.16)
project(rh56_controller)
include(../../tools/ros/cmake/taxelkit.cmake)
taxelkit_package()
