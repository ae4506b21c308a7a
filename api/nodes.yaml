# Written by `npm run api`. Do not edit it: everything here is promised to users.

xela_server2_2f_node:
  node_name: xela_server2_2f
  parameters:
    ws_host: { default: localhost, type: string }
    ws_port: { default: 5000, type: integer, minimum: 1, maximum: 65535 }
    frame_ids_yaml: { default: "", type: string }
    header_frame_id: { default: "", type: string }
    use_ros_time_for_sensor_time: { default: false, type: boolean }
    publisher_qos_depth: { default: 10, type: integer, minimum: 1, maximum: 100000 }
    input_json_path: { default: "", type: string }
    playback_interval_ms: { default: 100, live: true, type: integer, minimum: 1, maximum: 3600000 }
    playback_loop: { default: true, type: boolean }
    csv_model: { default: "", type: string }
    silence_timeout_ms: { default: 3000, type: integer, minimum: 0, maximum: 3600000 }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
    /x_taxel_2f: xela_taxel_msgs/msg/XTaxelSensorTArray
  subscribes: {}
  services:
    /xela_server2_2f/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /xela_server2_2f/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /xela_server2_2f/get_parameters: rcl_interfaces/srv/GetParameters
    /xela_server2_2f/list_parameters: rcl_interfaces/srv/ListParameters
    /xela_server2_2f/set_parameters: rcl_interfaces/srv/SetParameters
    /xela_server2_2f/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
  actions: {}
xela_server2_ah_node:
  node_name: xela_server2_ah
  parameters:
    ws_host: { default: localhost, type: string }
    ws_port: { default: 5000, type: integer, minimum: 1, maximum: 65535 }
    frame_ids_yaml: { default: "", type: string }
    header_frame_id: { default: "", type: string }
    use_ros_time_for_sensor_time: { default: false, type: boolean }
    publisher_qos_depth: { default: 10, type: integer, minimum: 1, maximum: 100000 }
    input_json_path: { default: "", type: string }
    playback_interval_ms: { default: 100, live: true, type: integer, minimum: 1, maximum: 3600000 }
    playback_loop: { default: true, type: boolean }
    csv_model: { default: "", type: string }
    silence_timeout_ms: { default: 3000, type: integer, minimum: 0, maximum: 3600000 }
    hand_side: { default: left, type: string, enum: [ left, right, l, r ] }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
    /x_taxel_ah: xela_taxel_msgs/msg/XTaxelSensorTArray
  subscribes: {}
  services:
    /xela_server2_ah/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /xela_server2_ah/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /xela_server2_ah/get_parameters: rcl_interfaces/srv/GetParameters
    /xela_server2_ah/list_parameters: rcl_interfaces/srv/ListParameters
    /xela_server2_ah/set_parameters: rcl_interfaces/srv/SetParameters
    /xela_server2_ah/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
  actions: {}
xela_service:
  node_name: xSensorService_node
  parameters:
    ip: { default: 127.0.0.1, type: string }
    port: { default: 5000, type: integer, minimum: 1, maximum: 65535 }
    d: { default: 0, type: integer, minimum: 0, maximum: 3 }
    silence_timeout_ms: { default: 0, type: integer, minimum: 0, maximum: 3600000 }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
    /xServTopic: xela_server_ros2/msg/SensStream
  subscribes: {}
  services:
    /xSensorService_node/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /xSensorService_node/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /xSensorService_node/get_parameters: rcl_interfaces/srv/GetParameters
    /xSensorService_node/list_parameters: rcl_interfaces/srv/ListParameters
    /xSensorService_node/set_parameters: rcl_interfaces/srv/SetParameters
    /xSensorService_node/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
    /xServStream: xela_server_ros2/srv/XelaSensorStream
  actions: {}
