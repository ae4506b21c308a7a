// Numbers and parameters, as a Python client sends and reads them.
import { fromParameterValue, toParameterValue } from '@taxelkit/ros-runtime/internal';
import { Float64, Int64, JointState, UInt64 } from '@taxelkit/standard-msgs';
import { EventLog } from '@taxelkit/testing';
import { rosbridgeClient, start } from '../../test/gateway.js';

it('reads bare NaN and infinities, leaves text alone, and answers in strict JSON', async () => {
  const { robot, url } = await start();
  const heard = new EventLog();
  robot.subscribe(JointState, '/x', heard.record);
  const { socket, send, received } = await rosbridgeClient(url);
  send('subscribe', { topic: '/x' });
  socket.send(
    '{"op":"publish","topic":"/x","msg":{"name":[": NaN,"],"position":[NaN, Infinity, -Infinity]}}',
  );
  const [{ position }] = await heard.take(1);
  expect([...position]).toEqual([NaN, Infinity, -Infinity]);
  expect(await received.take(1)).toMatchObject([{ msg: { name: [': NaN,'], position: [null, null, null] } }]);
});

it.each([
  [Int64, '9007199254740993', '9007199254740993'],
  [Int64, '-9223372036854775808', '-9223372036854775808'],
  [UInt64, '18446744073709551615', '18446744073709551615'],
  [Float64, 'NaN', 'null'],
])('keeps a number in messages and in calls: %#', async (type, sent, expected) => {
  const { robot, url } = await start();
  const requests = [];
  const echo = { typeName: 'test_msgs/srv/Echo', request: type, response: type };
  robot.createService(echo, '/echo', (request) => (requests.push(String(request.data)), request));
  const { socket, send, texts } = await rosbridgeClient(url);
  send('subscribe', { topic: '/x', type: type.typeName });
  socket.send(`{"op":"publish","topic":"/x","msg":{"data":${sent}}}`);
  socket.send(`{"op":"call_service","service":"/echo","args":{"data":${sent}}}`);
  expect(await texts.take(2)).toEqual(Array(2).fill(expect.stringContaining(`{"data":${expected}}`)));
  expect(requests).toEqual([sent]);
});

it('lists and reads parameters, and says why it cannot set one', async () => {
  const { call } = await rosbridgeClient((await start({ allowed_hosts: ['robot.test'] })).url);
  const values = async (service, args) => (await call(`/rosapi/${service}`, args)).values;
  const name = '/websocket_server:allowed_hosts';
  const absent = '/websocket_server:absent';
  expect((await values('get_param_names')).names).toContain(name);
  expect((await values('get_param', { name })).value).toBe('["robot.test"]');
  expect((await values('get_param', [absent, '5'])).value).toBe('5');
  expect(await values('get_param', { name: absent })).toMatchObject({ value: 'null', successful: false });
  expect(await values('has_param', { name })).toEqual({ exists: true });
  expect(await values('has_param', { name: absent })).toEqual({ exists: false });
  expect(await values('set_param', { name, value: '[]' })).toMatch(/read-only/);
  expect(await values('set_param', { name, value: 'bare' })).toMatch(/must hold JSON/);
  expect(await values('get_param', { name: 'tls' })).toMatch('/node:parameter');
  expect(await values('get_param', { name: '/absent:tls' })).toMatch(/no service/);
});

it.each([[{ read_only: true }], [{ services_glob: ['/rosapi/*'] }]])(
  'guards parameters as services with %j',
  async (parameters) => {
    const { call } = await rosbridgeClient((await start(parameters)).url);
    expect((await call('/rosapi/get_param_names')).values).toEqual({ names: [] });
    for (const service of ['get_param', 'has_param', 'set_param', 'delete_param']) {
      for (const name of ['/websocket_server:tls', '/remote:gain'])
        expect((await call(`/rosapi/${service}`, { name, value: '1' })).values).toMatch(
          /Not allowed to call/,
        );
    }
  },
);

it.each([
  [2, 0, { type: 2, integer_value: 2 }],
  [2, 3, { type: 3, double_value: 2 }],
  [2.5, 2, { type: 3, double_value: 2.5 }],
  [[1, 2], 0, { type: 7, integer_array_value: [1, 2] }],
  [[1, 2], 5, { type: 5, byte_array_value: [1, 2] }],
  [[], 8, { type: 8, double_array_value: [] }],
  ['true', 1, { type: 4, string_value: 'true' }],
])('writes %j over a parameter of type %d', (value, presentType, expected) => {
  expect(toParameterValue(value, presentType)).toEqual(expected);
  expect(fromParameterValue(expected)).toEqual(value);
});
