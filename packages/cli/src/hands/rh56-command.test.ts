import { simulate, taxelkit } from '../../test/taxelkit.js';

async function simulateRh56(...options) {
  const simulation = await simulate('rh56', ...options);
  return { ...simulation, rh56: (...words) => taxelkit('rh56', ...words, '--port', simulation.port) };
}

it('sets values and reads them back, with the faults that the simulator was told', async () => {
  const { simulator, tell, rh56 } = await simulateRh56();
  await tell('error 2 index 4');
  await rh56('set', '--id', '2', '--speeds', '700', '--forces', '-1,1,2,3,4,5').succeeded();
  const [line] = await rh56('state', '--id', '2', '--json').succeeded();
  expect(JSON.parse(line)).toMatchObject({
    speeds: Array(6).fill(700),
    forceLimits: [500, 1, 2, 3, 4, 5],
    faults: ['index: over-current'],
  });
  expect(await rh56('set', '--angles', '1,2').exited).toBe(2);
  expect(await rh56('state', '--id', '9').exited).toBe(1);
  expect(await simulator.interrupt()).toBe(0);
});

it('grips with progress and a summary, and fails by name on thin air', async () => {
  const { rh56 } = await simulateRh56('--object', '950');
  const grip = rh56('grip', '--forces', '300');
  expect((await grip.succeeded()).at(-1)).toMatch(/^Every finger/);
  expect(grip.stderr.events[0]).toMatch(/angles.*forces/);
  const miss = rh56('grip', '--id', '2', '--forces', '300', '--angles', '970,-1,-1,-1,-1,-1');
  expect([await miss.exited, miss.stderr.events.at(-1)]).toEqual([
    1,
    expect.stringMatching(/pinky met nothing/),
  ]);
});

it('calibrates only when someone agrees', async () => {
  const unasked = taxelkit('rh56', 'calibrate', '--port', 'sim');
  unasked.child.stdin.end();
  expect([await unasked.exited, unasked.output]).toEqual([2, expect.stringContaining('--yes')]);
  const asked = taxelkit('rh56', 'calibrate', '--port', 'sim');
  asked.child.stdin.write('\n');
  await asked.waitFor(/Calibrating/);
  expect([await asked.interrupt(), asked.output]).toEqual([0, expect.stringContaining('by itself')]);
});
