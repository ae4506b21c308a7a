# Written by `npm run api`. Do not edit it: everything here is promised to users.

"@taxelkit/cli":
  executables: [ taxelkit ]
  launch_files: []
"@taxelkit/device-link":
  executables: []
  launch_files: []
"@taxelkit/dynamixel":
  executables: []
  launch_files: []
"@taxelkit/foundation":
  executables: []
  launch_files: []
"@taxelkit/grasp-reflex":
  executables: [ grasp_reflex_node ]
  launch_files: [ grasp_reflex.launch.py ]
"@taxelkit/inspire-core":
  executables: []
  launch_files: []
"@taxelkit/inspire-ftp-hand":
  executables: [ inspire_hand_driver, inspire_dds_publish, inspire_dds_subscribe ]
  launch_files: [ inspire_ftp_hand.launch.py ]
"@taxelkit/inspire-hand-msgs":
  executables: []
  launch_files: []
"@taxelkit/interbotix-xs-msgs":
  executables: []
  launch_files: []
"@taxelkit/interbotix-xs-sdk":
  executables: [ xs_sdk, xs_sdk_sim, xs_sdk_sim.py, gripper_calib ]
  launch_files: [ xs_sdk.launch.py ]
"@taxelkit/lerobot":
  executables: []
  launch_files: []
"@taxelkit/recording":
  executables: []
  launch_files: []
"@taxelkit/rh56-controller":
  executables: [ rh56_driver ]
  launch_files: [ rh56_controller.launch.py ]
"@taxelkit/ros-interfaces":
  executables: []
  launch_files: []
"@taxelkit/ros-runtime":
  executables: []
  launch_files: []
"@taxelkit/sim-gripper":
  executables: [ sim_gripper_node ]
  launch_files: []
"@taxelkit/sim-xela-server":
  executables: [ sim_xela_server_node ]
  launch_files: [ sim_xela_server.launch.py ]
"@taxelkit/standard-msgs":
  executables: []
  launch_files: []
"@taxelkit/taxelkit-msgs":
  executables: []
  launch_files: []
"@taxelkit/touch-core":
  executables: []
  launch_files: []
"@taxelkit/touch-processor":
  executables: [ touch_processor_node ]
  launch_files: []
"@taxelkit/unitree-dds":
  executables: []
  launch_files: []
"@taxelkit/viewer":
  executables: []
  launch_files: []
"@taxelkit/websocket-server":
  executables: [ websocket_server_node ]
  launch_files: []
"@taxelkit/xela-bridge":
  executables: [ xela_service ]
  launch_files: []
"@taxelkit/xela-core":
  executables: []
  launch_files: []
"@taxelkit/xela-server2-2f":
  executables: [ xela_server2_2f_node, xela_can_setup ]
  launch_files: [ xela_server2_2f_with_replayer.launch.py, xela_server2_2f_with_server.launch.py ]
"@taxelkit/xela-server2-ah":
  executables: [ xela_server2_ah_node, xela_ah_can_setup ]
  launch_files: [ xela_server2_ah.launch.py, xela_server2_ah_with_replayer.launch.py, xela_server2_ah_with_server.launch.py ]
"@taxelkit/xela-taxel-msgs":
  executables: []
  launch_files: [ service.launch ]
