import { once } from 'node:events';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import {
  Bool,
  Empty,
  Float64,
  Image,
  Int32,
  JointState,
  Polygon,
  String as Text,
  Trigger,
} from '@taxelkit/standard-msgs';
import { EventLog, nativeRequire, propertySettings } from '@taxelkit/testing';
import fc from 'fast-check';
import { WebSocket } from 'ws';
import { foxgloveClient, start } from '../../test/gateway.js';

const { parse } = nativeRequire('@foxglove/rosmsg');
const { MessageReader, MessageWriter } = nativeRequire('@foxglove/rosmsg2-serialization');

/** As Lichtblick does it: from the advertised text alone. */
const readWith = ({ schema }, cdr) => new MessageReader(parse(schema, { ros2: true })).readMessage(cdr);
const writeWith = ({ schema }, value) => new MessageWriter(parse(schema, { ros2: true })).writeMessage(value);
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

it.each([
  [['foxglove.websocket.v1'], 'foxglove.websocket.v1'],
  [['foxglove.sdk.v1'], 'foxglove.sdk.v1'],
  [['nonsense', 'foxglove.websocket.v1', 'foxglove.sdk.v1'], 'foxglove.websocket.v1'],
])('greets a client that offers %j', async (offered, selected) => {
  const { socket, serverInfo } = await foxgloveClient((await start()).url, {}, offered);
  expect(socket.protocol).toBe(selected);
  expect(serverInfo.events).toMatchObject([
    {
      capabilities: ['clientPublish', 'services'],
      supportedEncodings: ['cdr'],
      metadata: { ROS_DISTRO: 'humble' },
      sessionId: expect.any(String),
    },
  ]);
});

it('selects no subprotocol that it does not speak', async () => {
  const { url } = await start();
  const [error] = await once(new WebSocket(url.href.replace('http', 'ws'), ['nonsense']), 'error');
  expect(error.message).toMatch(/no subprotocol/);
});

it('sends an empty list too, and declares nothing under read_only', async () => {
  const { url } = await start({ read_only: true, topics_glob: [] });
  const { serverInfo, advertisements, services } = await foxgloveClient(url);
  expect([serverInfo.events[0].capabilities, advertisements.events, services.events]).toEqual([[], [[]], []]);
});

it("passes CDR through under each client's own subscription id", async () => {
  const { robot, url } = await start();
  const publisher = robot.createPublisher(JointState, '/joints', { reliability: 'best_effort' });
  const first = await foxgloveClient(url);
  const second = await foxgloveClient(url);
  await second.subscribe('/diagnostics').then((id) => second.client.unsubscribe(id));
  const ids = [await first.subscribe('/joints'), await second.subscribe('/joints')];
  const cdr = codecFor(JointState).encode({ header: { stamp: { sec: 7 } }, name: ['é'], position: [NaN] });
  publisher.publishCdr(cdr);
  for (const [index, { messages, channel }] of [first, second].entries()) {
    const { data, timestamp } = await messages.find(({ subscriptionId }) => subscriptionId === ids[index]);
    expect([...data]).toEqual([...cdr]);
    expect(timestamp > 10n ** 18n).toBe(true);
    const joints = await channel('/joints');
    expect(joints).toMatchObject({
      encoding: 'cdr',
      schemaEncoding: 'ros2msg',
      schemaName: 'sensor_msgs/msg/JointState',
    });
    expect(readWith(joints, data)).toMatchObject({ header: { stamp: { sec: 7 } }, name: ['é'] });
  }
  first.client.unsubscribe(ids[0]);
  await first.settled();
  second.socket.terminate();
  while (publisher.subscriptionCount() > 0) await first.settled();
});

it('announces topics and services as they come and go, with a new id for a new type', async () => {
  const { robot, url } = await start();
  const { client, channels, goneChannels, services, goneServices, statuses, subscribe, settled } =
    await foxgloveClient(url);
  const publisher = robot.createPublisher(Text, '/late');
  const service = robot.createService(Trigger, '/late_service', () => ({}));
  const subscriptionId = await subscribe('/late');
  const { id: serviceId } = await services.find(({ name }) => name === '/late_service');
  publisher.close();
  service.close();
  const [oldId] = await goneChannels.take(1);
  expect(await goneServices.take(1)).toEqual([serviceId]);
  client.unsubscribe(subscriptionId);
  robot.subscribe(Int32, '/late', () => undefined);
  const renewed = await channels.find(({ schemaName }) => schemaName === 'std_msgs/msg/Int32');
  expect(renewed.id).not.toBe(oldId);
  await subscribe('/late');
  const marker = robot.createPublisher(Text, '/marker');
  await channels.find(({ topic }) => topic === marker.topic);
  await settled();
  expect([goneChannels.events, statuses.events]).toEqual([[oldId], []]);
});

it('publishes under either spelling of a type, until each channel is unadvertised', async () => {
  const { robot, url } = await start();
  const heard = new EventLog();
  robot.subscribe(Float64, '/speed', ({ data }) => heard.record(data));
  const { client, channel, statuses } = await foxgloveClient(url);
  const ids = ['std_msgs/Float64', 'std_msgs/msg/Float64'].map((schemaName) =>
    client.advertise({ topic: '/speed', encoding: 'cdr', schemaName }),
  );
  const speed = await channel('/speed');
  client.sendMessage(ids[0], writeWith(speed, { data: 1.5 }));
  client.unadvertise(ids[0]);
  client.sendMessage(ids[0], writeWith(speed, { data: 2 }));
  client.sendMessage(ids[1], writeWith(speed, { data: -Infinity }));
  client.sendMessage(ids[1], hex('00000000 4008000000000000'));
  expect(await heard.take(3)).toEqual([1.5, -Infinity, 3]);
  expect(await statuses.take(1)).toMatchObject([{ level: 2, message: expect.stringMatching(/no channel/) }]);
});

