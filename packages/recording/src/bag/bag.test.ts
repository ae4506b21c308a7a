import { JointState } from '@taxelkit/standard-msgs';
import {
  exportLines,
  FORMATS,
  joints,
  mcapBytes,
  range,
  readPositions,
  sqliteBytes,
  zstd,
} from '../../test/bags.js';

const TEN = range(10).map((position) => joints(position));
const allBut = (lost) => range(10).filter((position) => position !== lost);
const warned = (pattern) => [expect.stringMatching(pattern)];

describe.each(FORMATS)('a .%s bag', (ending, write) => {
  it('is read and exported in log time, across chunks and splits', async () => {
    const files = {
      [`a_0.${ending}`]: await write([1, 4, 2, 7].map((position) => joints(position))),
      [`a_1.${ending}.zstd`]: zstd(await write([5, 0, 6, 3].map((position) => joints(position)))),
    };
    expect(await readPositions(files)).toEqual({ positions: range(8), warnings: [] });
    const { lines } = await exportLines(files);
    expect(lines.slice(1).map((line) => Number(line.split(',').at(-1)))).toEqual(range(8));
  });

  it.each([
    ['is cut short', (packed) => packed.subarray(0, 30)],
    ['is no valid zstd', (packed) => packed.fill(0xff, 4)],
    ['has lost its magic number', (packed) => packed.fill(0x55, 0, 4)],
  ])('loses only a compressed message that %s', async (_, spoil) => {
    const messages = TEN.map((plain) => ({ ...plain, data: zstd(plain.data) }));
    messages[3].data = spoil(messages[3].data);
    const files = { [`a.${ending}`]: await write(messages) };
    const warnings = warned(/Lost 1 message$/);
    expect(await readPositions(files)).toEqual({ positions: allBut(3), warnings });
    const exported = await exportLines(files);
    expect([exported.lines.length, exported.warnings]).toEqual([1 + 9, warnings]);
  });

  it('is read from the whole copy of a split, whichever that is', async () => {
    const plain = await write(TEN);
    const half = (bytes) => bytes.subarray(0, bytes.length / 2);
    for (const [first, second] of [
      [plain, half(zstd(plain))],
      [half(plain), zstd(plain)],
    ]) {
      const files = { [`a_0.${ending}`]: first, [`a_0.${ending}.zstd`]: second };
      expect(await readPositions(files)).toEqual({ positions: range(10), warnings: [] });
    }
  });

  it('names the splits that are unreadable or missing, and reads the others', async () => {
    const packed = zstd(await write(TEN));
    const files = {
      [`a_0.${ending}.zstd`]: packed,
      [`a_1.${ending}.zstd`]: packed.subarray(0, 100),
      'metadata.yaml': `rosbag2_bagfile_information: {relative_file_paths: [a_0.${ending}.zstd, a_2.${ending}.zstd]}`,
    };
    const warnings = [...warned(/a_1.*cut short.*left out/), ...warned(/a_2.*left out/)];
    expect(await readPositions(files)).toEqual({ positions: range(10), warnings });
  });

  it.each([
    ['a: 1\nb: [', /metadata\.yaml:2: .*missing one cannot be noticed/],
    [
      'rosbag2_bagfile_information:\n  relative_file_path: []',
      /metadata\.yaml:1: .*expected a list of files/,
    ],
  ])('is read whole, with a warning, beside the metadata %j', async (metadata, warning) => {
    const files = { [`a_0.${ending}`]: await write(TEN), 'metadata.yaml': metadata };
    expect(await readPositions(files)).toEqual({ positions: range(10), warnings: warned(warning) });
  });

  it('is read up to where its compressed file was cut', async () => {
    const packed = zstd(await write(range(200).map((position) => joints(position, 'x'.repeat(500)))));
    const { positions, warnings } = await readPositions({
      [`a.${ending}.zstd`]: packed.subarray(0, packed.length / 2),
    });
    expect(positions.length).toBeGreaterThan(70);
    expect(positions).toEqual(range(positions.length));
    expect(warnings.join()).toMatch(/Lost/);
  });
});

