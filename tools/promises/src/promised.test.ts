import { join } from 'node:path';
import { SpawnedProcess } from '@taxelkit/testing';

it('keeps every line of api/promised.txt, and exports from a main entry only what its README shows', async () => {
  const check = new SpawnedProcess(process.execPath, [join(__dirname, '../dist/main.js'), '--check']);
  expect(await check.succeeded()).toEqual([expect.stringMatching(/^All \d+ promises hold/)]);
}, 240_000);
