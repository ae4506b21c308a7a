import { WarningCounter } from './logging.js';

it('logs the 1st, 10th and 100th warning of a kind', () => {
  const lines = [];
  const counter = new WarningCounter({ warn: (line) => lines.push(line) });
  for (let count = 0; count < 150; count++) counter.warn('noise', 'Noise');
  expect(lines).toEqual(['Noise', 'Noise (10 times so far)', 'Noise (100 times so far)']);
});

it('stays quiet when a device invents endless kinds', () => {
  const lines = [];
  const counter = new WarningCounter({ warn: (line) => lines.push(line) });
  for (let kind = 0; kind < 5000; kind++) counter.warn(String(kind), 'Odd');
  expect(lines).toHaveLength(104);
});
