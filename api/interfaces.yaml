# Written by `npm run api`. Do not edit it: everything here is promised to users.

custom_ros_messages/action/HandAdaptiveForce:
  goal:
    - int32[6] target_forces
    - int32[6] target_angles
    - int32 step_size
    - int32 max_iterations
  result:
    - bool success
    - int32[6] final_forces
    - int32[6] final_angles
  feedback:
    - int32[6] forces
    - int32[6] angles
custom_ros_messages/action/HandAdaptiveForce_Feedback:
  - int32[6] forces
  - int32[6] angles
custom_ros_messages/action/HandAdaptiveForce_Goal:
  - int32[6] target_forces
  - int32[6] target_angles
  - int32 step_size
  - int32 max_iterations
custom_ros_messages/action/HandAdaptiveForce_Result:
  - bool success
  - int32[6] final_forces
  - int32[6] final_angles
inspire_hand_msgs/msg/HandCtrl:
  - std_msgs/Header header
  - int16[<=6] pos_set
  - int16[<=6] angle_set
  - int16[<=6] force_set
  - int16[<=6] speed_set
  - int8 mode
inspire_hand_msgs/msg/HandSettings:
  - int32 hand_id
  - int32 baud_rate
  - int16[<=6] power_on_speeds
  - int16[<=6] power_on_forces
  - string ip
inspire_hand_msgs/msg/HandState:
  - std_msgs/Header header
  - int16[<=6] pos_act
  - int16[<=6] angle_act
  - int16[<=6] force_act
  - int16[<=6] current
  - uint8[<=6] err
  - uint8[<=6] status
  - uint8[<=6] temperature
inspire_hand_msgs/msg/HandTouch:
  - std_msgs/Header header
  - int16[<=9] fingerone_tip_touch
  - int16[<=96] fingerone_top_touch
  - int16[<=80] fingerone_palm_touch
  - int16[<=9] fingertwo_tip_touch
  - int16[<=96] fingertwo_top_touch
  - int16[<=80] fingertwo_palm_touch
  - int16[<=9] fingerthree_tip_touch
  - int16[<=96] fingerthree_top_touch
  - int16[<=80] fingerthree_palm_touch
  - int16[<=9] fingerfour_tip_touch
  - int16[<=96] fingerfour_top_touch
  - int16[<=80] fingerfour_palm_touch
  - int16[<=9] fingerfive_tip_touch
  - int16[<=96] fingerfive_top_touch
  - int16[<=9] fingerfive_middle_touch
  - int16[<=96] fingerfive_palm_touch
  - int16[<=112] palm_touch
custom_ros_messages/msg/MotorCmd:
  - int32 mode
  - float64 q
  - float64 dq
  - float64 ddq
  - float64 tau
  - float64 tau_lim
  - float64 q_raw
  - float64 dq_raw
  - float64 tau_raw
  - float64 tau_lim_raw
custom_ros_messages/msg/MotorCmds:
  - MotorCmd[] motor_commands
custom_ros_messages/msg/MotorState:
  - int32 mode
  - float64 q
  - float64 dq
  - float64 ddq
  - float64 tau
  - float64 tau_lim
  - float64 current
  - float64 temperature
  - float64 q_raw
  - float64 dq_raw
  - float64 tau_raw
  - float64 tau_lim_raw
custom_ros_messages/msg/MotorStates:
  - MotorState[] motor_states
inspire_hand_msgs/srv/ReadHandSettings:
  request: []
  response:
    - bool success
    - string message
    - HandSettings settings
inspire_hand_msgs/srv/ReadHandSettings_Request: []
inspire_hand_msgs/srv/ReadHandSettings_Response:
  - bool success
  - string message
  - HandSettings settings
inspire_hand_msgs/srv/SendHandCommand:
  request:
    - HandCtrl command
  response:
    - bool success
    - string message
inspire_hand_msgs/srv/SendHandCommand_Request:
  - HandCtrl command
inspire_hand_msgs/srv/SendHandCommand_Response:
  - bool success
  - string message
custom_ros_messages/srv/SetHandAngles:
  request:
    - float64[6] angles
    - string hand
  response:
    - bool success
    - string message
custom_ros_messages/srv/SetHandAngles_Request:
  - float64[6] angles
  - string hand
custom_ros_messages/srv/SetHandAngles_Response:
  - bool success
  - string message
inspire_hand_msgs/srv/WriteHandSettings:
  request:
    - HandSettings settings
  response:
    - bool success
    - string message
inspire_hand_msgs/srv/WriteHandSettings_Request:
  - HandSettings settings
inspire_hand_msgs/srv/WriteHandSettings_Response:
  - bool success
  - string message