sim_xela_server_node:
  node_name: sim_xela_server
  parameters:
    model_name: { type: string, minLength: 1, required: true }
    ref_dir: { default: "", type: string }
    bind_host: { default: 0.0.0.0, type: string }
    bind_port: { default: 5000, type: integer, minimum: 0, maximum: 65535 }
    preset: { default: normal, type: string }
    publish_period_ms: { default: 200, live: true, type: integer, minimum: 1, maximum: 3600000 }
    warmup_sec: { default: 5, type: number, minimum: 0 }
    variation_mode: { default: random, type: string, enum: [ random, sine, contact ] }
    use_calibrated_if_present: { default: true, type: boolean }
    integer_xy_range: { default: 1350, type: number, minimum: 0, maximum: 65535 }
    integer_z_range: { default: 10085, type: number, minimum: 0, maximum: 65535 }
    calib_xy_range: { default: 0.8, type: number, minimum: 0, maximum: 10000 }
    calib_z_range: { default: 14, type: number, minimum: 0, maximum: 10000 }
    z_bias_power: { default: 1, type: number, exclusiveMinimum: 0 }
    sine_freq_hz: { default: 0.05, type: number, minimum: 0, maximum: 1000 }
    sine_phase_step: { default: 0.1, type: number, minimum: -1000, maximum: 1000 }
    random_seed: { default: 0, type: integer }
    random_global_strength: { default: 0.3, type: number, minimum: 0 }
    random_local_strength: { default: 0.7, type: number, minimum: 0 }
    random_temporal_alpha: { default: 0.7, type: number, minimum: 0, maximum: 1 }
    random_zero_prob: { default: 0.4, type: number, minimum: 0, maximum: 1 }
    contact_scenario: { default: tour, type: string }
    replayer_presets: { default: {}, type: object, propertyNames: { type: string }, additionalProperties: { type: object, properties: { publish_period_ms: { type: integer, minimum: 1, maximum: 3600000 }, warmup_sec: { type: number, minimum: 0 }, variation_mode: { type: string, enum: [ random, sine, contact ] }, use_calibrated_if_present: { type: boolean }, integer_xy_range: { type: number, minimum: 0, maximum: 65535 }, integer_z_range: { type: number, minimum: 0, maximum: 65535 }, calib_xy_range: { type: number, minimum: 0, maximum: 10000 }, calib_z_range: { type: number, minimum: 0, maximum: 10000 }, z_bias_power: { type: number, exclusiveMinimum: 0 }, sine_freq_hz: { type: number, minimum: 0, maximum: 1000 }, sine_phase_step: { type: number, minimum: -1000, maximum: 1000 }, random_seed: { type: integer }, random_global_strength: { type: number, minimum: 0 }, random_local_strength: { type: number, minimum: 0 }, random_temporal_alpha: { type: number, minimum: 0, maximum: 1 }, random_zero_prob: { type: number, minimum: 0, maximum: 1 } } } }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
    /touch_truth: taxelkit_msgs/msg/Touch
  subscribes: {}
  services:
    /sim_xela_server/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /sim_xela_server/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /sim_xela_server/get_parameters: rcl_interfaces/srv/GetParameters
    /sim_xela_server/list_parameters: rcl_interfaces/srv/ListParameters
    /sim_xela_server/set_parameters: rcl_interfaces/srv/SetParameters
    /sim_xela_server/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
  actions: {}
