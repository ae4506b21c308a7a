import { composeDefinition, splitInterface } from './definition-text.js';
import { parseDefinition } from './index.js';
import { qualifyTypeName } from './type-name.js';

const RULE = '='.repeat(80);
const sources = {
  'demo/msg/Point': 'float32 x',
  'other/msg/Point': 'int8 y',
  'builtin_interfaces/msg/Time': 'int32 sec\nuint32 nanosec',
};
const root = 'Point a\nPoint[] b\nother/Point c\nbuiltin_interfaces/Time stamp';

it('lists each used message once, after the root', () => {
  expect(composeDefinition('demo/msg/Root', root, (name) => sources[name])).toBe(
    `${root}\n${RULE}\nMSG: demo/Point\nfloat32 x\n${RULE}\nMSG: other/Point\nint8 y\n` +
      `${RULE}\nMSG: builtin_interfaces/Time\nint32 sec\nuint32 nanosec\n`,
  );
});

it('resolves a bare type name within the package that uses it', () => {
  const text = composeDefinition('demo/msg/Root', root, (name) => sources[name]);
  const [parsed] = parseDefinition('demo/msg/Root', text);
  expect(parsed.definitions.map((field) => field.type)).toEqual([
    'demo/msg/Point',
    'demo/msg/Point',
    'other/msg/Point',
    'time',
  ]);
});

it('splits a service with Windows line ends', () => {
  expect(splitInterface('srv', 'int8 a\r\n---\r\nint8 b\r\n').map(({ source }) => source.trim())).toEqual([
    'int8 a',
    'int8 b',
  ]);
});

it('accepts both spellings of a type name, and nothing that could leave a folder', () => {
  expect(qualifyTypeName('std_srvs/Trigger', 'srv')).toBe('std_srvs/srv/Trigger');
  expect(qualifyTypeName('std_msgs/msg/String')).toBe('std_msgs/msg/String');
  expect(() => qualifyTypeName('../msg/String')).toThrow(RangeError);
});
