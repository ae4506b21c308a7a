// Fails if a line of api/promised.txt is no longer true, or if a main entry exports what its README does not show.
// Otherwise `npm run api` adds what is new to that file. With --check it writes nothing.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@taxelkit/testing';
import { describeCommand } from './offered/commands.js';
import { describeInterfaces } from './offered/interfaces.js';
import { describeEndpoints, describeParameters, isNode, readBenches } from './offered/nodes.js';
import { loadPackages } from './offered/packages.js';

const PROMISES_PATH = join(repositoryRoot, 'api/promised.txt');

const packages = await loadPackages();
const nodes = packages.flatMap(({ values }) => values.filter(isNode));
const benches = await readBenches();
const commandLines = await describeCommand([]);
const endpointLines = await describeEndpoints(nodes, benches);
const offered = new Set([
  ...packages.flatMap(({ lines }) => lines),
  ...commandLines,
  ...nodes.flatMap(describeParameters),
  ...endpointLines,
  ...packages.flatMap(describeInterfaces),
]);

const promised = readFileSync(PROMISES_PATH, 'utf8').trim().split('\n');
const problems = [
  ...promised.filter((line) => !offered.has(line)).map((line) => `Promised, but gone: ${line}`),
  ...packages.flatMap(({ name, unshownNames }) =>
    unshownNames.map((unshown) => `${name} exports ${unshown}, which its README does not show`),
  ),
];

if (problems.length > 0) {
  console.error(`${problems.join('\n')}\nSee "For contributors" in docs/compatibility.md.`);
  process.exitCode = 1;
} else if (process.argv.includes('--check')) {
  console.log(`All ${promised.length} promises hold.`);
} else {
  writeFileSync(PROMISES_PATH, `${[...offered].sort().join('\n')}\n`);
  console.log(`Added ${offered.size - promised.length} lines to api/promised.txt.`);
  for (const { executable } of nodes) {
    if (!benches.some((bench) => executable in bench.nodes))
      console.log(`${executable} is not in api/benches.yaml, so its topics and services are not listed.`);
  }
}