websocket_server_node:
  node_name: websocket_server
  parameters:
    listen_host: { default: 127.0.0.1, type: string }
    listen_port: { default: 9090, type: integer, minimum: 0, maximum: 65535 }
    tls: { default: true, type: boolean }
    cert_dir: { default: ~/.config/taxelkit/certs, type: string }
    token_file: { default: "", type: string }
    allowed_origins: { default: [], type: array, items: { type: string } }
    allowed_hosts: { default: [], type: array, items: { type: string } }
    read_only: { default: false, type: boolean }
    topics_glob: { type: array, items: { type: string, minLength: 1 } }
    topics_sub_glob: { type: array, items: { type: string, minLength: 1 } }
    topics_pub_glob: { type: array, items: { type: string, minLength: 1 } }
    services_glob: { type: array, items: { type: string, minLength: 1 } }
    actions_glob: { type: array, items: { type: string, minLength: 1 } }
    ping_interval_ms: { default: 10000, type: integer, minimum: 1, maximum: 3600000 }
    ping_timeout_ms: { default: 10000, type: integer, minimum: 1, maximum: 3600000 }
    handshake_timeout_ms: { default: 5000, type: integer, minimum: 1, maximum: 3600000 }
    max_clients: { default: 100, type: integer, minimum: 1, maximum: 10000 }
    max_message_bytes: { default: 4194304, type: integer, minimum: 16, maximum: 268435456 }
    max_json_depth: { default: 32, type: integer, minimum: 1, maximum: 1000 }
    max_messages_per_sec: { default: 10000, type: integer, minimum: 1 }
    max_queue_bytes: { default: 16777216, type: integer, minimum: 1048576, maximum: 1073741824 }
    max_subscriptions: { default: 256, type: integer, minimum: 1, maximum: 10000 }
    max_advertisements: { default: 64, type: integer, minimum: 1, maximum: 10000 }
    max_open_calls: { default: 128, type: integer, minimum: 1, maximum: 10000 }
    call_timeout_ms: { default: 30000, type: integer, minimum: 1, maximum: 3600000 }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
  subscribes: {}
  services:
    /websocket_server/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /websocket_server/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /websocket_server/get_parameters: rcl_interfaces/srv/GetParameters
    /websocket_server/list_parameters: rcl_interfaces/srv/ListParameters
    /websocket_server/set_parameters: rcl_interfaces/srv/SetParameters
    /websocket_server/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
  actions: {}
rh56_driver:
  node_name: rh56_driver
  parameters:
    serial_port: { default: /dev/ttyUSB0, type: string }
    publish_rate: { default: 50, live: true, type: number, minimum: 0.1, maximum: 1000 }
    finger_speed: { live: true, type: integer, minimum: 0, maximum: 1000 }
    finger_force_limit: { live: true, type: integer, minimum: 0, maximum: 1000 }
    hands: { default: both, type: string, enum: [ both, right, left ] }
    right_hand_id: { default: 1, type: integer, minimum: 1, maximum: 254 }
    left_hand_id: { default: 2, type: integer, minimum: 1, maximum: 254 }
    right_serial_port: { default: "", type: string }
    left_serial_port: { default: "", type: string }
    baud_rate: { default: 115200, type: integer, minimum: 1200, maximum: 4000000 }
    gestures_file: { default: "", type: string }
    force_calibration_file: { default: "", type: string }
    calibration_wait_sec: { default: 10, type: number, minimum: 0, maximum: 120 }
    unitree_dds: { default: false, type: boolean }
    dds_domain: { default: 0, type: integer, minimum: 0, maximum: 232 }
    network: { default: "", type: string }
    sim_object_angle: { default: 0, type: integer, minimum: 0, maximum: 1000 }
    traffic_log: { default: "", type: string }
    traffic_log_max_mb: { default: 10, type: number, minimum: 0.1, maximum: 100 }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
    /hands/forces: sensor_msgs/msg/JointState
    /hands/joint_states: sensor_msgs/msg/JointState
    /hands/state: custom_ros_messages/msg/MotorStates
  subscribes:
    /hands/cmd: custom_ros_messages/msg/MotorCmds
  services:
    /adaptive_force_control: rh56_controller/srv/AdaptiveForce
    /calibrate_force_sensors: std_srvs/srv/Trigger
    /hands/adaptive_force_control: rh56_controller/srv/AdaptiveForce
    /hands/calibrate_force_sensors: std_srvs/srv/Trigger
    /hands/clear_errors: std_srvs/srv/Trigger
    /hands/close: std_srvs/srv/Trigger
    /hands/left/calibrate_force_sensors: std_srvs/srv/Trigger
    /hands/left/clear_errors: std_srvs/srv/Trigger
    /hands/left/close: std_srvs/srv/Trigger
    /hands/left/open: std_srvs/srv/Trigger
    /hands/left/pinch: std_srvs/srv/Trigger
    /hands/left/point: std_srvs/srv/Trigger
    /hands/left/save_parameters: std_srvs/srv/Trigger
    /hands/open: std_srvs/srv/Trigger
    /hands/pinch: std_srvs/srv/Trigger
    /hands/point: std_srvs/srv/Trigger
    /hands/right/calibrate_force_sensors: std_srvs/srv/Trigger
    /hands/right/clear_errors: std_srvs/srv/Trigger
    /hands/right/close: std_srvs/srv/Trigger
    /hands/right/open: std_srvs/srv/Trigger
    /hands/right/pinch: std_srvs/srv/Trigger
    /hands/right/point: std_srvs/srv/Trigger
    /hands/right/save_parameters: std_srvs/srv/Trigger
    /hands/save_parameters: std_srvs/srv/Trigger
    /hands/set_angles: custom_ros_messages/srv/SetHandAngles
    /rh56_driver/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /rh56_driver/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /rh56_driver/get_parameters: rcl_interfaces/srv/GetParameters
    /rh56_driver/list_parameters: rcl_interfaces/srv/ListParameters
    /rh56_driver/set_parameters: rcl_interfaces/srv/SetParameters
    /rh56_driver/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
    /save_parameters: std_srvs/srv/Trigger
  actions:
    /hands/left/adaptive_force_control: custom_ros_messages/action/HandAdaptiveForce
    /hands/right/adaptive_force_control: custom_ros_messages/action/HandAdaptiveForce
