<?xml version="1.0"?>
<package format="3">
  <name>sim_gripper</name>
  <version>0.1.0</version>
  <description>A simulated two-finger gripper with XELA pads, and things to pick up</description>
  <maintainer email="maintainers@taxelkit.example">taxelkit maintainers</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <exec_depend>diagnostic_msgs</exec_depend>
  <exec_depend>sensor_msgs</exec_depend>
  <exec_depend>std_msgs</exec_depend>
  <exec_depend>std_srvs</exec_depend>
  <exec_depend>taxelkit_msgs</exec_depend>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>
