// `npm run api` refreshes the report in api/, unless that would drop a promise. With --check it writes nothing.
// --accept-breaks is for changes whose upgrade steps are in CHANGELOG.md.
// With --checkout DIR it describes another built checkout, such as a release.
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { repositoryRoot } from '@taxelkit/testing';
import { describeCheckout, findBreaks, readReport, writeReport } from './report.js';

const { values: options } = parseArgs({
  options: {
    check: { type: 'boolean' },
    'accept-breaks': { type: 'boolean' },
    checkout: { type: 'string', default: repositoryRoot },
  },
});

const folder = join(repositoryRoot, 'api');
const promised = readReport(folder);
const current = await describeCheckout(resolve(options.checkout));
const allPaths = new Set([...promised.keys(), ...current.keys()]);
const changedPaths = [...allPaths].filter((path) => promised.get(path) !== current.get(path));
const breaks = changedPaths.length > 0 ? findBreaks(promised, current) : [];

if (breaks.length > 0)
  console.error(`This would break programs written for a release:\n  ${breaks.join('\n  ')}`);

if (breaks.length > 0 && options['accept-breaks'] !== true) {
  process.exitCode = 1;
} else if (changedPaths.length === 0) {
  console.log('The report in api/ is up to date.');
} else if (options.check === true) {
  console.error(`Nothing is broken, but api/ is behind in ${changedPaths.join(', ')}. Run: npm run api`);
  process.exitCode = 1;
} else {
  writeReport(folder, current);
  console.log(`Refreshed in api/: ${changedPaths.join(', ')}`);
}
