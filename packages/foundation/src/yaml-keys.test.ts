import { YamlFile } from './yaml-file.js';
import { checkKeys } from './yaml-keys.js';

const KEYS = ['frame_prefix', 'torque_enable', 'load', 'sleep_positions', 'topic_name'];
const FORMAT = { keys: [...KEYS, 'slope', 'offset'] };
const check = (text) => checkKeys(new YamlFile('a.yaml', `# A title\n${text}`), [], KEYS, FORMAT);

it.each([
  ['frame_prefx: a', 'frame_prefix'],
  ['framePrefix: a', 'frame_prefix'],
  ['prefix: a', 'frame_prefix'],
  ['enable_torque: no', 'torque_enable'],
  ['laod: 1', 'load'],
  ['Load: 1\nload: 2', 'load'],
  ['sleep_pose: [0]', 'sleep_positions'],
])('refuses the near miss %j', (text, meant) => {
  expect(() => check(text)).toThrow(new RegExp(`^a.yaml:2: .*Did you mean ${meant}`));
});

it.each([
  'slope: 1',
  'thumb: {slope: 1, offset: 2, by: me}',
  'all: {thumb: {slope: 1}}',
  'all: [{load: 1}]',
  'thumb: *line',
  'all: {thumb: &thumb {slope: 1}, index: *thumb}',
])('refuses the misplaced setting %j', (text) => {
  expect(() => check(`base: &line {slope: 1}\n${text}`)).toThrow(/^a.yaml:3: .*no effect in this place/);
});

it('refuses a key that has swallowed its value', () => {
  expect(() => check('{ load:0.5 }')).toThrow(/^a.yaml:2: .*space after the colon/);
});

it.each([
  'description: left pad, new',
  'name: left pad',
  'version: 1,2',
  'lab: Bern',
  'load: 1\nload2: 2',
  'about: {slope: steep, owner: me}',
  'defaults: &line {slope: 1, offset: 2}',
  'shared: {line: &line {slope: 1, offset: 2}}',
  '説明: 左',
])('only warns of the harmless %j', (text) => {
  expect(check(text)).toEqual([expect.stringMatching(/^a.yaml:\d: .*unknown key, ignored/)]);
});
