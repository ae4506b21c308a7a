cmake_minimum_required(VERSION 3.16)
project(xela_server2_ah NONE)
include(../../tools/ros/cmake/taxelkit.cmake)
taxelkit_package()