interbotix_xs_msgs/msg/ArmJoy:
  - int8 ee_x_cmd
  - int8 ee_y_cmd
  - int8 ee_z_cmd
  - int8 ee_roll_cmd
  - int8 ee_pitch_cmd
  - int8 waist_cmd
  - int8 gripper_cmd
  - int8 pose_cmd
  - int8 speed_cmd
  - int8 speed_toggle_cmd
  - int8 gripper_pwm_cmd
  - int8 torque_cmd
interbotix_xs_msgs/msg/HexJoy:
  - int8 world_x_cmd
  - int8 world_y_cmd
  - int8 world_yaw_cmd
  - int8 place_x_cmd
  - int8 place_y_cmd
  - int8 place_z_cmd
  - int8 place_roll_cmd
  - int8 place_pitch_cmd
  - int8 pose_cmd
  - int8 move_type_cmd
  - int8 gait_toggle_cmd
  - int8 leg_toggle_cmd
  - int8 stance_cmd
  - int8 reboot_cmd
  - int8 set_home_pose_cmd
  - int8 speed_cmd
  - int8 speed_toggle_cmd
interbotix_xs_msgs/msg/JointGroupCommand:
  - string name
  - float32[] cmd
interbotix_xs_msgs/msg/JointSingleCommand:
  - string name
  - float32 cmd
interbotix_xs_msgs/msg/JointTemps:
  - string[] names
  - int32[] temps
interbotix_xs_msgs/msg/JointTrajectoryCommand:
  - string cmd_type
  - string name
  - trajectory_msgs/JointTrajectory traj
interbotix_xs_msgs/msg/LocobotJoy:
  - float64 base_x_cmd
  - float64 base_theta_cmd
  - int8 base_reset_odom_cmd
  - int8 pan_cmd
  - int8 tilt_cmd
  - int8 ee_x_cmd
  - int8 ee_y_cmd
  - int8 ee_z_cmd
  - int8 ee_roll_cmd
  - int8 ee_pitch_cmd
  - int8 waist_cmd
  - int8 gripper_cmd
  - int8 pose_cmd
  - int8 speed_cmd
  - int8 speed_toggle_cmd
  - int8 gripper_pwm_cmd
interbotix_xs_msgs/srv/MotorGains:
  request:
    - string cmd_type
    - string name
    - int32 kp_pos
    - int32 ki_pos
    - int32 kd_pos
    - int32 k1
    - int32 k2
    - int32 kp_vel
    - int32 ki_vel
  response: []
interbotix_xs_msgs/srv/MotorGains_Request:
  - string cmd_type
  - string name
  - int32 kp_pos
  - int32 ki_pos
  - int32 kd_pos
  - int32 k1
  - int32 k2
  - int32 kp_vel
  - int32 ki_vel
interbotix_xs_msgs/srv/MotorGains_Response: []
interbotix_xs_msgs/srv/OperatingModes:
  request:
    - string cmd_type
    - string name
    - string mode
    - string profile_type
    - int32 profile_velocity
    - int32 profile_acceleration
  response: []
interbotix_xs_msgs/srv/OperatingModes_Request:
  - string cmd_type
  - string name
  - string mode
  - string profile_type
  - int32 profile_velocity
  - int32 profile_acceleration
interbotix_xs_msgs/srv/OperatingModes_Response: []
interbotix_xs_msgs/srv/Reboot:
  request:
    - string cmd_type
    - string name
    - bool enable
    - bool smart_reboot
  response: []
interbotix_xs_msgs/srv/Reboot_Request:
  - string cmd_type
  - string name
  - bool enable
  - bool smart_reboot
interbotix_xs_msgs/srv/Reboot_Response: []
interbotix_xs_msgs/srv/RegisterValues:
  request:
    - string cmd_type
    - string name
    - string reg
    - int32 value
  response:
    - int32[] values
interbotix_xs_msgs/srv/RegisterValues_Request:
  - string cmd_type
  - string name
  - string reg
  - int32 value
interbotix_xs_msgs/srv/RegisterValues_Response:
  - int32[] values
interbotix_xs_msgs/srv/RobotInfo:
  request:
    - string cmd_type
    - string name
  response:
    - string mode
    - string profile_type
    - string[] joint_names
    - int16[] joint_ids
    - float32[] joint_lower_limits
    - float32[] joint_upper_limits
    - float32[] joint_velocity_limits
    - float32[] joint_sleep_positions
    - int16[] joint_state_indices
    - int16 num_joints
    - string[] name
interbotix_xs_msgs/srv/RobotInfo_Request:
  - string cmd_type
  - string name
