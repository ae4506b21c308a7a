// Every guard is tried through both protocols, and judged by what reaches the robot or the client.
import { once } from 'node:events';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { DiagnosticArray, String as Text } from '@taxelkit/standard-msgs';
import { EventLog, scratchFile } from '@taxelkit/testing';
import { XelaSensorStream } from '@taxelkit/xela-taxel-msgs';
import { foxgloveClient, rosbridgeClient, start } from '../../test/gateway.js';

async function viaRosbridge(url, options) {
  const { socket, received, send, call, published, settled } = await rosbridgeClient(url, options);
  return {
    socket,
    settled,
    heard: published,
    errors: () => received.events.filter(({ op }) => op === 'status').map(({ msg }) => msg),
    topics: async () => (await call('/rosapi/topics')).values.topics,
    subscribe: (topic) => send('subscribe', { topic }),
    publish: (topic, data) => send('publish', { topic, type: Text.typeName, msg: { data } }),
    call: async (sensor) => {
      const { result, values } = await call('/stream', { sensor });
      return result ? 'answered' : values;
    },
  };
}

async function viaFoxglove(url, options) {
  const { socket, client, channels, services, statuses, call, decoded, settled } = await foxgloveClient(
    url,
    options,
  );
  const channelIds = new Map();
  // Ids count up from 1, so a client can try those that it was not told.
  const guessedIds = [1, 2, 3, 4].filter((id) => !channels.events.some((channel) => channel.id === id));
  return {
    socket,
    settled,
    heard: () => decoded(Text).map(({ data }) => data),
    errors: () => statuses.events.map(({ message }) => message),
    topics: () => channels.events.map(({ topic }) => topic),
    subscribe: (name) => {
      const listed = channels.events.find(({ topic }) => topic === name);
      for (const id of listed === undefined ? guessedIds : [listed.id]) client.subscribe(id);
    },
    publish: (topic, data) => {
      if (!channelIds.has(topic))
        channelIds.set(topic, client.advertise({ topic, encoding: 'cdr', schemaName: Text.typeName }));
      client.sendMessage(channelIds.get(topic), codecFor(Text).encode({ data }));
    },
    call: async (sensor) => {
      const id = services.events.find(({ name }) => name === '/stream')?.id ?? 1;
      const { message } = await call(id, codecFor(XelaSensorStream.request).encode({ sensor }));
      return message ?? 'answered';
    },
  };
}

describe.each([
  ['rosbridge', viaRosbridge],
  ['Foxglove', viaFoxglove],
])('through %s', (_protocol, open) => {
  it.each([
    [{}, 'subscribe publish call'],
    [{ read_only: true }, 'subscribe'],
    [{ topics_glob: ['/other'] }, 'call'],
    [{ topics_sub_glob: [] }, 'publish call'],
    [{ topics_sub_glob: [], topics_pub_glob: ['*'] }, 'publish call'],
    [{ topics_pub_glob: ['/news'] }, 'subscribe call'],
    [{ services_glob: ['/rosapi/*'] }, 'subscribe publish'],
    [
      { topics_sub_glob: ['/n*'], topics_pub_glob: ['move'], services_glob: ['/stream'] },
      'subscribe publish call',
    ],
  ])('%j lets a client: %s', async (parameters, expected) => {
    const { robot, url, streamCalls } = await start(parameters);
    const news = robot.createPublisher(Text, '/news');
    const reached = [];
    robot.subscribe(Text, '/move', ({ data }) => reached.push(data));
    const client = await open(url);
    client.subscribe('/news');
    client.publish('/move', 'publish');
    await client.call(1);
    news.publish({ data: 'subscribe' });
    await client.settled();
    expect([...client.heard(), ...reached, ...streamCalls.events.map(() => 'call')].join(' ')).toBe(expected);
  });

  it('hides what is not listed, and checks the name after remapping', async () => {
    const { robot, url } = await start({ topics_glob: ['/open/*'] }, ['-r', '/open/door:=/secret']);
    const reached = [];
    for (const topic of ['/secret', '/open/news'])
      robot.subscribe(Text, topic, ({ data }) => reached.push(data));
    const client = await open(url);
    for (const topic of ['/open/door', 'secret', '/open/news']) client.publish(topic, topic);
    await client.settled();
    expect(reached).toEqual(['/open/news']);
    expect((await client.topics()).filter((topic) => topic !== '/rosout')).toEqual(['/open/news']);
  });

  it('logs a refusal with its topic, and counts repeats', async () => {
    const { robot, url, log } = await start({ read_only: true });
    const counts = new EventLog();
    robot.subscribe(DiagnosticArray, '/diagnostics', ({ status }) =>
      counts.record(Number(status[0].values.find(({ key }) => key === 'refusals').value)),
    );
    const client = await open(url);
    for (let count = 0; count < 20; count++) client.publish('/move', 'go');
    client.publish('/other', 'go');
    await client.settled();
    expect(log.events.filter((line) => line.startsWith('Refused'))).toEqual([
      expect.stringMatching(/publish \/move.*read_only$/),
      expect.stringMatching(/publish \/move.*10 times so far/),
      expect.stringMatching(/publish \/other/),
    ]);
    expect(await counts.next()).toBeGreaterThanOrEqual(21);
  });

  it('holds a client to its limits', async () => {
    const { robot, url, log } = await start({
      max_subscriptions: 1,
      max_advertisements: 1,
      max_open_calls: 1,
    });
    for (const topic of ['/a', '/b']) robot.createPublisher(Text, topic);
    const client = await open(url);
    for (const topic of ['/a', '/b']) client.subscribe(topic);
    for (const topic of ['/b', '/a']) client.publish(topic, topic);
    void client.call(9);
    expect(await client.call(1)).toMatch(/max_open_calls/);
    expect(client.heard()).toEqual([]);
    expect(client.errors().join()).toMatch(/max_subscriptions.*max_advertisements/);
    expect(log.events.join()).toMatch(/subscribe \/b.*publish \/a.*call \/stream/);
  });

  it('limits the depth and the size of a message', async () => {
    const client = await open((await start({ max_json_depth: 4, max_message_bytes: 1000 })).url);
    client.socket.send('[[[[[]]]]]');
    await client.settled();
    expect(client.errors()).toEqual([expect.stringMatching(/deeper than the limit of 4/)]);
    client.publish('/move', 'x'.repeat(1000));
    expect((await once(client.socket, 'close'))[0]).toBe(1009);
  });

  it('checks the token, the origin, the host and the number of clients', async () => {
    const token_file = scratchFile('token', 'for-tests');
    const { url } = await start({ token_file, allowed_origins: ['http://localhost:8080'], max_clients: 1 });
    const withToken = `${url.href}?token=for-tests`;
    await expect(open(url)).rejects.toThrow('401');
    await expect(open(withToken, { origin: 'http://localhost:8081' })).rejects.toThrow('403');
    await expect(open(withToken, { headers: { Host: 'other.test' } })).rejects.toThrow('403');
    await open(withToken, { origin: 'http://localhost:8080' });
    await expect(open(withToken)).rejects.toThrow('503');
  });
});