it.each([
  [Text, '', /header/],
  [Text, '7b226461', /header/],
  [Empty, '00010000', /cut short/],
  [Text, '00010000 09000000 6100', /cut short/],
  [Text, '00010000 02000000 6161', /NUL/],
  [Bool, '00010000 02', /0 or 1/],
  [Polygon, '00010000 ffffffff', /cut short/],
  [Polygon, `00010000 204e0000 ${'00'.repeat(12 * 20_000)}`, /limit of 20000/],
])('keeps bad CDR away from ROS: %#', async (type, bytes, reason) => {
  const { robot, url, log } = await start();
  const heard = new EventLog();
  robot.subscribeCdr(type, '/command', (cdr) => heard.record([...cdr]));
  const { client, statuses } = await foxgloveClient(url);
  const id = client.advertise({ topic: '/command', encoding: 'cdr', schemaName: type.typeName });
  const good = codecFor(type).encode({});
  client.sendMessage(id, hex(bytes));
  client.sendMessage(id, good);
  expect(await heard.take(1)).toEqual([[...good]]);
  expect((await statuses.take(1))[0].message).toMatch(reason);
  expect(log.events.at(-1)).toMatch(/publish \/command/);
});

it('calls a service, and ends each call that fails with a failure and a status', async () => {
  const { services, call, statuses } = await foxgloveClient((await start({ call_timeout_ms: 200 })).url);
  const { id, request, response, type } = await services.find(({ name }) => name === '/stream');
  expect([request.schemaName, response.schemaName]).toEqual([`${type}_Request`, `${type}_Response`]);
  const hanging = call(id, writeWith(request, { sensor: 9 }));
  const answer = await call(id, writeWith(request, { sensor: 2 }));
  expect(answer).toMatchObject({ serviceId: id, encoding: 'cdr' });
  expect(readWith(response, answer.data)).toMatchObject({ data: [{ sensor_pos: 2 }] });
  for (const [failing, reason] of [
    [hanging, /did not answer/],
    [call(id, hex('00010000')), /cut short/],
    [call(id, Buffer.from('{}'), 'json'), /must be "cdr"/],
    [call(999, hex('00010000 00')), /no service/],
  ]) {
    const { message } = await failing;
    expect(message).toMatch(reason);
    await statuses.find((status) => status.message === message && status.level === 2);
  }
});

it.each([
  ['hello', /must be JSON/],
  ['{"op":"getParameters"}', /does not support/],
  ['{"op":"subscribe","subscriptions":[{"id":-1,"channelId":1}]}', /subscriptions.0.id/],
  ['{"op":"subscribe","subscriptions":[{"id":1,"channelId":99}]}', /no channel 99/],
  ['{"op":"subscribe","subscriptions":[{"id":1,"channelId":1},{"id":1,"channelId":1}]}', /in use/],
  ['{"op":"subscribe","subscriptions":[{"id":1,"channelId":1},{"id":2,"channelId":1}]}', /already/],
  [
    '{"op":"advertise","channels":[{"id":1,"topic":"/a","encoding":"cdr","schemaName":"no/Type"}]}',
    /unknown/,
  ],
  [
    '{"op":"advertise","channels":[{"id":1,"topic":"/a","encoding":"ros1","schemaName":"std_msgs/Bool"}]}',
    /"cdr"/,
  ],
  [hex('0101'), /whole publish/],
])('answers %s with an error status', async (message, reason) => {
  const { socket, statuses } = await foxgloveClient((await start()).url);
  socket.send(message);
  expect(await statuses.take(1)).toMatchObject([{ level: 2, message: expect.stringMatching(reason) }]);
});

it('answers the next request after any message', async () => {
  const { socket, client, statuses, settled } = await foxgloveClient((await start()).url);
  client.advertise({ topic: '/joints', encoding: 'cdr', schemaName: 'sensor_msgs/JointState' });
  const opening = fc.constantFrom(
    '',
    '01 01000000 00010000',
    '02 01000000 ffff0000 03000000 636472 00010000',
  );
  const binary = fc.tuple(opening, fc.uint8Array()).map(([first, rest]) => Buffer.concat([hex(first), rest]));
  const op = fc.constantFrom('subscribe', 'unsubscribe', 'advertise', 'unadvertise');
  const text = fc.record({
    op,
    subscriptions: fc.jsonValue(),
    channels: fc.jsonValue(),
    channelIds: fc.jsonValue(),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        binary,
        fc.json(),
        text.map((value) => JSON.stringify(value)),
      ),
      async (junk) => {
        socket.send(junk);
        await settled();
        expect(JSON.stringify(statuses.events.splice(0))).not.toMatch(
          /could not handle|not a function|Cannot read/,
        );
      },
    ),
    propertySettings(200),
  );
});

it('gives a stalled client the newest data, and the others everything', async () => {
  const { robot, url } = await start();
  const publisher = robot.createPublisher(Image, '/camera');
  const stalled = await foxgloveClient(url);
  const quick = await foxgloveClient(url);
  for (const { subscribe } of [stalled, quick]) await subscribe('/camera');
  stalled.socket.pause();
  for (let width = 1; width <= 150; width++) {
    publisher.publish({ width, data: new Uint8Array(200_000) });
    await quick.messages.take(width);
  }
  stalled.socket.resume();
  await stalled.messages.find(({ data }) => codecFor(Image).decode(data).width === 150);
  expect(stalled.messages.events.length).toBeLessThan(75);
});
