// The allow-list: what each command and node touches. One that is not listed here is never run.
//
// listens   the addresses that it opens, as HOST:PORT
// reaches   its devices: sim, HOST:PORT, a path, or DEFAULT_DEVICE
// ready     the lines that it prints once it is up; unset for a command that ends by itself
// skip      the reason why it cannot be run at all

const DEFAULT_DEVICE = 'its default device';
const USES_DDS = "it joins Unitree's DDS network";

const addressOf = (host, port) => {
  const bareHost = host.replace(/^\w+:\/\//, '');
  return host === 'sim' || /:\d+$/.test(bareHost) ? bareHost : `${bareHost}:${port}`;
};
const given = (...values) => values.filter((value) => value !== undefined);

const bridge = ({ input_json_path, ws_host = 'localhost', ws_port = 5000 }) =>
  input_json_path
    ? { ready: [/Playing/] }
    : { reaches: [addressOf(ws_host, ws_port)], ready: [/Connected to/] };

function ftpDriver(parameters) {
  const { ip, port = 6000, serial_port, use_serial, unitree_dds } = parameters;
  const hosts = given(ip, parameters.left_ip, parameters.right_ip);
  const tcpPorts = given(port, parameters.left_port, parameters.right_port);
  const serialPorts = given(serial_port, parameters.left_serial_port, parameters.right_serial_port);
  const addresses = hosts.flatMap((host) => tcpPorts.map((tcpPort) => addressOf(host, tcpPort)));
  const isOnSerial = use_serial === undefined ? hosts.length === 0 : use_serial !== 'false';
  const commonLink = isOnSerial ? serial_port : ip;
  const defaults = commonLink === undefined ? [DEFAULT_DEVICE] : [];
  return {
    reaches: [...addresses, ...serialPorts, ...defaults],
    ready: [/Driving the/],
    skip: unitree_dds === 'false' ? undefined : USES_DDS,
  };
}

export const NODES = {
  sim_xela_server_node: ({ bind_host = '0.0.0.0', bind_port = 5000 }) => ({
    listens: [addressOf(bind_host, bind_port)],
    ready: [/Serving/],
  }),
  sim_gripper_node: ({ bind_host = '127.0.0.1', bind_port = 5000 }) => ({
    listens: [addressOf(bind_host, bind_port)],
    ready: [/Serving/],
  }),
  websocket_server_node: ({ listen_host = '127.0.0.1', listen_port = 9090 }) => ({
    listens: [addressOf(listen_host, listen_port)],
    ready: [/Viewer at/],
  }),
  xela_server2_2f_node: bridge,
  xela_server2_ah_node: bridge,
  xela_service: ({ ip = '127.0.0.1', port = 5000 }) => ({
    reaches: [addressOf(ip, port)],
    ready: [/Connected to/],
  }),
  rh56_driver: ({
    serial_port = DEFAULT_DEVICE,
    left_serial_port,
    right_serial_port,
    unitree_dds = 'false',
  }) => ({
    reaches: given(serial_port, left_serial_port, right_serial_port),
    ready: [/Driving the/],
    skip: unitree_dds === 'false' ? undefined : USES_DDS,
  }),
  inspire_hand_driver: ftpDriver,
  inspire_dds_publish: () => ({ skip: USES_DDS }),
  inspire_dds_subscribe: () => ({ skip: USES_DDS }),
  xs_sdk: ({ port = DEFAULT_DEVICE }) => ({ reaches: [port], ready: [/is up!/] }),
  xs_sdk_sim: () => ({ ready: [/is up!/] }),
  gripper_calib: () => ({}),
  touch_processor_node: () => ({}),
  grasp_reflex_node: () => ({}),
  './my-node.js': () => ({}),
  './strip.js': ({ strip_port = DEFAULT_DEVICE }) => ({ reaches: [strip_port] }),
};

function combine(parts) {
  return {
    listens: parts.flatMap(({ listens = [] }) => listens),
    reaches: parts.flatMap(({ reaches = [] }) => reaches),
    ready: parts.flatMap(({ ready = [] }) => ready),
    skip: parts.find(({ skip }) => skip)?.skip,
  };
}

/** What `--web` and `--echo` add to `run` and `play`. */
function outputs({ web, echo }, parameters) {
  const server = web === undefined ? {} : NODES.websocket_server_node({ listen_port: web, ...parameters });
  const firstMessage = echo === undefined ? {} : { ready: [/^\{/] };
  return [server, firstMessage];
}

function run({ operands, options, parameters }) {
  const unknown = operands.find((name) => !Object.hasOwn(NODES, name));
  if (unknown !== undefined) throw new Error(`${unknown} is not on the allow-list`);
  if ('params-file' in options) return { skip: 'its parameter file could name a real device' };
  if (Object.keys(parameters).some((name) => /:.*(port|host|ip|dds|serial)$/.test(name)))
    return { skip: 'it gives one node a link of its own, which could be a real device' };
  const nodes = operands.map((name) => NODES[name](parameters));
  const whole = combine([...nodes, ...outputs(options, parameters)]);
  return 'count' in options ? { ...whole, ready: undefined } : whole;
}

function play({ options, parameters }) {
  const whole = combine(outputs(options, parameters));
  const isEndless = 'loop' in options && !('count' in options);
  return { ...whole, ready: isEndless ? whole.ready : undefined };
}

/** The device of a tool that talks to one. With `--ip`, `--port` is a TCP port. */
function toolLink({ ip, port, serial }, defaultTcpPort) {
  const links = ip === undefined ? given(port, serial) : given(addressOf(ip, port ?? defaultTcpPort), serial);
  return { reaches: links.length > 0 ? links : [DEFAULT_DEVICE] };
}

export const COMMANDS = {
  run,
  play,
  export: () => ({}),
  touch: () => ({}),
  certs: () => ({}),
  demo: ({ options }) => ({
    listens: [`127.0.0.1:${options.port ?? 9090}`],
    ready: 'duration' in options ? undefined : [/x_taxel_2f frame/],
  }),
  sim: ({ options }) =>
    'serial' in options
      ? { skip: 'it opens a serial port' }
      : { listens: [`127.0.0.1:${options.tcp}`], ready: [/^Simulating/] },
  rh56: ({ options }) => toolLink(options),
  'inspire-ftp': ({ options }) => toolLink(options, 6000),
  doctor: ({ operands: [device], options }) =>
    device === undefined
      ? { skip: "its verdict depends on this computer's serial ports" }
      : toolLink(options, device === 'xela' ? 5000 : 6000),
};
