import { once } from 'node:events';
import { HandAdaptiveForce } from '@taxelkit/inspire-hand-msgs';
import { Image, JointState, String as Text } from '@taxelkit/standard-msgs';
import { EventLog, nativeRequire, propertySettings, repositoryRoot } from '@taxelkit/testing';
import { XelaSensorStream } from '@taxelkit/xela-taxel-msgs';
import fc from 'fast-check';
import { cleanUps, connect } from '../../test/connect.js';
import { rosbridgeClient as client, start } from '../../test/gateway.js';

const { Action, Ros, Service, Topic } = nativeRequire(`${repositoryRoot}/node_modules/roslib/dist/RosLib.js`);

describe('unmodified roslib', () => {
  async function roslib() {
    const started = await start();
    const ros = new Ros({ url: started.url.href.replace('http', 'ws') });
    cleanUps.push(() => ros.close());
    await new Promise((resolve) => ros.on('connection', resolve));
    return {
      ...started,
      ros,
      ask: (method, ...values) => new Promise((resolve, reject) => ros[method](...values, resolve, reject)),
    };
  }

  it.each([
    ['none', { position: [0.5, null], name: ['é'] }],
    ['png', { position: [0.5, null] }],
    ['cbor', { position: { 0: 0.5, 1: NaN }, name: ['é'] }],
    ['cbor-raw', { secs: expect.any(Number), bytes: { 0: 0, 1: 1, 4: 7 } }],
  ])('subscribes with compression %s', async (compression, expected) => {
    const { ros, robot, ask } = await roslib();
    const publisher = robot.createPublisher(JointState, '/joints', { reliability: 'best_effort' });
    const heard = new EventLog();
    new Topic({ ros, name: 'joints', messageType: 'sensor_msgs/JointState', compression }).subscribe(
      heard.record,
    );
    await ask('getTopics');
    publisher.publish({ header: { stamp: { sec: 7 } }, name: ['é'], position: [0.5, NaN] });
    const [message] = await heard.take(1);
    const plain = Object.entries(message).map(([key, value]) => [
      key,
      ArrayBuffer.isView(value) ? { ...value } : value,
    ]);
    expect(Object.fromEntries(plain)).toMatchObject(expected);
  });

  it('publishes, with null as NaN and a stamp filled in', async () => {
    const { ros, robot } = await roslib();
    const heard = new EventLog();
    robot.subscribe(JointState, '/goal', heard.record);
    new Topic({ ros, name: '/goal', messageType: 'sensor_msgs/msg/JointState' }).publish({
      position: [1, null],
    });
    const [{ header, position }] = await heard.take(1);
    expect([...position]).toEqual([1, NaN]);
    expect(header.stamp.sec).toBeGreaterThan(1e9);
  });

  it('calls a service and looks around', async () => {
    const { ros, robot, ask } = await roslib();
    robot.createPublisher(Text, '/chatter');
    const service = new Service({ ros, name: '/stream', serviceType: 'xela_server_ros2/XelaSensorStream' });
    expect(await new Promise((resolve) => service.callService({ sensor: 2 }, resolve))).toMatchObject({
      data: [{ sensor_pos: 2 }],
    });
    expect(await ask('getTopicType', '/chatter')).toBe('std_msgs/msg/String');
    expect(await ask('getTopicsForType', 'std_msgs/String')).toEqual(['/chatter']);
    const isForParameters = (service) => service.includes('_parameter');
    const services = await ask('getServices');
    expect(services.filter((service) => !isForParameters(service))).toEqual(['/stream']);
    expect(await ask('getNodes')).toEqual(['/websocket_server', '/robot']);
    expect(await ask('getNodeDetails', '/robot')).toEqual({
      publishing: ['/chatter'],
      subscribing: [],
      services: services.filter((service) => !service.startsWith('/websocket_server/')),
    });
    const { types, typedefs_full_text } = await ask('getTopicsAndRawTypes');
    expect([types[0], typedefs_full_text.at(-1)]).toEqual(['rcl_interfaces/msg/Log', 'string data\n']);
    expect(ros.decodeTypeDefs(await ask('getMessageDetails', 'geometry_msgs/PointStamped'))).toEqual({
      header: { stamp: { sec: 'int32', nanosec: 'uint32' }, frame_id: 'string' },
      point: { x: 'float64', y: 'float64', z: 'float64' },
    });
  });
});

