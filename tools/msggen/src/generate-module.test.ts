import ts from 'typescript';
import { generateModule } from './generate-module.js';

function load(sources) {
  const code = generateModule(new Map(Object.entries(sources)));
  const exports = {};
  const { outputText } = ts.transpileModule(code, { compilerOptions: { module: 'commonjs' } });
  new Function('exports', outputText)(exports);
  return { code, ...exports };
}

it('generates types, defaults and constants', () => {
  const { code, Reading } = load({
    'demo/msg/Pair': 'int8 low -1\nint8 high',
    'demo/msg/Reading': [
      'uint8 FAULT=3',
      'string unit "N"',
      'int64 count 7',
      'float64[3] axes',
      'int16[] taps [1, 2]',
      'Pair[2] ranges',
      'bool[] flags',
      'builtin_interfaces/Time stamp',
    ].join('\n'),
  });
  expect(code).toContain(
    '  axes: Float64Array;\n  taps: Int16Array;\n  ranges: Pair[];\n  flags: boolean[];',
  );
  expect(Reading.FAULT).toBe(3);
  expect(Reading.defaults()).toEqual({
    unit: 'N',
    count: 7n,
    axes: new Float64Array(3),
    taps: Int16Array.of(1, 2),
    ranges: [
      { low: -1, high: 0 },
      { low: -1, high: 0 },
    ],
    flags: [],
    stamp: { sec: 0, nanosec: 0 },
  });
  expect(Reading.definition).toContain('MSG: demo/Pair\nint8 low -1');
  expect(Reading.definition).toContain('MSG: builtin_interfaces/Time\nint32 sec\nuint32 nanosec');
});

it('generates both halves of a service', () => {
  const { Ask } = load({ 'demo/srv/Ask': '---\nbool success' });
  expect(Ask.request.typeName).toBe('demo/srv/Ask_Request');
  expect(Ask.request.defaults()).toEqual({});
  expect(Ask.response.defaults()).toEqual({ success: false });
});

it('tells an action from the message that it is named after', () => {
  const { Grip, GripAction } = load({
    'demo/msg/Grip': 'float64 width',
    'demo/action/Grip': 'Grip command\n---\n---',
  });
  expect(Grip.typeName).toBe('demo/msg/Grip');
  expect(GripAction.typeName).toBe('demo/action/Grip');
  expect(GripAction.goal.defaults()).toEqual({ command: { width: 0 } });
});

it.each([
  [{ 'demo/msg/A': 'Missing b' }, /demo\/msg\/A: demo\/msg\/Missing is neither/],
  [{ 'demo/srv/A': 'int8 b' }, /demo\/srv\/A: .*---/],
  [{ 'one/msg/A': 'int8 b', 'two/msg/A': 'int8 b' }, /two\/msg\/A: .*also named A/],
])('names the interface at fault in %j', (sources, message) => {
  expect(() => load(sources)).toThrow(message);
});
