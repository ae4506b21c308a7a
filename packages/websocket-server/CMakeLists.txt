cmake_minimum_required(VERSION 3.16)
project(websocket_server NONE)
include(../../tools/ros/cmake/taxelkit.cmake)
taxelkit_package()