it.each([
  ['subscribe', { topic: '/absent' }, /"type" is needed/],
  ['subscribe', { topic: '/a b', type: 'std_msgs/String' }, /not a valid topic/],
  ['subscribe', { topic: '/diagnostics', type: 'std_msgs/String' }, /has the type diagnostic_msgs/],
  ['subscribe', { topic: 7 }, /"topic"/],
  ['advertise', { topic: '/new', type: 'no_such/Type' }, /unknown/],
  [
    'publish',
    { topic: '/new', type: 'std_msgs/UInt8', msg: { data: 256 } },
    /data must be a whole number that fits uint8/,
  ],
  ['publish', { topic: '/new', type: 'std_msgs/Int32', msg: { data: 1.5 } }, /whole number/],
  ['publish', { topic: '/new', type: 'std_msgs/Bool', msg: { data: null } }, /true or false/],
  [
    'publish',
    { topic: '/new', type: 'std_msgs/String', msg: { dat: 'x' } },
    /no field "dat". Did you mean data/,
  ],
  ['publish', { topic: '/new', type: 'sensor_msgs/Imu', msg: { orientation_covariance: [1] } }, /exactly 9/],
  ['publish', { topic: '/new', type: 'std_msgs/Float32', msg: { data: 1e39 } }, /fits float32/],
  ['advertise_service', { service: '/mine' }, /does not support/],
])('answers %s %j with an error status', async (op, fields, message) => {
  const { ask } = await client((await start()).url);
  expect(await ask(op, fields)).toMatchObject({
    op: 'status',
    level: 'error',
    msg: expect.stringMatching(message),
  });
});

it('ends every call and goal that it cannot serve, without holding up later ones', async () => {
  const { ask, call } = await client((await start({ max_open_calls: 2 })).url);
  const failure = (reason) => ({ result: false, values: expect.stringMatching(reason) });
  const hanging = call('/stream', { sensor: 9 }, { timeout: 0.3 });
  expect(await call('/stream', [4])).toMatchObject({ result: true, values: { data: [{ sensor_pos: 4 }] } });
  expect(await hanging).toMatchObject(failure(/did not answer/));
  expect(await call('/absent')).toMatchObject(failure(/no service/));
  expect(await call('/stream', { sensor: -1 })).toMatchObject(failure(/uint8/));
  expect(await call(undefined)).toMatchObject(failure(/service/));
  expect(await ask('send_action_goal', { action: '/a' })).toMatchObject({
    op: 'action_result',
    status: 0,
    ...failure(/no action/),
  });
  [1, 2].forEach(() => call('/stream', { sensor: 9 }));
  expect(await call('/stream')).toMatchObject(failure(/max_open_calls/));
});

it('merges subscriptions into one copy, and releases all that a client held', async () => {
  const { robot, url } = await start({ max_subscriptions: 2 });
  const publisher = robot.createPublisher(Text, '/chatter');
  const { socket, send, ask, settled, published } = await client(url);
  ['a', 'b', 'b'].forEach((id) => send('subscribe', { id, topic: '/chatter' }));
  expect((await ask('subscribe', { topic: '/chatter' })).msg).toMatch(/max_subscriptions/);
  for (const id of ['a', 'b', 'c']) {
    publisher.publish({ data: id });
    send('unsubscribe', { id, topic: '/chatter' });
    await settled();
  }
  expect(published()).toEqual(['a', 'b']);

  send('subscribe', { topic: '/chatter' });
  await settled();
  expect(publisher.subscriptionCount()).toBe(1);
  socket.terminate();
  const other = await client(url);
  while ((await other.call('/rosapi/subscribers', { topic: '/chatter' })).values.subscribers.length > 0);
  expect(publisher.subscriptionCount()).toBe(0);
});

