import { scratchFile } from '@taxelkit/testing';
import { z } from 'zod';
import { YamlFile } from './yaml-file.js';
import { yamlBoolean, yamlNumber } from './yaml-scalars.js';

const schema = z.object({ pad: z.object({ name: z.string(), rows: yamlNumber, live: yamlBoolean }) });
const text = 'pad:\n  name: 01 # né\n  rows: 4\n  live: Yes\n';
const read = async (content) => (await YamlFile.read(scratchFile('pad.yaml', content))).parse(schema);

it.each([
  ['UTF-8', text],
  ['a byte-order mark', `\ufeff${text}`],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Latin-1 in a comment', Buffer.from(text, 'latin1')],
  ['no-break spaces', text.replaceAll(' ', '\u00a0')],
  ['a quoted number', text.replace('4', '"4"')],
  ['curly quotes', text.replace('01', '“01”').replace('rows', '‘rows’')],
  ['an anchor', 'base: &base {rows: 4, live: on}\npad:\n  <<: *base\n  name: 01'],
])('reads a file with %s', async (_form, content) => {
  await expect(read(content)).resolves.toEqual({ pad: { name: '01', rows: 4, live: true } });
});

it.each([
  ['a wrong value', text.replace('4', 'four'), /pad\.yaml:3: pad\.rows: expected a number/],
  ['a missing key', 'other: 1\npad:\n  name: a\n  live: no', /pad\.yaml:2: pad\.rows/],
  ['a tab', text.replace('  rows', '\trows'), /pad\.yaml:3: Tabs .*"rows: 4"/],
  ['a decimal comma', text.replace('4', '4,5'), /pad\.yaml:3: pad\.rows: .*decimal comma; write 4\.5/],
  ['decimal commas in braces', 'a: 1\npad: {rows: 4,5, b: -1,5}', /pad\.yaml:2: 4,5 has a decimal comma/],
  ['a key repeated in quotes', '1: a\n"1": b', /pad\.yaml:2: .*unique/],
  ['a key repeated in curly quotes', `${text}  “rows”: 5`, /pad\.yaml:5: the key rows occurs twice/],
  ['a Markdown fence', `\`\`\`yaml\n${text}\`\`\``, /pad\.yaml:1: .*at "```yaml"/],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le'), /pad\.yaml:1: .*not UTF-8/],
  ['UTF-32', Buffer.from('fffe0000610000003a000000', 'hex'), /pad\.yaml:1: .*not UTF-8/],
  ['a second document', `${text}---\n${text}`, /pad\.yaml:5: A second document/],
  ['a repeated key', `${text}  rows: 5`, /pad\.yaml:5: .*unique.*"rows: 5"/],
])('gives the file, line and key of %s', async (_mistake, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

it('suggests the nearest key', () => {
  expect(new YamlFile('a.yaml', 'name: a\nrowz: 2').describeUnknownKeys([], ['name', 'rows'])).toEqual([
    'a.yaml:2: rowz: unknown key, ignored. Did you mean rows?',
  ]);
});

it('refuses a file that is missing or too large', async () => {
  await expect(YamlFile.read('/no/such.yaml')).rejects.toMatchObject({ code: 'FILE_UNREADABLE' });
  await expect(read(text.padEnd(2 ** 20, '#'))).resolves.toMatchObject({ pad: { rows: 4 } });
  await expect(read('#'.repeat(2 ** 20 + 1))).rejects.toMatchObject({ code: 'FILE_TOO_LARGE' });
});

it('refuses a name in a legacy code page, but not a comment', () => {
  expect(new YamlFile('a.yaml', '# caf\ufffd\na: 1').value).toEqual({ a: '1' });
  expect(() => new YamlFile('a.yaml', 'a: 1\nb: caf\ufffd')).toThrow(/a.yaml:2: .*not UTF-8/);
});
