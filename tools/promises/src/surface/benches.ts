/** Nodes that are started together, on simulated devices, to see which topics and services they create. */
export interface Bench {
  /** Parameters by executable. */
  nodes: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  /** A topic that appears only once data flows. */
  lateTopic?: RegExp;
}

const LOOPBACK = '127.0.0.1';

/** Every node must be on one. A node is never started with its defaults, because they name real devices. */
export function benches(xelaPort: number): Bench[] {
  const xelaClient = { ws_host: LOOPBACK, ws_port: xelaPort };
  const xelaServer = { model_name: 'uSPa46', bind_host: LOOPBACK, bind_port: xelaPort };
  return [
    {
      nodes: {
        sim_xela_server_node: { ...xelaServer, variation_mode: 'contact' },
        xela_server2_2f_node: xelaClient,
        xela_server2_ah_node: xelaClient,
        // With 127.0.0.1 it would also try this machine's LAN addresses.
        xela_service: { ip: 'localhost', port: xelaPort },
        rh56_driver: { serial_port: 'sim' },
        inspire_hand_driver: { ip: 'sim', side: 'both', unitree_dds: false },
        touch_processor_node: {},
        grasp_reflex_node: {},
        websocket_server_node: { listen_host: LOOPBACK, listen_port: 0, tls: false },
      },
      lateTopic: /\/1\/wrench$/,
    },
    { nodes: { sim_gripper_node: { bind_host: LOOPBACK, bind_port: 0 } } },
    { nodes: { xs_sdk: { robot_model: 'wx250s', port: 'sim' } } },
    { nodes: { xs_sdk_sim: { robot_model: 'wx250s' }, gripper_calib: { robot_model: 'wx250s' } } },
  ];
}
