import { silentLogger } from '@taxelkit/foundation/internal';
import { scratchFile } from '@taxelkit/testing';
import { loadScenario } from './scenario.js';

const PRESS = 'steps:\n  - {action: press, seconds: 1, load: 0.3}\n';
const load = (more) => loadScenario(scratchFile('a.yaml', PRESS + more), silentLogger);

it.each([
  ['  - {action: hold, seconds: 1,5}', /a.yaml:3: 1,5 has a decimal comma/],
  ['  - {action: press, seconds: 1, lod: 1}', /a.yaml:3: .*Did you mean load/],
  ['  - {action: hold, seconds: 1, loop: no}', /a.yaml:3: steps.1.loop: .*no effect/],
  ['  - {action: slide, seconds: 1, at: [0, 1], load: 0.9}', /a.yaml:3: steps.1.load: "slide" cannot/],
  ['  - {action: rest, seconds: 1, at: [0, 1]}', /a.yaml:3: steps.1.at: "rest" cannot/],
  ['Loop: no', /a.yaml:3: .*Did you mean loop/],
])('refuses %j', async (more, message) => {
  await expect(load(more)).rejects.toThrow(message);
});

it('takes a remark, and a setting that repeats what holds', async () => {
  const { steps } = await load('  - {action: hold, seconds: 2, load: 0.3, note: wait}');
  expect(steps[1]).toEqual({ action: 'hold', seconds: 2, load: 0.3 });
});