it.each([
  [{ throttle_rate: 60_000 }, ['1']],
  [{ throttle_rate: 20, queue_length: 1 }, ['1', '5']],
  [{ throttle_rate: 20, queue_length: 2 }, ['1', '4', '5']],
  [{}, ['1', '2', '3', '4', '5']],
])('throttles a burst with %j', async (options, expected) => {
  const { robot, url } = await start();
  const publisher = robot.createPublisher(Text, '/chatter');
  const { send, settled, published, received } = await client(url);
  send('subscribe', { topic: '/chatter', ...options });
  await settled();
  ['1', '2', '3', '4', '5'].forEach((data) => publisher.publish({ data }));
  await received.find(({ msg }) => msg?.data === expected.at(-1));
  await settled();
  expect(published()).toEqual(expected);
});

it('gives a latched message to each client once, however late', async () => {
  const { url } = await start();
  const [early, writer, late] = [await client(url), await client(url), await client(url)];
  early.send('subscribe', { topic: '/note', type: 'std_msgs/String' });
  await early.settled();
  writer.send('publish', { topic: '/note', latch: true, msg: { data: 'kept' } });
  await writer.settled();
  late.send('subscribe', { topic: '/note' });
  await late.received.find(({ op }) => op === 'publish');
  writer.send('publish', { topic: '/note', msg: { data: 'next' } });
  for (const { received, published } of [early, late]) {
    await received.find(({ msg }) => msg?.data === 'next');
    expect(published()).toEqual(['kept', 'next']);
  }
});

it('refuses a message of too many objects, and takes any number of /rosapi calls at once', async () => {
  const { ask, call, send, received } = await client((await start({ max_open_calls: 1 })).url);
  // The message itself is one of them.
  const publish = (count) =>
    ask('publish', {
      topic: '/area',
      type: 'geometry_msgs/Polygon',
      msg: { points: Array(count - 1).fill({}) },
    });
  expect((await publish(20_001)).msg).toMatch(/limit of 20000/);
  send('subscribe', { topic: '/area', type: 'geometry_msgs/Polygon' });
  void publish(20_000);
  await received.find(({ msg }) => msg?.points?.length === 19_999);
  const replies = await Promise.all(Array.from({ length: 50 }, () => call('/rosapi/action_servers')));
  expect(replies.filter(({ result }) => !result)).toEqual([]);
});

it('limits what a client advertises, and what its throttle holds back', async () => {
  const { robot, url } = await start({ max_advertisements: 2 });
  const publisher = robot.createPublisher(Text, '/chatter', { depth: 200 });
  const { send, settled, received, published } = await client(url);
  for (const topic of ['/a', '/b', '/c']) send('advertise', { id: topic, topic, type: 'std_msgs/String' });
  await settled();
  expect(received.events.filter(({ level }) => level === 'error').map(({ id }) => id)).toEqual(['/c']);
  send('subscribe', { id: 'held', topic: '/chatter', throttle_rate: 60_000, queue_length: 101 });
  await settled();
  for (let index = 0; index <= 101; index++) {
    publisher.publish({ data: String(index) });
    await settled();
  }
  send('subscribe', { id: 'held', topic: '/chatter', queue_length: 101 });
  await received.find(({ msg }) => msg?.data === '101');
  expect([published().length, published()[1]]).toEqual([101, '2']);
});

