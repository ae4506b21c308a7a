<?xml version="1.0"?>
<package format="3">
  <name>touch_processor</name>
  <version>0.1.0</version>
  <description>From taxels to contact, force and slip</description>
  <maintainer email="maintainers@taxelkit.example">taxelkit maintainers</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <exec_depend>diagnostic_msgs</exec_depend>
  <exec_depend>geometry_msgs</exec_depend>
  <exec_depend>inspire_hand_msgs</exec_depend>
  <exec_depend>std_srvs</exec_depend>
  <exec_depend>taxelkit_msgs</exec_depend>
  <exec_depend>visualization_msgs</exec_depend>
  <exec_depend>xela_taxel_msgs</exec_depend>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>
