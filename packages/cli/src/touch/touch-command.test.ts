import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parameters, scratchFolder } from '@taxelkit/testing';
import { taxelkit } from '../../test/taxelkit.js';
import { captureFile, graspLines, readRows, START_SEC } from '../../test/touch-files.js';

const PAD = { model: 'uSPa44', taxels: 16 };

it.each([
  ['xela_server2_2f_node', [PAD, { model: 'uSPa46', taxels: 24, isCalibrated: true }], 2],
  ['xela_server2_ah_node', [{ model: 'XR23AHLCPP', taxels: 368 }], 18],
])(
  'agrees with the live node behind %s, on a capture and on its recording',
  async (bridge, modules, padCount) => {
    const capture = captureFile(graspLines(modules));
    const inFolder = (name) => join(dirname(capture), name);
    const playback = parameters({ input_json_path: capture, playback_interval_ms: 2, playback_loop: false });
    const outputs = ['--record', inFolder('fast.mcap'), '--echo', '/touch', '--count', '200'];
    const echoed = await taxelkit('run', bridge, 'touch_processor_node', ...outputs, ...playback).succeeded();
    const live = echoed.flatMap((line, frame) =>
      JSON.parse(line).pads.map((pad) => ({
        frame: String(frame),
        time_s: (START_SEC + frame / 50).toFixed(6),
        pad: pad.name,
        in_contact: String(Number(pad.in_contact)),
        slipping: String(Number(pad.slipping)),
        is_zeroing: String(Number(pad.is_zeroing)),
        unit: pad.unit,
        active_taxels: String(pad.active_taxels),
      })),
    );
    expect(live).toHaveLength(200 * padCount);
    expect(live.some(({ slipping }) => slipping === '1')).toBe(true);

    await taxelkit('touch', capture, '--out', inFolder('capture.csv')).succeeded();
    await taxelkit('touch', inFolder('fast.mcap'), '--out', inFolder('bag.csv')).succeeded();
    expect(readRows(inFolder('capture.csv'))).toMatchObject(live);
    expect(readFileSync(inFolder('bag.csv'), 'utf8')).toBe(readFileSync(inFolder('capture.csv'), 'utf8'));
  },
  120_000,
);

it('sums up and plots, with a floor of its own, and names a frame that it left out', async () => {
  const capture = captureFile(graspLines([PAD]).toSpliced(3, 1, '{"message":4,"1":7}'));
  const plot = join(dirname(capture), 'touch.svg');
  const run = taxelkit('touch', capture, '--plot', plot, '--floor-counts', '1000');
  // Eight taxels are pressed by 2,500 counts and eight by 500; in the middle of the slide, all by about 1,500.
  expect(await run.succeeded()).toEqual([
    '199 frames in 3.98 s; 1 more could not be read',
    expect.stringMatching(/^x_taxel_2f\/sensor_1: 1 contact, 1 slip, peak load 240\d\d counts$/),
  ]);
  expect(run.stderr.events).toEqual([expect.stringContaining('grasp.jsonl:4')]);
  expect(readFileSync(plot, 'utf8').match(/class="(contact|slip|load)"/g)).toHaveLength(3);
});

it('fails on a file with no frame, and leaves the folder as it was', async () => {
  const folder = scratchFolder({ 'empty.jsonl': '{"message":"Welcome"}\n', 'old.csv': 'old' });
  const outputs = ['--out', join(folder, 'old.csv'), '--plot', join(folder, 'new.svg'), '--overwrite'];
  const run = taxelkit('touch', join(folder, 'empty.jsonl'), ...outputs);
  expect([await run.exited, run.output]).toEqual([1, expect.stringContaining('empty.jsonl')]);
  expect(readdirSync(folder)).toEqual(['empty.jsonl', 'old.csv']);
  expect(readFileSync(join(folder, 'old.csv'), 'utf8')).toBe('old');
});