it('answers the next request after any message, on the same connection', async () => {
  const { socket } = await connect((await start({ max_messages_per_sec: 1e6 })).url);
  const words = (...choices) =>
    fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...choices) }, fc.jsonValue());
  const name = words(
    '/a',
    '/diagnostics',
    '/stream',
    '/rosapi/message_details',
    '/rosapi/topic_type',
    '~',
    '',
  );
  const fields = fc.dictionary(
    words('data', 'header', 'name', 'position', 'sensor', 'type', 'topic').map((key) =>
      typeof key === 'string' ? key : '__proto__',
    ),
    fc.jsonValue(),
  );
  const operation = fc.record(
    {
      op: words(
        ...'advertise unadvertise publish subscribe unsubscribe call_service send_action_goal cancel_action_goal set_level'.split(
          ' ',
        ),
      ),
      ...{ id: fc.jsonValue(), topic: name, service: name, action: name, msg: fields, args: fields },
      type: words('std_msgs/String', 'sensor_msgs/JointState'),
      queue_length: words(1, -1, 1e9),
    },
    { requiredKeys: ['op'] },
  );
  const text = fc.oneof(
    operation.map((value) => JSON.stringify(value)),
    fc.json(),
    fc.string({ unit: 'binary' }),
  );
  let onMessage;
  socket.removeAllListeners('message').on('message', (data) => onMessage(data.toString()));
  await fc.assert(
    fc.asyncProperty(fc.oneof({ weight: 9, arbitrary: text }, fc.uint8Array()), async (junk) => {
      const replies = new EventLog();
      onMessage = replies.record;
      socket.send(junk);
      socket.send('{"op":"call_service","id":"the next one","service":"/rosapi/get_time"}');
      expect(JSON.parse(await replies.find((reply) => reply.includes('the next one'))).result).toBe(true);
      expect(replies.events.join()).not.toMatch(/could not handle|is not a function|Cannot read prop/);
    }),
    propertySettings(400),
  );
});

it('keeps a command in order with a call, and never latches it because another client latches', async () => {
  const { robot, url } = await start();
  const heard = new EventLog();
  robot.subscribe(Text, '/move', ({ data }) => heard.record(data));
  robot.createService(XelaSensorStream, '/stop', () => (heard.record('stop'), {}));
  const [latching, plain] = [await client(url), await client(url)];
  latching.send('advertise', { topic: '/move', latch: true });
  await latching.settled();
  plain.send('publish', { topic: '/move', msg: { data: 'go' } });
  await plain.call('/stop');
  robot.subscribe(Text, '/move', ({ data }) => heard.record(`replayed ${data}`), {
    durability: 'transient_local',
  });
  await plain.settled();
  expect(heard.events).toEqual(['go', 'stop']);
});

it("gives a late client each latched publisher's message", async () => {
  const { robot, url } = await start();
  for (const data of ['one', 'two'])
    robot.createPublisher(Text, '/static', { durability: 'transient_local' }).publish({ data });
  for (const { send, received, published } of [await client(url), await client(url)]) {
    send('subscribe', { topic: '/static' });
    await received.take(2);
    expect(published()).toEqual(['one', 'two']);
  }
});

it('gives a slow client the newest data and every reply, and the others everything', async () => {
  const { robot, url } = await start();
  const publisher = robot.createPublisher(Image, '/camera');
  const [slow, quick] = [await client(url), await client(url)];
  for (const { send, settled } of [slow, quick]) {
    send('subscribe', { topic: '/camera', queue_length: 100 });
    await settled();
  }
  slow.socket.pause();
  const replies = [];
  for (let width = 1; width <= 150; width++) {
    publisher.publish({ width, data: new Uint8Array(200_000) });
    replies.push(slow.call('/stream', { sensor: 1 }));
    await quick.received.find(({ msg }) => msg?.width === width);
  }
  slow.socket.resume();
  await slow.received.find(({ msg }) => msg?.width === 150);
  expect((await Promise.all(replies)).every(({ result }) => result)).toBe(true);
  expect(slow.published().length).toBeLessThan(75);
});