inspire_hand_driver:
  node_name: inspire_hand_driver
  parameters:
    side: { default: r, type: string, enum: [ r, l, both ] }
    ip: { default: "", type: string }
    port: { default: 6000, type: integer, minimum: 1, maximum: 65535 }
    device_id: { default: 1, type: integer, minimum: 1, maximum: 254 }
    use_serial: { type: boolean }
    serial_port: { default: /dev/ttyUSB0, type: string }
    baudrate: { default: 115200, type: integer, minimum: 1200, maximum: 4000000 }
    left_ip: { default: "", type: string }
    right_ip: { default: "", type: string }
    left_port: { type: integer, minimum: 1, maximum: 65535 }
    right_port: { type: integer, minimum: 1, maximum: 65535 }
    left_device_id: { type: integer, minimum: 1, maximum: 254 }
    right_device_id: { type: integer, minimum: 1, maximum: 254 }
    left_serial_port: { default: "", type: string }
    right_serial_port: { default: "", type: string }
    state_groups: { default: [ pos_act, angle_act, force_act, current, err, status, temperature ], type: array, items: { type: string, enum: [ pos_act, angle_act, force_act, current, err, status, temperature ] } }
    state_rate: { default: 50, live: true, type: number, minimum: 0.1, maximum: 1000 }
    touch_rate: { live: true, type: number, minimum: 0, maximum: 1000 }
    finger_speed: { live: true, type: integer, minimum: 0, maximum: 1000 }
    finger_force_limit: { live: true, type: integer, minimum: 0, maximum: 3000 }
    max_retries: { default: 5, type: integer, minimum: 1, maximum: 1000000 }
    retry_delay: { default: 2, type: number, minimum: 0, maximum: 3600 }
    unitree_dds: { default: true, type: boolean }
    dds_domain: { default: 0, type: integer, minimum: 0, maximum: 232 }
    network: { default: "", type: string }
    topic_suffix: { default: "", type: string }
    left_topic_suffix: { default: "", type: string }
    right_topic_suffix: { default: "", type: string }
    sim_object_angle: { default: 0, type: integer, minimum: 0, maximum: 1000 }
    traffic_log: { default: "", type: string }
    traffic_log_max_mb: { default: 10, type: number, minimum: 0.1, maximum: 100 }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
    /inspire_hand/l/state: inspire_hand_msgs/msg/HandState
    /inspire_hand/l/touch: inspire_hand_msgs/msg/HandTouch
    /inspire_hand/r/state: inspire_hand_msgs/msg/HandState
    /inspire_hand/r/touch: inspire_hand_msgs/msg/HandTouch
  subscribes:
    /inspire_hand/l/ctrl: inspire_hand_msgs/msg/HandCtrl
    /inspire_hand/r/ctrl: inspire_hand_msgs/msg/HandCtrl
  services:
    /inspire_hand/l/calibrate: std_srvs/srv/Trigger
    /inspire_hand/l/clear_errors: std_srvs/srv/Trigger
    /inspire_hand/l/factory_reset: std_srvs/srv/Trigger
    /inspire_hand/l/read_settings: inspire_hand_msgs/srv/ReadHandSettings
    /inspire_hand/l/save: std_srvs/srv/Trigger
    /inspire_hand/l/send_command: inspire_hand_msgs/srv/SendHandCommand
    /inspire_hand/l/write_settings: inspire_hand_msgs/srv/WriteHandSettings
    /inspire_hand/r/calibrate: std_srvs/srv/Trigger
    /inspire_hand/r/clear_errors: std_srvs/srv/Trigger
    /inspire_hand/r/factory_reset: std_srvs/srv/Trigger
    /inspire_hand/r/read_settings: inspire_hand_msgs/srv/ReadHandSettings
    /inspire_hand/r/save: std_srvs/srv/Trigger
    /inspire_hand/r/send_command: inspire_hand_msgs/srv/SendHandCommand
    /inspire_hand/r/write_settings: inspire_hand_msgs/srv/WriteHandSettings
    /inspire_hand_driver/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /inspire_hand_driver/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /inspire_hand_driver/get_parameters: rcl_interfaces/srv/GetParameters
    /inspire_hand_driver/list_parameters: rcl_interfaces/srv/ListParameters
    /inspire_hand_driver/set_parameters: rcl_interfaces/srv/SetParameters
    /inspire_hand_driver/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
  actions: {}