describe('an MCAP file', () => {
  const marked = range(10).map((position) => joints(position, `mark${position}`));
  const withoutSummary = (bytes) => bytes.subarray(0, bytes.length - 40);

  it.each([0, 3])(
    'loses only chunk %d if its bytes have changed, with or without a summary',
    async (lost) => {
      const bytes = await mcapBytes(marked);
      bytes.write('X', bytes.indexOf(`mark${lost}`));
      for (const file of [bytes, withoutSummary(bytes)])
        expect(await readPositions({ 'a.mcap': file })).toEqual({
          positions: allBut(lost),
          warnings: warned(/CRC. Lost 1 message$/),
        });
    },
  );

  it.each([
    ['chunk', {}, 16 + 31 + 49],
    ['message outside any chunk', { useChunks: false }, 16 + 31],
  ])('goes on after a %s whose header is destroyed', async (_, options, bytesBeforeMark) => {
    const bytes = await mcapBytes(marked, options);
    const start = bytes.indexOf('mark3') - bytesBeforeMark;
    bytes.fill(0x7f, start, start + 9);
    expect(await readPositions({ 'a.mcap': bytes })).toEqual({
      positions: allBut(3),
      warnings: warned(/Lost \d+ bytes/),
    });
  });

  it('keeps the whole messages of a chunk that was cut', async () => {
    const bytes = await mcapBytes(marked, { chunkSize: 1e6 });
    const files = { 'a.mcap': bytes.subarray(0, bytes.indexOf('mark7') + 1) };
    expect(await readPositions(files)).toEqual({
      positions: range(7),
      warnings: warned(/ends early.*last 48 bytes/),
    });
  });

  it('keeps log time when more chunks overlap than are held in memory', async () => {
    const large = (position) => joints(position, 'x'.repeat(12 * 2 ** 20));
    const messages = range(8).flatMap((position) => [joints(position), large(8 + position)]);
    const files = { 'a.mcap': await mcapBytes(messages, { chunkSize: 2 ** 20, useChunkIndex: true }) };
    expect(await readPositions(files)).toEqual({ positions: range(16), warnings: [] });
  });
});

describe('a sqlite3 file', () => {
  it('loses only the messages on a damaged page, and counts them', async () => {
    const bytes = sqliteBytes(range(2500).map((position) => joints(position, `mark${position}.`)));
    const pageStart = bytes.lastIndexOf('mark1200.') & ~4095;
    const page = bytes.toString('latin1', pageStart, pageStart + 4096);
    const kept = range(2500).filter((position) => !page.includes(`mark${position}.`));
    bytes.fill(0xff, pageStart, pageStart + 4096);
    const warnings = warned(new RegExp(`Lost ${2500 - kept.length} messages$`));
    expect(await readPositions({ 'a.db3': bytes })).toEqual({ positions: kept, warnings });
  });

  it.each([100, 2000, 4000])('invents nothing from a page that was cut after %d bytes', async (keptBytes) => {
    const bytes = sqliteBytes(range(100).map((position) => joints(position, `mark${position}.`.repeat(70))));
    const pageStart = bytes.lastIndexOf('mark50.') & ~4095;
    const firstLost = range(100).find((position) => bytes.includes(`mark${position}.`, pageStart));
    expect(await readPositions({ 'a.db3': bytes.subarray(0, pageStart + keptBytes) })).toEqual({
      positions: range(firstLost),
      warnings: warned(new RegExp(`Lost ${100 - firstLost} messages$`)),
    });
  });

  it('loses only a long message whose chain of pages is broken', async () => {
    const bytes = sqliteBytes(range(10).map((position) => joints(position, `mark${position}.`.repeat(3000))));
    // Each page that a message fills begins with the number of the next.
    const pageStart = bytes.indexOf('mark3.'.repeat(660)) & ~4095;
    bytes.fill(0xff, pageStart, pageStart + 4);
    expect(await readPositions({ 'a.db3': bytes })).toEqual({
      positions: allBut(3),
      warnings: warned(/Lost 1 message$/),
    });
  });

  it('leaves out a type that nobody knows, and keeps every digit of a time', async () => {
    const unknown = { ...joints(1), topic: '/odd', type: { ...JointState, typeName: 'odd_msgs/msg/Odd' } };
    const { lines, warnings } = await exportLines({
      'a.db3': sqliteBytes([unknown, { ...joints(2), timeNs: 1700000000123456789n }]),
    });
    expect(lines[1]).toBe('1700000000.123456789,0,0,,2');
    expect(warnings).toEqual(warned(/^Left out \/odd: .*odd_msgs\/msg\/Odd/));
  });
});
