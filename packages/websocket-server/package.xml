<?xml version="1.0"?>
<package format="3">
  <name>websocket_server</name>
  <version>0.1.0</version>
  <description>A secure WebSocket server with rosbridge v2, Foxglove's protocol and a live view in the browser</description>
  <maintainer email="maintainers@taxelkit.example">taxelkit maintainers</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <exec_depend>diagnostic_msgs</exec_depend>

  <!-- These are built first, so that the install step can make rclnodejs's classes for their services and actions. -->
  <exec_depend>control_msgs</exec_depend>
  <exec_depend>custom_ros_messages</exec_depend>
  <exec_depend>inspire_hand_msgs</exec_depend>
  <exec_depend>interbotix_xs_msgs</exec_depend>
  <exec_depend>rh56_controller</exec_depend>
  <exec_depend>taxelkit_msgs</exec_depend>
  <exec_depend>xela_server_ros2</exec_depend>
  <exec_depend>xela_taxel_msgs</exec_depend>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>
