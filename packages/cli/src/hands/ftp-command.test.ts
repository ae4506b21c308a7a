import { simulate, taxelkit } from '../../test/taxelkit.js';

it('asks before a new ID, which holds after saving and a restart, and a scan finds it', async () => {
  const { port, tell } = await simulate('inspire-ftp', '--rtu');
  const ftp = (...words) => taxelkit('inspire-ftp', ...words, '--serial', port);
  const declined = ftp('write', '--new-id', '3');
  declined.child.stdin.write('n\n');
  await declined.waitFor(/handId from 1 to 3.*Nothing was done/);
  expect(await ftp('write', '--speeds', '1001', '--yes').exited).toBe(2);
  expect(
    (await ftp('write', '--new-id', '3', '--speeds', '400', '--save', '--yes').succeeded()).join(),
  ).toMatch(/Wrote powerOnSpeeds, handId.*Restart/);
  await tell('restart 1');
  expect(await ftp('read').exited).toBe(1);
  expect(JSON.parse((await ftp('read', '--json', '--id', '3').succeeded())[0])).toMatchObject({
    handId: 3,
    powerOnSpeeds: Array(6).fill(400),
  });
  const scan = ftp('scan');
  await scan.waitFor(/found: ID 3/);
  expect([await scan.interrupt(), scan.stdout.events]).toEqual([0, ['ID 3 at 115200 baud']]);
});
