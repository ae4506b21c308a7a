// Setting a parameter is a command, so every way to set one is tried against the guards.
import { codecFor, defineNode, live } from '@taxelkit/ros-runtime/internal';
import { SetParameters } from '@taxelkit/standard-msgs';
import { scratchFile } from '@taxelkit/testing';
import { z } from 'zod';
import { foxgloveClient, rosbridgeClient, start } from '../../test/gateway.js';

const rateOf = (value) => ({ parameters: [{ name: 'rate', value: { type: 3, double_value: value } }] });

async function startWithDriver(parameters) {
  const rates = [];
  const driver = defineNode({
    name: 'driver',
    executable: 'driver',
    summary: '',
    parameters: z.object({ rate: live(z.number().max(100).default(50)) }),
    setup: (node) => node.tune('rate', { apply: (rate) => rates.push(rate) }),
  });
  return { ...(await start(parameters, [], [driver])), rates };
}

it.each([
  [{}, [1, 2, 3, 4]],
  [{ services_glob: ['/driver/set_parameters'] }, [1, 3, 4]],
  [{ services_glob: ['/rosapi/*', '/driver/get_parameters'] }, []],
  [{ read_only: true }, []],
])('with %j, the rates %j arrive', async (parameters, expected) => {
  const { url, rates } = await startWithDriver(parameters);
  const { call } = await rosbridgeClient(url);
  await call('/driver/set_parameters', rateOf(1));
  await call('/driver/set_parameters_atomically', rateOf(2));
  await call('/rosapi/set_param', { name: '/driver:rate', value: '3' });
  const foxglove = await foxgloveClient(url);
  const service = foxglove.services.events.find(({ name }) => name === '/driver/set_parameters');
  if (service) await foxglove.call(service.id, codecFor(SetParameters.request).encode(rateOf(4)));
  expect(rates).toEqual(expected);
});

it('reads the value in force, and passes on the reason for a refusal', async () => {
  const { call } = await rosbridgeClient((await startWithDriver()).url);
  await call('/driver/set_parameters', rateOf(7.5));
  const { values } = await call('/driver/set_parameters', rateOf(101));
  expect(values.results).toEqual([{ successful: false, reason: expect.stringContaining('up to 100') }]);
  expect((await call('/rosapi/get_param', { name: '/driver:rate' })).values.value).toBe('7.5');
});

it("neither gives away the token nor lets a client change the server's guards", async () => {
  const token = 'only-for-tests';
  const { url } = await start({ token_file: scratchFile('token', token) });
  const { call, texts } = await rosbridgeClient(`${url.href}?token=${token}`);
  const ask = async (service, args) => (await call(`/websocket_server/${service}`, args)).values;
  const { names } = (await ask('list_parameters', {})).result;
  expect(names).toContain('token_file');
  expect((await ask('get_parameters', { names })).values).toHaveLength(names.length);
  const { descriptors } = await ask('describe_parameters', { names });
  expect(descriptors.filter(({ read_only }) => !read_only)).toEqual([]);
  expect(texts.events.join()).not.toContain(token);
});
