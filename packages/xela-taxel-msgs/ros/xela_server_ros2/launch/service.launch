<?xml version="1.0"?>
<!-- The vendor's server and xela_service. -->
<launch>
  <arg name="file" default="/etc/xela/xServ.ini" description="The server's config"/>
  <arg name="ip" default="127.0.0.1" description="The server's address"/>
  <arg name="port" default="5000" description="Its port"/>
  <arg name="d" default="0" description="The debug level, which has no effect"/>
  <arg name="silence_timeout_ms" default="0" description="Reopen a connection that is silent for this long; 0 for never"/>
  <arg name="use_sim_time" default="false" description="Take times of arrival from /clock"/>
  <arg name="start_server" default="true" description="false if the server is running already"/>
  <arg name="xela_server_exec" default="xela_server" description="The vendor's server: a path, or a name on PATH"/>

  <executable
    if="$(var start_server)"
    name="xela_server"
    cmd="$(var xela_server_exec) -f $(var file) --port $(var port) --ip $(var ip)"
    output="screen"/>

  <node pkg="xela_server_ros2" exec="xela_service" name="xela_service" output="screen">
    <param name="ip" value="$(var ip)"/>
    <param name="port" value="$(var port)"/>
    <param name="d" value="$(var d)"/>
    <param name="silence_timeout_ms" value="$(var silence_timeout_ms)"/>
    <param name="use_sim_time" value="$(var use_sim_time)"/>
  </node>
</launch>
