import { execFileSync } from 'node:child_process';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { scratchFile, scratchFolder, propertySettings } from '@taxelkit/testing';
import fc from 'fast-check';
import { MAX_FRAME_BYTES } from '../frames/decode-frame.js';
import { decodeFrame, readCapture } from '../index.js';
import { CsvScanner } from './csv-scanner.js';
import { JsonScanner } from './json-scanner.js';

const frame = (message) =>
  `{"message": ${message}, "note": "a \\"}{\\\\", "1": {"sensor": "1", "model": "uSPa11", "data": "1,2,3"}}`;
const lines = [1, 2].map(frame).join('\n');

async function entriesOf(content, options) {
  const entries = [];
  for await (const entry of readCapture(scratchFile('capture', content), options)) entries.push(entry);
  return entries;
}
const read = async (content) =>
  (await entriesOf(content)).map((entry) => entry.frame?.message ?? entry.reason);

it.each([
  ['JSON', () => new JsonScanner(), '', frame(77)],
  ['CSV', () => new CsvScanner(() => 'uSPa11'), 'Message,1X,1Y,1Z', '77,1,2,3'],
])('finds the next %s frame after any text, in any chunks', (_form, createScanner, header, good) => {
  const part = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom(...'{}[]",:;\\\r\n\t '),
    fc.nat(good.length).map((length) => good.slice(0, length)),
  );
  const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(part, { maxLength: 40, size: 'max' }), sizes, (parts, chunkSizes) => {
      const [text, scanner, found] = [`${header}\n${parts.join('')}\n${good}\n`, createScanner(), []];
      for (let at = 0, index = 0; at < text.length;)
        found.push(...scanner.push(text.slice(at, (at += chunkSizes[index++ % chunkSizes.length])), false));
      found.push(...scanner.push('', true));
      expect(decodeFrame(found.at(-1).json).frame).toMatchObject({
        message: 77,
        modules: [{ counts: [1, 2, 3] }],
      });
    }),
    propertySettings(500),
  );
});