touch_processor_node:
  node_name: touch_processor
  parameters:
    xela_topics: { default: [ x_taxel_2f, x_taxel_ah ], maxItems: 16, type: array, items: { type: string } }
    xela_stream_topics: { default: [], maxItems: 16, type: array, items: { type: string } }
    inspire_topics: { default: [ inspire_hand/l/touch, inspire_hand/r/touch ], maxItems: 16, type: array, items: { type: string } }
    xela_floor_newtons: { default: 0.1, live: true, type: number, exclusiveMinimum: 0, maximum: 1000 }
    xela_floor_counts: { default: 100, live: true, type: number, exclusiveMinimum: 0, maximum: 65535 }
    marker_frame: { default: touch, type: string }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
    /touch: taxelkit_msgs/msg/Touch
    /touch/markers: visualization_msgs/msg/MarkerArray
    /touch/x_taxel_2f/sensor_1/wrench: geometry_msgs/msg/WrenchStamped
    /touch/x_taxel_2f/sensor_2/wrench: geometry_msgs/msg/WrenchStamped
  subscribes:
    /inspire_hand/l/touch: inspire_hand_msgs/msg/HandTouch
    /inspire_hand/r/touch: inspire_hand_msgs/msg/HandTouch
    /x_taxel_2f: xela_taxel_msgs/msg/XTaxelSensorTArray
    /x_taxel_ah: xela_taxel_msgs/msg/XTaxelSensorTArray
  services:
    /tare: std_srvs/srv/Trigger
    /touch_processor/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /touch_processor/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /touch_processor/get_parameters: rcl_interfaces/srv/GetParameters
    /touch_processor/list_parameters: rcl_interfaces/srv/ListParameters
    /touch_processor/set_parameters: rcl_interfaces/srv/SetParameters
    /touch_processor/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
  actions: {}
