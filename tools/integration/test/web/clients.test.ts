import { EventLog, nativeRequire, parameters, repositoryRoot, SpawnedProcess } from '@taxelkit/testing';
import { python, rclpy, rosRun } from '../peers.js';
import { makeCertificates, startSecureStack, TOKEN } from '../web-stack.js';

const { Ros, Service, Topic } = nativeRequire(`${repositoryRoot}/node_modules/roslib/dist/RosLib.js`);
let certificates;
beforeAll(async () => (certificates = await makeCertificates()));

describe.each(['embedded', 'ros'])('over TLS, on the %s back end', (backend) => {
  it('serves unmodified roslibpy', async () => {
    const { stack, port } = await startSecureStack(certificates, backend);
    const script = `${repositoryRoot}/tools/integration/peers/roslibpy_peer.py`;
    const env = { ...process.env, SSL_CERT_FILE: certificates.ca };
    const [json] = await new SpawnedProcess(
      'python3',
      [script, `wss://localhost:${port}/ws?token=${encodeURIComponent(TOKEN)}`],
      { env },
    ).succeeded();
    expect(JSON.parse(json)).toEqual({
      topics: expect.arrayContaining(['/x_taxel_2f', '/diagnostics']),
      nodes: expect.arrayContaining(['/xela_server2_2f']),
      frame_id: 'x_taxel_01_uSPa46_24_joint',
      echo: { header: { stamp: { sec: 3, nanosec: 4 }, frame_id: 'é' }, point: { x: null, y: 0, z: 0 } },
      refusal: expect.stringContaining('no service /absent'),
    });
    expect(await stack.interrupt()).toBe(0);
    expect(stack.output).not.toContain('for-tests-only');
  });

  it('serves unmodified roslib', async () => {
    const { port } = await startSecureStack(certificates, backend);
    const script = `
      import { Ros, Topic } from 'roslib';
      const ros = new Ros({ url: process.argv[1] });
      new Topic({ ros, name: '/x_taxel_2f', messageType: 'xela_taxel_msgs/XTaxelSensorTArray', compression: 'cbor' })
        .subscribe(({ x_modules }) => { console.log(x_modules[1].temps.length); process.exit(0); });`;
    const options = { cwd: repositoryRoot, env: { ...process.env, NODE_EXTRA_CA_CERTS: certificates.ca } };
    const url = `wss://127.0.0.1:${port}/?token=${TOKEN}`;
    expect(
      await new SpawnedProcess(
        process.execPath,
        ['--input-type=module', '-e', script, url],
        options,
      ).succeeded(),
    ).toEqual(['24']);
  });
});

it("passes Python's strict verification for each of its names, and for no other", async () => {
  const { port } = await startSecureStack(certificates);
  const codes = [];
  for (const name of ['127.0.0.1', 'localhost', 'robot.test', 'other.test']) {
    codes.push(await python('strict_tls_peer.py', certificates.ca, port, name).exited);
  }
  expect(codes).toEqual([0, 0, 0, 1]);
});

describe('between roslib and rclpy, with types that taxelkit does not ship', () => {
  const POINT = 'trajectory_msgs/msg/JointTrajectoryPoint';
  let ros;

  async function connect() {
    const server = rosRun(
      'websocket_server',
      'websocket_server_node',
      parameters({ tls: false, listen_port: 0 }),
    );
    const [url] = await server.waitFor(/ws:\S+/);
    ros = new Ros({ url });
    await new Promise((resolve) => ros.on('connection', resolve));
    return url;
  }
  const listen = (name, client = ros) => {
    const heard = new EventLog();
    new Topic({ ros: client, name, messageType: POINT }).subscribe(heard.record);
    return heard;
  };
  const publish = (name, positions, ...options) =>
    python('rclpy_peer.py', 'publish', name, POINT, JSON.stringify({ positions }), ...options);
  afterEach(() => ros.close());

  it('hears a best-effort publisher that starts after a reliable one', async () => {
    await connect();
    const heard = listen('/mixed');
    publish('/mixed', [1, null], '--count', '10000');
    expect((await heard.take(20))[0].positions).toEqual([1, null]);
    publish('/mixed', [2], '--count', '10000', '--best-effort');
    await heard.find(({ positions }) => positions[0] === 2);
  });

  it('gives a latched message to an early and to a late client', async () => {
    const url = await connect();
    const early = listen('/latched');
    publish('/latched', [7], '--latched');
    await early.take(1);
    const lateClient = new Ros({ url });
    expect((await listen('/latched', lateClient).take(1))[0].positions).toEqual([7]);
    lateClient.close();
  });

  it('delivers the very first message that a client publishes', async () => {
    await connect();
    const received = rclpy('echo', '/command', POINT);
    const topicType = () => new Promise((resolve) => ros.getTopicType('/command', resolve));
    while ((await topicType()) === '');
    new Topic({ ros, name: '/command', messageType: POINT }).publish({
      positions: [0.5, null],
      time_from_start: { secs: 2 },
    });
    expect(await received).toMatchObject([
      { positions: [0.5, null], time_from_start: { sec: 2, nanosec: 0 } },
    ]);
  });

  it('calls a service of another node', async () => {
    await connect();
    python('rclpy_peer.py', 'publish', '/unused', POINT);
    const name = '/rclpy_peer/get_parameters';
    while ((await new Promise((resolve) => ros.getServiceType(name, resolve))) === '');
    const service = new Service({ ros, name, serviceType: 'rcl_interfaces/GetParameters' });
    const { values } = await new Promise((resolve, reject) =>
      service.callService({ names: ['use_sim_time'] }, resolve, reject),
    );
    expect(values).toMatchObject([{ type: 1, bool_value: false, integer_value: 0 }]);
  });
});
