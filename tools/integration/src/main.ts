// `npm run test:integration [-- SUITE...]`: sets up what the suites need, runs them, and adds up their totals.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { delimiter, join } from 'node:path';
import { buildTestInstallSpace, withoutNetwork } from '@taxelkit/ros';
import { repositoryRoot, scratchFolder } from '@taxelkit/testing';
import { installPythonClients, installSystemPackages } from './prerequisites.js';

interface Suite {
  name: string;
  project: string;
  /** Test files, relative to the project. */
  pattern: string;
  environment: 'overlay' | 'underlay';
  /** It installs from a package registry. */
  needsNetwork?: boolean;
  /** It builds for minutes in a copy of the checkout, so it uses the time that the others spend waiting. */
  runsBeside?: boolean;
}

const SUITES: readonly Suite[] = [
  {
    name: 'contract',
    project: 'packages/ros-runtime',
    pattern: 'src/contract.test.ts',
    environment: 'overlay',
  },
  { name: 'ros', project: 'tools/integration', pattern: 'test/ros/*.test.ts', environment: 'overlay' },
  {
    name: 'devices',
    project: 'tools/integration',
    pattern: 'test/devices/*.test.ts',
    environment: 'overlay',
  },
  { name: 'web', project: 'tools/integration', pattern: 'test/web/*.test.ts', environment: 'overlay' },
  {
    name: 'colcon',
    project: 'tools/integration',
    pattern: 'test/install/colcon.test.ts',
    environment: 'underlay',
    needsNetwork: true,
  },
  {
    name: 'npm',
    project: 'tools/integration',
    pattern: 'test/install/npm.test.ts',
    environment: 'underlay',
    needsNetwork: true,
    runsBeside: true,
  },
];

const wanted = process.argv.slice(2);
if (wanted.some((name) => !SUITES.some((suite) => suite.name === name))) {
  console.error(`The suites are: ${SUITES.map(({ name }) => name).join(', ')}`);
  process.exit(2);
}

installSystemPackages();
// Naming suites is for quick repeats, so the last build is reused then.
const environments = buildTestInstallSpace({ fromScratch: wanted.length === 0 });
const pythonPath = [environments.overlay.PYTHONPATH, installPythonClients(environments.underlay)];
environments.overlay.PYTHONPATH = pythonPath.filter(Boolean).join(delimiter);
const started = new Date().toISOString();
const total = { passed: 0, failed: 0, skipped: 0 };

async function runSuite({
  name,
  project,
  pattern,
  environment,
  needsNetwork,
  runsBeside,
}: Suite): Promise<void> {
  const folder = scratchFolder();
  const [countFile, logFile] = [join(folder, 'counts.json'), join(folder, 'log')];
  const jest = [
    join(repositoryRoot, 'node_modules/jest/bin/jest.js'),
    ...['--config', join(repositoryRoot, 'jest.config.js'), '--verbose', '--testTimeout', '120000'],
    ...['--testMatch', `<rootDir>/${pattern}`],
  ];
  const [command, commandArguments] = needsNetwork
    ? [process.execPath, jest]
    : withoutNetwork(process.execPath, jest);
  const env = {
    ...environments[environment],
    TAXELKIT_TEST_BACKEND: 'ros',
    TAXELKIT_TEST_COUNTS: countFile,
    TAXELKIT_TEST_STARTED: started,
  };
  const output = runsBeside ? openSync(logFile, 'w') : 'inherit';
  if (!runsBeside) console.log(`\n== ${name}`);
  const child = spawn(command, commandArguments, {
    cwd: join(repositoryRoot, project),
    env,
    stdio: ['ignore', output, output],
  });
  if (runsBeside && child.pid !== undefined) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  await once(child, 'exit');
  if (runsBeside) console.log(`\n== ${name}, run beside the others\n${readFileSync(logFile, 'utf8')}`);

  const counts = existsSync(countFile)
    ? (JSON.parse(readFileSync(countFile, 'utf8')) as typeof total)
    : undefined;
  total.passed += counts?.passed ?? 0;
  total.skipped += counts?.skipped ?? 0;
  total.failed += Math.max(counts?.failed ?? 0, child.exitCode === 0 ? 0 : 1);
}

const chosen = SUITES.filter(({ name }) => wanted.length === 0 || wanted.includes(name));
const beside = chosen.filter(({ runsBeside }) => runsBeside).map(runSuite);
for (const suite of chosen.filter(({ runsBeside }) => !runsBeside)) await runSuite(suite);
await Promise.all(beside);

console.log(
  `${total.passed} passed, ${total.failed} failed${total.skipped > 0 ? `, ${total.skipped} skipped` : ''}`,
);
process.exitCode = total.failed === 0 ? 0 : 1;
