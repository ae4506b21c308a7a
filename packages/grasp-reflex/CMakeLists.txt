cmake_minimum_required(VERSION 3.16)
project(grasp_reflex NONE)
include(../../tools/ros/cmake/taxelkit.cmake)
taxelkit_package()
