cmake_minimum_required(VERSION 3.16)
project(sim_gripper NONE)
include(../../tools/ros/cmake/taxelkit.cmake)
taxelkit_package()
