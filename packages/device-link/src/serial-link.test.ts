import { EventEmitter } from 'node:events';
import { linkTarget } from './index.js';

const mockSettings = [];
class MockPort extends EventEmitter {
  open = (done) => done(null);
  close = (done) => done();
  set(settings, done) {
    mockSettings.push(settings);
    done(new Error('Inappropriate ioctl for device'));
  }
}
// Only a real USB adapter has the setting.
jest.mock('serialport', () => ({
  get SerialPort() {
    return MockPort;
  },
}));

it.each([
  [true, [{ lowLatency: true, dtr: true, rts: true }]],
  [false, []],
])('with lowersLatency %s, opens a port that refuses that setting', async (lowersLatency, asked) => {
  mockSettings.length = 0;
  const link = await linkTarget('/no/such/adapter', { baudRate: 1_000_000, lowersLatency }).open({
    onLost: jest.fn(),
  });
  await link.close();
  expect(mockSettings).toEqual(asked);
});
