import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { samplePath, samplesFolder, scratchFile, scratchFolder } from '@taxelkit/testing';
import { allegroTaxels } from '../geometry/index.js';
import { loadFrameIdConfig } from './frame-id-config.js';
import { createGripperMapper } from './gripper-mapper.js';
import { createHandMapper } from './hand-mapper.js';
import { allegroJointMap, loadJointMap } from './joint-map.js';

const sensor = (model, taxelCount, more = {}) => ({
  sensorPos: 3,
  model,
  counts: Array(3 * taxelCount).fill(1),
  forcesN: [],
  temperaturesK: [],
  ...more,
});

function map(mapper, ...modules) {
  const issues = [];
  const mapped = mapper({ message: 1, modules }, ({ kind }) => issues.push(kind));
  return { frameIds: mapped.map(({ layout }) => layout.frameIds), issues, mapped };
}

const gripper = async (yaml) => createGripperMapper(await loadFrameIdConfig(scratchFile('ids.yaml', yaml)));

describe('frame ids of pads', () => {
  it.each([
    ['global: {frame_prefix: p}\n"A, Pad": [a, b]', ['p_03_a', 'p_03_b']],
    ['models:\n  Pad: {names: [a, 02]}', ['03_a', '03_02']],
    ['global:\npad: {frame_ids: [a, b], gen_frame_list: no}', ['03_a', '03_b']],
    ['PAD: {gen_frame_list: True}', ['03_PAD_01_joint', '03_PAD_02_joint']],
    ['Pad: {gen_frame_list: true, gen_model: G}', ['03_G_01_joint', '03_G_02_joint']],
    ['global: {frame_prefix: “p”}\n“A, Pad”:\n  - “a”\n  - ‘b’', ['p_03_a', 'p_03_b']],
    ['version: 2\nlists: {two: &two [a, b]}\nPad: {name: left, frame_ids: *two}', ['03_a', '03_b']],
    ['authors: [ann]\ntwo: &two [a, b]\nmodels: {Pad: *two}', ['03_a', '03_b']],
    ['PAD: [x, y]\nPad: [a, b]', ['03_a', '03_b']],
  ])('follows %j', async (yaml, frameIds) => {
    expect(map(await gripper(yaml), sensor('Pad', 2))).toMatchObject({ frameIds: [frameIds], issues: [] });
  });

  it.each([
    ['the count in the frame', { declaredTaxelCount: 1 }, 1],
    ['the count in the config', {}, 3],
    ['the raw values', { counts: [1, 1, 1, 1, 1, 1, 1] }, 2],
    ['the forces', { forcesN: [0, 0, 0] }, 1],
    ['the temperatures', { temperaturesK: [300, 300] }, 2],
  ])('cuts a module to %s, and says so', async (_limit, more, count) => {
    const { frameIds, issues } = map(
      await gripper('Pad: {taxel_count: 3, names: [a, b, c, d]}'),
      sensor('Pad', 4, more),
    );
    expect([frameIds[0].length, issues]).toEqual([count, ['count_mismatch']]);
  });

  it('skips an unknown model and keeps the other', async () => {
    expect(map(await gripper('Pad: [a]'), sensor('New', 1), sensor('Pad', 1))).toMatchObject({
      frameIds: [['03_a']],
      issues: ['unknown_model'],
    });
  });

  it.each([
    ['A: [a]\n"B,A": [b]', /ids\.yaml:2: B,A: the model A is named twice/],
    [
      'A:\n  gen_frame_list: true\n  taxel_count: 0',
      /ids\.yaml:3: A\.taxel_count: expected a number above 0/,
    ],
    ['A:\n  gen_frame_list: ture', /ids\.yaml:2: A\.gen_frame_list: expected true or false/],
    ['A:\n  frame_ids:\n    - a\n    - b: c', /ids\.yaml:4: A\.frame_ids\.1: expected a name/],
    ['A:\n  - a\n   - b', /ids\.yaml:2: A\.0: .*indented too far/],
    ['A:\n  taxel_count: 4', /ids\.yaml:1: A: needs/],
    ['A:\n  - a,\n  - b', /ids\.yaml:2: A\.0: .*comma/],
    ['A:\n  - a\n  - “b', /ids\.yaml:3: A\.1: .*stray quote/],
    ['A:\n  - a\u200b', /ids\.yaml:2: A\.0: .*invisible/],
    ['A:\n  frame_ids:\n    - a\n    - a', /ids\.yaml:4: A\.frame_ids\.1: a names more than one/],
    ['A: [a]\nglobal:\n  frame_prefx: p', /ids\.yaml:3: .*Did you mean frame_prefix/],
    ['A: [a]\nglobal:\n  frame_prefix: p,', /ids\.yaml:3: .*comma/],
    ['global:\n  A: [a]\nB: [b]', /ids\.yaml:2: global\.A: .*no effect/],
    ['models:\n  A: [a]\nB: [b]', /ids\.yaml:3: B: .*no effect/],
    ['A:\n  names: [a]\n  frame_ids: [b]', /ids\.yaml:3: .*keep one/],
    ['A: [a]\nB:\n  frame_idz: &b [b]', /ids\.yaml:3: .*Did you mean frame_ids/],
    ['A; B: [a]', /ids\.yaml:1: .*commas between/],
    ['', /ids\.yaml:1: expected model names/],
  ])('refuses %j', async (yaml, message) => {
    await expect(gripper(yaml)).rejects.toThrow(message);
  });
});