grasp_reflex_node:
  node_name: grasp_reflex
  parameters:
    gripper: { default: position, type: string, enum: [ position, interbotix, inspire_ftp ] }
    joint: { default: "", type: string }
    open_position: { type: number }
    closed_position: { type: number }
    max_force: { live: true, type: number, exclusiveMinimum: 0 }
    min_force: { type: number, exclusiveMinimum: 0 }
    force_unit: { type: string, enum: [ N, counts ] }
    pads: { default: [], maxItems: 32, type: array, items: { type: string, minLength: 1 } }
    shear_ratio: { default: 0.3, type: number, exclusiveMinimum: 0 }
    closing_speed: { type: number, exclusiveMinimum: 0, maximum: 5 }
    motor: { default: gripper, type: string, minLength: 1 }
    side: { default: r, type: string, minLength: 1 }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
    /grasp_reflex/state: taxelkit_msgs/msg/GraspState
    /gripper_controller/commands: std_msgs/msg/Float64MultiArray
  subscribes:
    /joint_states: sensor_msgs/msg/JointState
    /parameter_events: rcl_interfaces/msg/ParameterEvent
    /touch: taxelkit_msgs/msg/Touch
  services:
    /grasp_reflex/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /grasp_reflex/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /grasp_reflex/get_parameters: rcl_interfaces/srv/GetParameters
    /grasp_reflex/grasp: std_srvs/srv/Trigger
    /grasp_reflex/list_parameters: rcl_interfaces/srv/ListParameters
    /grasp_reflex/release: std_srvs/srv/Trigger
    /grasp_reflex/set_parameters: rcl_interfaces/srv/SetParameters
    /grasp_reflex/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
  actions:
    /grasp_reflex/gripper_cmd: control_msgs/action/GripperCommand
sim_gripper_node:
  node_name: sim_gripper
  parameters:
    bind_host: { default: 127.0.0.1, type: string, minLength: 1 }
    bind_port: { default: 5000, type: integer, minimum: 0, maximum: 65535 }
    thing: { default: egg, type: string }
    calibrated: { default: true, type: boolean }
    preload_physics: { default: true, type: boolean }
    random_seed: { default: 1, type: integer, minimum: 0, maximum: 1000000000 }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
    /joint_states: sensor_msgs/msg/JointState
    /sim_gripper/state: taxelkit_msgs/msg/SimGripperState
  subscribes:
    /gripper_controller/commands: std_msgs/msg/Float64MultiArray
  services:
    /sim_gripper/choose: taxelkit_msgs/srv/ChooseThing
    /sim_gripper/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /sim_gripper/fill: std_srvs/srv/Trigger
    /sim_gripper/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /sim_gripper/get_parameters: rcl_interfaces/srv/GetParameters
    /sim_gripper/lift: std_srvs/srv/Trigger
    /sim_gripper/list_parameters: rcl_interfaces/srv/ListParameters
    /sim_gripper/set_parameters: rcl_interfaces/srv/SetParameters
    /sim_gripper/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
    /sim_gripper/shake: std_srvs/srv/Trigger
  actions: {}
xs_sdk:
  node_name: xs_sdk
  parameters:
    robot_model: { type: string, enum: [ px100, px150, rx150, rx200, wx200, wx250, wx250s, vx250, vx300, vx300s, aloha_wx250s, aloha_vx300s, mobile_px100, mobile_wx200, mobile_wx250s ] }
    motor_configs: { default: "", type: string }
    mode_configs: { default: "", type: string }
    robot_description: { default: "", type: string }
    load_configs: { default: false, type: boolean }
    xs_driver_logging_level: { default: INFO, type: string, enum: [ DEBUG, INFO, WARN, ERROR, FATAL ] }
    port: { default: "", type: string }
    update_rate: { live: true, type: number, minimum: 0, maximum: 1000 }
    bus_watchdog_ms: { default: 800, type: integer, minimum: 0, maximum: 2540 }
    start_as_found: { default: false, type: boolean }
    ignore_arm_mismatch: { default: false, type: boolean }
    traffic_log: { default: "", type: string }
    traffic_log_max_mb: { default: 10, type: number, minimum: 0.1, maximum: 100 }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
    /joint_states: sensor_msgs/msg/JointState
  subscribes:
    /commands/joint_group: interbotix_xs_msgs/msg/JointGroupCommand
    /commands/joint_single: interbotix_xs_msgs/msg/JointSingleCommand
    /commands/joint_trajectory: interbotix_xs_msgs/msg/JointTrajectoryCommand
  services:
    /get_motor_registers: interbotix_xs_msgs/srv/RegisterValues
    /get_robot_info: interbotix_xs_msgs/srv/RobotInfo
    /gripper_calibration: taxelkit_msgs/srv/GripperCalib
    /reboot_motors: interbotix_xs_msgs/srv/Reboot
    /set_motor_pid_gains: interbotix_xs_msgs/srv/MotorGains
    /set_motor_registers: interbotix_xs_msgs/srv/RegisterValues
    /set_operating_modes: interbotix_xs_msgs/srv/OperatingModes
    /torque_enable: interbotix_xs_msgs/srv/TorqueEnable
    /xs_sdk/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /xs_sdk/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /xs_sdk/get_parameters: rcl_interfaces/srv/GetParameters
    /xs_sdk/list_parameters: rcl_interfaces/srv/ListParameters
    /xs_sdk/set_parameters: rcl_interfaces/srv/SetParameters
    /xs_sdk/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
  actions: {}
