import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, SpawnedProcess } from '@taxelkit/testing';

/** Runs the set-up with nothing on PATH but a stand-in `ip`, which notes its arguments and fails at `failingStep`. */
async function setUp(name, failingStep = 'none') {
  const ip = `#!/bin/sh\nIFS='|'; echo "$*" >> "$0.calls"\n[ "$4" != ${failingStep} ] || { echo 'Cannot find device' >&2; exit 1; }`;
  const folder = scratchFolder({ ip, 'ip.calls': '' });
  chmodSync(join(folder, 'ip'), 0o755);
  const run = new SpawnedProcess(process.execPath, [join(__dirname, '../bin/xela_can_setup.js'), name], {
    env: { PATH: folder },
  });
  const code = await run.exited;
  return {
    code,
    output: run.output,
    calls: readFileSync(join(folder, 'ip.calls'), 'utf8').split('\n').slice(0, -1),
  };
}

it('takes the link down, sets the bit rate and brings it up', async () => {
  expect(await setUp('can1')).toMatchObject({
    code: 0,
    calls: ['link|set|can1|down', 'link|set|can1|type|can|bitrate|1000000', 'link|set|can1|up'],
  });
});

it('only brings up a serial adapter, which refuses a bit rate', async () => {
  expect(await setUp('slcan0', 'type')).toMatchObject({ code: 0, calls: ['link|set|slcan0|up'] });
});

it('stops at the step that fails', async () => {
  const { code, calls, output } = await setUp('can0', 'type');
  expect([code, calls.length]).toEqual([1, 2]);
  expect(output).toContain('Cannot find device');
});

it.each(['can0; echo hi', '$(echo hi)', '-force', ''])(
  'refuses the name %j without running anything',
  async (name) => {
    expect(await setUp(name)).toMatchObject({ code: 2, calls: [] });
  },
);
