<?xml version="1.0"?>
<package format="3">
  <name>grasp_reflex</name>
  <version>0.1.0</version>
  <description>A reflex grasp steered by touch</description>
  <maintainer email="maintainers@taxelkit.example">taxelkit maintainers</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <exec_depend>control_msgs</exec_depend>
  <exec_depend>diagnostic_msgs</exec_depend>
  <exec_depend>inspire_hand_msgs</exec_depend>
  <exec_depend>interbotix_xs_msgs</exec_depend>
  <exec_depend>launch</exec_depend>
  <exec_depend>launch_ros</exec_depend>
  <exec_depend>python3-yaml</exec_depend>
  <exec_depend>sensor_msgs</exec_depend>
  <exec_depend>std_msgs</exec_depend>
  <exec_depend>std_srvs</exec_depend>
  <exec_depend>taxelkit_msgs</exec_depend>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>
