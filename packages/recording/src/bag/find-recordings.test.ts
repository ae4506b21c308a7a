import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { scratchFolder } from '@taxelkit/testing';
import { findRecordings } from './find-recordings.js';

async function found(files, given = ['.']) {
  const folder = scratchFolder();
  for (const file of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), '');
  }
  const paths = await findRecordings(given.map((path) => join(folder, path)));
  return paths.map((path) => relative(folder, path));
}

it('takes the files of a folder in natural order', async () => {
  const files = ['take_10.mcap', 'take_2.mcap', 'take_2.mcap.zstd', 'notes.txt', '._take_2.mcap'];
  expect(await found(files)).toEqual(['take_2.mcap', 'take_10.mcap']);
});

it('takes the folder of a bag as one recording, also without its metadata', async () => {
  const files = [
    'a/metadata.yaml',
    'a/x.db3',
    'a/y.db3',
    'b/b_0.mcap',
    'b/b_1.mcap',
    'c/c_000000.mcap',
    'c/c_000001.mcap',
  ];
  expect(await found(files)).toEqual(['a', 'b', 'c/c_000000.mcap', 'c/c_000001.mcap']);
});

it('keeps the given order, and takes each recording once', async () => {
  const given = ['z.mcap', '.', 'b/b_1.mcap'];
  expect(await found(['z.mcap', 'b/b_0.mcap', 'b/b_1.mcap'], given)).toEqual(['z.mcap', 'b']);
});

it('refuses a folder without recordings', () =>
  expect(found(['notes.txt'])).rejects.toThrow('holds no .mcap'));