xs_sdk_sim:
  node_name: xs_sdk_sim
  parameters:
    robot_model: { type: string, enum: [ px100, px150, rx150, rx200, wx200, wx250, wx250s, vx250, vx300, vx300s, aloha_wx250s, aloha_vx300s, mobile_px100, mobile_wx200, mobile_wx250s ] }
    motor_configs: { default: "", type: string }
    mode_configs: { default: "", type: string }
    robot_description: { default: "", type: string }
    load_configs: { default: false, type: boolean }
    xs_driver_logging_level: { default: INFO, type: string, enum: [ DEBUG, INFO, WARN, ERROR, FATAL ] }
    update_rate: { default: 20, live: true, type: number, minimum: 0.1, maximum: 1000 }
  publishes:
    /diagnostics: diagnostic_msgs/msg/DiagnosticArray
    /joint_states: sensor_msgs/msg/JointState
  subscribes:
    /commands/joint_group: interbotix_xs_msgs/msg/JointGroupCommand
    /commands/joint_single: interbotix_xs_msgs/msg/JointSingleCommand
    /commands/joint_trajectory: interbotix_xs_msgs/msg/JointTrajectoryCommand
  services:
    /get_motor_registers: interbotix_xs_msgs/srv/RegisterValues
    /get_robot_info: interbotix_xs_msgs/srv/RobotInfo
    /gripper_calibration: taxelkit_msgs/srv/GripperCalib
    /reboot_motors: interbotix_xs_msgs/srv/Reboot
    /set_motor_pid_gains: interbotix_xs_msgs/srv/MotorGains
    /set_motor_registers: interbotix_xs_msgs/srv/RegisterValues
    /set_operating_modes: interbotix_xs_msgs/srv/OperatingModes
    /torque_enable: interbotix_xs_msgs/srv/TorqueEnable
    /xs_sdk_sim/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /xs_sdk_sim/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /xs_sdk_sim/get_parameters: rcl_interfaces/srv/GetParameters
    /xs_sdk_sim/list_parameters: rcl_interfaces/srv/ListParameters
    /xs_sdk_sim/set_parameters: rcl_interfaces/srv/SetParameters
    /xs_sdk_sim/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
  actions: {}
gripper_calib:
  node_name: gripper_calib
  parameters:
    robot_model: { type: string, enum: [ px100, px150, rx150, rx200, wx200, wx250, wx250s, vx250, vx300, vx300s, aloha_wx250s, aloha_vx300s, mobile_px100, mobile_wx200, mobile_wx250s ] }
    motor_configs: { default: "", type: string }
    timeout_sec: { default: 10, type: number, minimum: 0.1, maximum: 600 }
  publishes:
    /commands/joint_single: interbotix_xs_msgs/msg/JointSingleCommand
  subscribes:
    /joint_states: sensor_msgs/msg/JointState
  services:
    /gripper_calib/describe_parameters: rcl_interfaces/srv/DescribeParameters
    /gripper_calib/get_parameter_types: rcl_interfaces/srv/GetParameterTypes
    /gripper_calib/get_parameters: rcl_interfaces/srv/GetParameters
    /gripper_calib/list_parameters: rcl_interfaces/srv/ListParameters
    /gripper_calib/set_parameters: rcl_interfaces/srv/SetParameters
    /gripper_calib/set_parameters_atomically: rcl_interfaces/srv/SetParametersAtomically
  actions: {}