interbotix_xs_msgs/srv/RobotInfo_Response:
  - string mode
  - string profile_type
  - string[] joint_names
  - int16[] joint_ids
  - float32[] joint_lower_limits
  - float32[] joint_upper_limits
  - float32[] joint_velocity_limits
  - float32[] joint_sleep_positions
  - int16[] joint_state_indices
  - int16 num_joints
  - string[] name
interbotix_xs_msgs/srv/TorqueEnable:
  request:
    - string cmd_type
    - string name
    - bool enable
  response: []
interbotix_xs_msgs/srv/TorqueEnable_Request:
  - string cmd_type
  - string name
  - bool enable
interbotix_xs_msgs/srv/TorqueEnable_Response: []
interbotix_xs_msgs/msg/TurretJoy:
  - int8 pan_cmd
  - int8 tilt_cmd
  - int8 speed_cmd
  - int8 speed_toggle_cmd
rh56_controller/srv/AdaptiveForce:
  request:
    - int32[6] target_forces
    - int32[6] target_angles
    - int32 step_size
    - int32 max_iterations
  response:
    - bool success
    - string message
    - int32[] final_forces
    - int32[] final_angles
taxelkit_msgs/srv/ChooseThing:
  request:
    - string name
  response:
    - bool success
    - string message
taxelkit_msgs/srv/ChooseThing_Request:
  - string name
taxelkit_msgs/srv/ChooseThing_Response:
  - bool success
  - string message
taxelkit_msgs/msg/GraspState:
  - std_msgs/Header header
  - string state
  - string reason
  - string unit
  - float32 grip_force
  - float32 shear_force
  - float32 target_force
  - float32 max_force
taxelkit_msgs/srv/GripperCalib:
  request:
    - string gripper_name
    - float32 offset
  response: []
taxelkit_msgs/srv/GripperCalib_Request:
  - string gripper_name
  - float32 offset
taxelkit_msgs/srv/GripperCalib_Response: []
taxelkit_msgs/msg/SimGripperState:
  - std_msgs/Header header
  - string[] things
  - string thing
  - string shape
  - float32 thing_width_m
  - float32 thing_height_m
  - float32 thing_y_m
  - float32 thing_z_m
  - float32 mass_kg
  - float32 friction
  - float32 finger_m
  - float32 lift_m
  - float32 pad_z_m
  - float32 grip_force_n
  - float32 least_force_n
  - float32 crush_force_n
  - float32 slid_m
  - bool crushed
  - bool dropped
  - string activity
taxelkit_msgs/msg/Touch:
  - std_msgs/Header header
  - string source
  - TouchPad[] pads
taxelkit_msgs/msg/TouchPad:
  - string name
  - bool in_contact
  - bool slipping
  - bool is_zeroing
  - string unit
  - float32 normal_load
  - float32 shear_x
  - float32 shear_y
  - float32 center_column
  - float32 center_row
  - float32 center_x
  - float32 center_y
  - uint16 active_taxels
  - uint16[] stuck_taxels
xela_server_ros2/msg/Forces:
  - float32 x
  - float32 y
  - float32 z
xela_server_ros2/msg/SensStream:
  - SensorFull[] sensors
xela_server_ros2/msg/SensorFull:
  - uint32 message
  - float64 time
  - string model
  - uint8 sensor_pos
  - Taxel[] taxels
  - Forces[] forces
xela_server_ros2/msg/Taxel:
  - uint16 x
  - uint16 y
  - uint16 z
xela_taxel_msgs/msg/XTaxelSensor:
  - uint32 message
  - float64 time
  - string model
  - uint8 sensor_pos
  - string[] frame_ids
  - xela_server_ros2/Taxel[] taxels
  - xela_server_ros2/Forces[] forces
xela_taxel_msgs/msg/XTaxelSensorArray:
  - std_msgs/Header header
  - string[] md_frame_ids
  - XTaxelSensor[] x_modules
xela_taxel_msgs/msg/XTaxelSensorT:
  - uint32 message
  - float64 time
  - string model
  - uint8 sensor_pos
  - string[] frame_ids
  - xela_server_ros2/Taxel[] taxels
  - xela_server_ros2/Forces[] forces
  - float32[] temps
xela_taxel_msgs/msg/XTaxelSensorTArray:
  - std_msgs/Header header
  - string[] md_frame_ids
  - XTaxelSensorT[] x_modules
xela_server_ros2/srv/XelaSensorStream:
  request:
    - uint8 sensor
  response:
    - SensorFull[] data
xela_server_ros2/srv/XelaSensorStream_Request:
  - uint8 sensor
xela_server_ros2/srv/XelaSensorStream_Response:
  - SensorFull[] data
