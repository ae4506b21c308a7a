<?xml version="1.0"?>
<package format="3">
  <name>xela_server2_2f</name>
  <version>0.1.0</version>
  <description>Publishes XELA uSkin pads on /x_taxel_2f</description>
  <maintainer email="maintainers@taxelkit.example">taxelkit maintainers</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <exec_depend>diagnostic_msgs</exec_depend>
  <exec_depend>launch</exec_depend>
  <exec_depend>launch_ros</exec_depend>
  <exec_depend>python3-yaml</exec_depend>
  <exec_depend>sim_xela_server</exec_depend>
  <exec_depend>xela_taxel_msgs</exec_depend>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>
