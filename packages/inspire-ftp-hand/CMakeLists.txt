cmake_minimum_required(VERSION 3.16)
project(inspire_ftp_hand NONE)
include(../../tools/ros/cmake/taxelkit.cmake)
taxelkit_package()