describe('the Allegro hand', () => {
  const left = createHandMapper(allegroJointMap('left'), 'left');
  const joint = (number) => `x_taxel_0_01_A_0${number}_joint`;

  it('splits into 18 modules in ascending position', () => {
    const { mapped, issues } = map(left, sensor('xr23ahlcpp', 368));
    expect(mapped.map(({ layout }) => `${layout.sensorPos}:${layout.frameIds.length}`).join(' ')).toBe(
      '1:16 2:16 3:30 10:16 11:16 12:16 13:30 20:16 21:16 22:16 23:30 30:16 31:16 32:16 33:30 51:24 52:24 53:24',
    );
    expect(issues).toEqual([]);
  });

  it('picks its own side, warns about the other, and refuses a pad', () => {
    const [rightHand, leftHand] = [sensor('XR23AHRCPP', 368), sensor('XR23AHLCPP', 368)];
    const mapper = createHandMapper(allegroJointMap('left'), 'left');
    expect(map(mapper, sensor('uSPa46', 24))).toMatchObject({ mapped: [], issues: ['unknown_model'] });
    expect(map(mapper, rightHand).issues).toEqual(['other_hand']);
    expect(map(mapper, rightHand, leftHand).mapped[0].source).toBe(leftHand);
    // Once its own hand was there, the other never stands in for it.
    expect(map(mapper, rightHand).mapped).toEqual([]);
  });

  it('keeps only the taxels that a short frame has', () => {
    const { mapped, issues } = map(left, sensor('XR23AHLCPP', 10));
    expect(mapped.map(({ layout }) => layout.taxelIndices)).toEqual([[9], [0, 1, 2, 3, 4, 5, 6, 7, 8]]);
    expect(issues).toEqual(['count_mismatch']);
  });

  it("loads a user's map through mapping_yaml, named for the side", async () => {
    const folder = scratchFolder({
      'config.yaml': 'mapping_yaml: maps/mine.yaml',
      'maps/mine.yaml': 'taxel_joint_map:\n  1: x_taxel_0_15_Tip_01_joint\n  0: x_taxel_0_15_Tip_02_joint',
    });
    expect(
      (await loadJointMap(join(folder, 'config.yaml'), 'right')).map(({ jointName }) => jointName),
    ).toEqual(['x_taxel_1_15_Tip_02_joint', 'x_taxel_1_15_Tip_01_joint']);
  });

  it.each([
    ['taxel_joint_map:\n  0: thumb', /map\.yaml:2: taxel_joint_map\.0: "thumb" is not like/],
    [
      'taxel_joint_map:\n  0: x_taxel_0_01_A_01_joint\n  1: x_taxel_0_01_B_02_joint',
      /map\.yaml:3: .* is a A elsewhere/,
    ],
    [`taxel_joint_map:\n  0: ${joint(1)}\n  2: ${joint(2)}`, /map\.yaml:3: .*index 1 is missing/],
    [`taxel_joint_map:\n  1: ${joint(1)}`, /map\.yaml:2: .*index 0 is missing/],
    [`taxel_joint_map:\n  0: ${joint(1)}\n  1: ${joint(1)}`, /map\.yaml:3: .*joint of index 0 too/],
    [`taxel_joint_map:\n  0: ${joint(1)}\n1: ${joint(2)}`, /map\.yaml:3: 1: .*no effect/],
    [`taxel_joint_map:\n  0: ${joint(1)} ${joint(2)}`, /map\.yaml:2: .*is not like/],
    [`taxel_joint_map:\n  0: ${joint(1)}\nmapping_yaml: b.yaml`, /map\.yaml:3: .*keep one/],
    ['use_builtin_map: true\nmapping_yml: b.yaml', /map\.yaml:2: .*Did you mean mapping_yaml/],
    [`use_builtin_map: true\njoints:\n  0: ${joint(1)}`, /map\.yaml:2: joints: /],
    ['mapping_yaml: map.yaml', /circle/],
    ['uSPa46: [a]', /expected one of the keys/],
  ])('refuses %j', async (yaml, message) => {
    await expect(loadJointMap(scratchFile('map.yaml', yaml), 'left')).rejects.toThrow(message);
  });

  (samplesFolder ? describe : describe.skip)('against the original files', () => {
    it('derives the same joint map', async () => {
      const original = await loadJointMap(samplePath('xela/config/server_model_joint_map.yaml'), 'left');
      expect(allegroJointMap('left')).toEqual(original);
    });

    it.each(['left', 'right'])('derives the same drawing of the %s hand', (side) => {
      const rows = readFileSync(samplePath(`xela/config/${side[0]}-ah.csv`), 'utf8').split(/\r?\n/);
      const indices = allegroTaxels(side).map(({ row, column }) => rows[row].split(',')[column]);
      expect(indices).toEqual(Array.from({ length: 368 }, (_, index) => String(index)));
    });
  });
});