it('applies the lists to the resolved name, and hides what is not listed', async () => {
  const rosArguments = [
    '-r',
    '/open/door:=/secret',
    '-p',
    "topics_glob:=['/open/*']",
    '-p',
    'services_glob:=[]',
  ];
  const { robot, url } = await start({}, rosArguments);
  ['/secret', '/open/news'].forEach((topic) => robot.createPublisher(Text, topic));
  const { ask, call } = await client(url);
  for (const topic of ['secret', '/open/door']) {
    for (const op of ['subscribe', 'advertise', 'publish'])
      expect((await ask(op, { topic })).msg).toMatch(/not in topics_glob/);
  }
  expect((await call('stream')).values).toMatch(/not in services_glob/);
  expect((await call('rosapi/topics')).values.topics).toEqual(['/rosout', '/open/news']);
  expect((await call('rosapi/services')).values.services).toEqual([]);
});

it('only reads when read_only', async () => {
  const { ask, call, send } = await client((await start({ read_only: true })).url);
  send('set_level', { level: 'info' });
  expect(await ask('subscribe', { topic: '/diagnostics' })).toMatchObject({ level: 'info' });
  expect((await ask('publish', { topic: '/diagnostics' })).msg).toMatch(/read_only/);
  expect((await call('/stream')).values).toMatch(/read_only/);
});

describe('actions', () => {
  /** A goal with step_size 1 ends at once, and any other when it is cancelled. */
  async function startWithAction(parameters) {
    const started = await start(parameters);
    const cancelled = new EventLog();
    started.robot.createActionServer(
      HandAdaptiveForce,
      '/grip',
      async ({ step_size }, { signal, sendFeedback }) => {
        sendFeedback({ angles: [1, 2, 3, 4, 5, 6] });
        if (step_size !== 1) cancelled.record(await once(signal, 'abort'));
        return { hasSucceeded: !signal.aborted, result: { success: !signal.aborted } };
      },
    );
    return { ...started, cancelled };
  }

  it('serves roslib a goal with feedback, and cancels one or all', async () => {
    const { url, cancelled } = await startWithAction();
    const ros = new Ros({ url: url.href.replace('http', 'ws') });
    cleanUps.push(() => ros.close());
    const action = new Action({ ros, name: '/grip', actionType: 'custom_ros_messages/HandAdaptiveForce' });
    const feedback = new EventLog();
    expect(
      await new Promise((resolve) => action.sendGoal({ step_size: 1 }, resolve, feedback.record)),
    ).toMatchObject({ success: true });
    expect(feedback.events[0].angles).toEqual([1, 2, 3, 4, 5, 6]);
    const failures = new EventLog();
    const ids = [2, 3].map((step_size) =>
      action.sendGoal({ step_size }, undefined, feedback.record, failures.record),
    );
    await feedback.take(3);
    action.cancelGoal(ids[0]);
    await failures.take(1);
    expect(cancelled.events).toHaveLength(1);
    action.cancelAllGoals();
    await failures.take(2);
  });

  it('cancels the goals of a client that leaves', async () => {
    const { url, cancelled } = await startWithAction();
    const { ask, socket } = await client(url);
    expect(await ask('send_action_goal', { action: '/grip', feedback: true })).toMatchObject({
      op: 'action_feedback',
    });
    socket.terminate();
    await cancelled.take(1);
  });

  it.each([[{ read_only: true }], [{ actions_glob: ['/other'] }]])(
    'refuses and hides them with %j',
    async (parameters) => {
      const { ask, call } = await client((await startWithAction(parameters)).url);
      expect(await ask('send_action_goal', { action: '/grip' })).toMatchObject({
        result: false,
        status: 0,
        values: expect.stringMatching(/Not allowed/),
      });
      expect((await call('/rosapi/action_servers')).values).toEqual({ action_servers: [] });
    },
  );
});
