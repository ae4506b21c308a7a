<?xml version="1.0"?>
<package format="3">
  <name>websocket_server</name>
  <version>0.1.0</version>
  <description>A secure WebSocket server with rosbridge v2 and a live view in the browser</description>
  <maintainer email="maintainers@taxelkit.example">taxelkit maintainers</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <exec_depend>diagnostic_msgs</exec_depend>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>
