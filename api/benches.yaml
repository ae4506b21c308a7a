# Nodes that the check of promised.txt starts together, on simulated devices, to see their topics, services and actions.
# XELA_PORT stands for a free port. `late_topic` is a topic that appears only once data flows.
- nodes:
    sim_xela_server_node: { model_name: uSPa46, bind_host: 127.0.0.1, bind_port: XELA_PORT, variation_mode: contact }
    xela_server2_2f_node: { ws_host: 127.0.0.1, ws_port: XELA_PORT }
    xela_server2_ah_node: { ws_host: 127.0.0.1, ws_port: XELA_PORT }
    # With 127.0.0.1 it would also try this machine's LAN addresses.
    xela_service: { ip: localhost, port: XELA_PORT }
    rh56_driver: { serial_port: sim }
    inspire_hand_driver: { ip: sim, side: both, unitree_dds: false }
    touch_processor_node: {}
    grasp_reflex_node: {}
    websocket_server_node: { listen_host: 127.0.0.1, listen_port: 0, tls: false }
  late_topic: /1/wrench
- nodes:
    sim_gripper_node: { bind_host: 127.0.0.1, bind_port: 0 }
- nodes:
    xs_sdk: { robot_model: wx250s, port: sim }
- nodes:
    xs_sdk_sim: { robot_model: wx250s }
    gripper_calib: { robot_model: wx250s }