describe('JSON', () => {
  it.each([
    ['JSON Lines', `${lines}\n`],
    ['concatenated objects', frame(1) + frame(2)],
    [
      'an indented array',
      JSON.stringify(
        [1, 2].map(frame).map((text) => JSON.parse(text)),
        null,
        4,
      ),
    ],
    ['log lines', `[INFO] {server} said "hi\r\n${frame(1)}\r\n[JSON] ${frame(2)}\r\nbye }`],
    ['a line break after every comma', lines.replaceAll(',', ',\r\n')],
    ['a greeting', `{"message": "Welcome"}\n${lines}`],
    ['a byte-order mark', `\ufeff${lines}`],
    ['UTF-16', Buffer.from(`\ufeff${lines}`, 'utf16le')],
  ])('reads %s', async (_form, content) => {
    const entries = await entriesOf(content);
    expect(entries.map((entry) => [entry.frame.message, entry.frame.modules[0].counts])).toEqual([
      [1, [1, 2, 3]],
      [2, [1, 2, 3]],
    ]);
  });

  it('loses only the frame that was cut off, wherever the cut and the chunk borders fall', () => {
    const cut = fc.integer({ min: 2, max: frame(9).length - 1 });
    fc.assert(
      fc.property(cut, fc.integer({ min: 1, max: 400 }), (length, chunkLength) => {
        const text = `${frame(1)}\n${frame(9).slice(0, length)}\n${lines}\n`.repeat(3);
        const scanner = new JsonScanner();
        const found = [];
        for (let start = 0; start < text.length; start += chunkLength) {
          found.push(...scanner.push(text.slice(start, start + chunkLength), false));
        }
        found.push(...scanner.push('', true));
        const once = [frame(1), 'invalid_json', frame(1), frame(2)];
        expect(found.map((entry) => entry.json ?? entry.reason)).toEqual([...once, ...once, ...once]);
        expect(found.map((entry) => entry.line)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
      }),
      propertySettings(300),
    );
  });

  it('passes over a frame above 4 MiB', async () => {
    const huge = frame(9).replace('"1":', `"pad": "${'x'.repeat(MAX_FRAME_BYTES)}", "1":`);
    expect(await read(`${huge}\n${lines}`)).toEqual(['too_large', 1, 2]);
  });

  it('gives frames before the file has ended', async () => {
    const path = join(scratchFolder(), 'pipe');
    execFileSync('mkfifo', [path]);
    const frames = readCapture(path);
    const first = frames.next();
    const writer = await open(path, 'w');
    await writer.write(`${lines}\n`.repeat(5));
    expect((await first).value.frame.message).toBe(1);
    await writer.close();
    await frames.return();
  });

  it.each([
    ['', /no usable XELA frame: expected JSON/],
    ["{'message': 1}", /double quotes/],
    ['{\0"\0m\0"\0:\0 \x001\0}\0', /saved as UTF-8/],
    ['\n\n{"message": 1, "1": {"sensor": 1}}', /line 3: module 1: "model" is missing/],
  ])('says why %j holds no frame', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe('xela_log CSV', () => {
  const header = 'Receive time,Send time,Message number,1X,1Y,1Z,Force 1X,Force 1Y,Force 1Z';
  const csv = `${header}\n11.5,10.5,4,1,2,3,0.1,-0.2,3e-1\n`;

  it.each([
    ['as the vendor writes it', csv],
    ['with a title, CRLF and empty rows', `Press test\r\n\r\n${csv.replaceAll('\n', '\r\n,,,\r\n')}`],
    ['with semicolons and decimal commas', csv.replaceAll(',', ';').replaceAll('.', ',')],
    ['quoted, in lower case', csv.toLowerCase().replace(/[^,\n]+/g, '"$&"')],
    ['as UTF-16 with tabs', Buffer.from(`\ufeff${csv.replaceAll(',', '\t')}`, 'utf16le')],
  ])('reads it %s', async (_form, content) => {
    expect((await entriesOf(content)).map((entry) => entry.frame)).toMatchObject([
      {
        message: 4,
        modules: [{ model: 'uSPa11', timeSec: 10.5, counts: [1, 2, 3], forcesN: [0.1, -0.2, 0.3] }],
      },
    ]);
  });

  it('drops a bad row, naming its line and column, and reads on', async () => {
    const bad = [
      '1,1,5,33.000,2,3,0,0,0',
      '1,1,6,"1,2,3',
      '1,1,7,1,2,70000,0,0,0',
      '1,1,8,1,,3,0,0,0',
      '1,1,9,1,2',
    ];
    const entries = await entriesOf(`${header}\n${bad.join('\n')}\n${csv}`);
    expect(entries.map((entry) => entry.frame?.message ?? entry.reason)).toEqual([
      ...['invalid_csv', 'invalid_csv', 'out_of_range', 'invalid_csv', 'invalid_csv'],
      4,
    ]);
    expect(entries[0].detail).toMatch(/capture:2: column "1X" holds "33.000"/);
  });

  it('drops a last row that breaks off inside a count', async () => {
    expect(await read('1Z,1Y,1X\n36000,32000,32813\n36000,32000,328')).toEqual([1, 'invalid_csv']);
    expect(await read('1X,1Y,1Z\n1,2,32813\n1,2,32814')).toEqual([1, 2]);
  });

  it.each([
    ['1X,1Y,1Z,3X,3Y,3Z\n1,2,3,4,5,6\n', /lacks the X column for taxel 2/],
    ['Send time (s),1X,1Y,1Z\n1.77E+09,1,2,3\n', /spreadsheet has rounded the time/],
  ])('names what is wrong with %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  it('takes the model from an option, and asks for one that it cannot guess', async () => {
    const three = '1X,1Y,1Z,2X,2Y,2Z,3X,3Y,3Z\n1,2,3,4,5,6,7,8,9';
    await expect(read(three)).rejects.toThrow(/3 taxels.*csv_model/);
    expect((await entriesOf(three, { csvModel: 'mine' }))[0].frame.modules[0].model).toBe('mine');
  });
});
