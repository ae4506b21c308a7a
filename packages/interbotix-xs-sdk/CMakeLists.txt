cmake_minimum_required(VERSION 3.16)
project(interbotix_xs_sdk NONE)
include(../../tools/ros/cmake/taxelkit.cmake)
taxelkit_package()
