import { OpenRequests } from './open-requests.js';

const refusal = (code: string) => ({ op: 'service_response', result: false, code });

it.each([
  ['done', { op: 'service_response', result: true }],
  ['failed', refusal('COMMAND_EXPIRED')],
  ['failed', { op: 'status', level: 'error', code: 'COMMAND_EXPIRED' }],
  ['unknown', refusal('SERVICE_TIMEOUT')],
  ['unknown', refusal('STOPPED')],
])('calls a request %s after %j', async (kind, answer) => {
  const requests = new OpenRequests();
  const outcome = requests.wait('1', 60_000);
  requests.receive({ ...answer, id: '1' });
  expect((await outcome).kind).toBe(kind);
});

it('does not know what became of a request without an answer', async () => {
  const requests = new OpenRequests();
  expect((await requests.wait('timed out', 0)).kind).toBe('unknown');
  const cutOff = requests.wait('cut off', 60_000);
  requests.abandon();
  expect((await cutOff).kind).toBe('unknown');
});
