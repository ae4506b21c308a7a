import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';

import { scratchFolder } from '@taxelkit/testing';
import { bin } from '../../test/taxelkit.js';
import { checkSerialPorts } from './serial-checks.js';

it('says which back end it would choose, and why', async () => {
  const doctor = bin('taxelkit', ['doctor']);
  await doctor.exited;
  expect(doctor.output).toMatch(/^ok +Node +\d+[^]*^ok +Back end +embedded, because ROS_DISTRO is not set/m);
});

it.each([
  [{ TAXELKIT_BACKEND: 'ros' }, /FAIL +rclnodejs +no ROS 2 is sourced\n +Run: source/],
  [{ TAXELKIT_BACKEND: 'dds' }, /FAIL +Back end .*\n +Run: unset/],
])('fails with a remedy for %j', async (environment, message) => {
  const doctor = bin('taxelkit', ['doctor'], environment);
  expect(await doctor.exited).toBe(1);
  expect(doctor.output).toMatch(message);
});

it('lists serial ports, with a remedy for one that is not permitted', () => {
  const folder = scratchFolder({ ttyUSB0: '', ttyACM1: '', tty1: '' });
  chmodSync(folder, 0o755);
  chmodSync(join(folder, 'ttyUSB0'), 0o666);
  chmodSync(join(folder, 'ttyACM1'), 0o000);
  // Root may use anything, so it looks as nobody. access() goes by the real user, hence the child process.
  const script = `
    const { checkSerialPorts } = await import(${JSON.stringify(join(__dirname, '../../dist/doctor/serial-checks.js'))});
    if (process.getuid() === 0) process.setuid(65534);
    console.log(JSON.stringify(checkSerialPorts(${JSON.stringify(folder)})));`;
  expect(
    JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' })),
  ).toMatchObject([
    { verdict: 'FAIL', text: expect.stringContaining('ttyACM1'), remedy: expect.stringContaining('sudo') },
    { verdict: 'ok', text: expect.stringContaining('ttyUSB0') },
  ]);
  expect(checkSerialPorts(scratchFolder())).toMatchObject([{ verdict: 'note' }]);
});
