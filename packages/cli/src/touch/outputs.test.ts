import { linkSync, lstatSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@taxelkit/testing';
import { checkOutputs } from './check-outputs.js';
import { OutputFile } from './output-file.js';
import { drawPlot } from './plot.js';
import { CSV_HEADING } from './touch-csv.js';
import { TouchHistory } from './touch-history.js';

function files() {
  const folder = scratchFolder({
    'in.csv': '1X',
    'notes.csv': 'mine',
    'result.csv': CSV_HEADING,
    'bag/0.mcap': 'x',
  });
  const at = (name) => join(folder, name);
  symlinkSync(at('in.csv'), at('soft.csv'));
  linkSync(at('in.csv'), at('hard.csv'));
  return at;
}

it.each([
  ['in.csv', 'in.csv'],
  ['in.csv', 'soft.csv'],
  ['in.csv', 'hard.csv'],
  ['bag', 'bag/0.mcap'],
  ['bag/metadata.yaml', 'bag/0.mcap'],
])('never writes over the input %s as %s', async (input, out) => {
  const at = files();
  await expect(checkOutputs(at(input), { out: at(out), overwrite: true })).rejects.toThrow(/is the input/);
});

it('replaces its own result freely, and another file only when told to', async () => {
  const at = files();
  const check = (paths) => checkOutputs(at('in.csv'), paths);
  await expect(check({ out: at('result.csv') })).resolves.toBeUndefined();
  await expect(check({ plot: at('notes.csv') })).rejects.toThrow(/--overwrite/);
  await expect(check({ plot: at('notes.csv'), overwrite: true })).resolves.toBeUndefined();
  await expect(check({ out: at('new'), plot: at('new') })).rejects.toThrow(/same file/);
  await expect(check({ out: at('nowhere/new') })).rejects.toThrow(/folder does not exist/);
});

it('changes a file only at the end, and keeps a link to it', async () => {
  const at = files();
  const output = await OutputFile.create(at('soft.csv'));
  await output.write('new');
  await output.flush();
  expect(readFileSync(at('in.csv'), 'utf8')).toBe('1X');
  await output.keep();
  await output.close();
  expect([readFileSync(at('in.csv'), 'utf8'), lstatSync(at('soft.csv')).isSymbolicLink()]).toEqual([
    'new',
    true,
  ]);
});

it('plots a long file in bounded size, with its one-frame peak and slip, and a name as text', () => {
  const history = new TouchHistory();
  for (let frame = 0; frame <= 100_000; frame++) {
    const isPeak = frame === 50_000;
    const reading = { isRead: true, isInContact: true, isSlipping: isPeak, normal: isPeak ? 8 : 2 };
    history.addFrame([{ name: '<a>&\x1b', tracker: { kind: { unit: 'N' } }, stepSec: 0.01, reading }]);
  }
  const svg = drawPlot(history);
  expect(svg.length).toBeLessThan(30_000);
  expect(svg).toContain('&lt;a&gt;&amp;?: 1 contact, 1 slip, peak load 8.00 N');
  // The chart is 800 wide, and its top is at 0.
  expect(Number(/class="slip" x="([\d.]+)"/.exec(svg)[1])).toBeCloseTo(400, -0.5);
  expect(svg.match(/V0L/g)).toHaveLength(1);
});
