// `npm run test:integration [-- SUITE...]`: sets up what the suites need, runs them, and adds up their totals.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { buildTestInstallSpace, withoutNetwork } from '@taxelkit/ros';
import { repositoryRoot } from '@taxelkit/testing';

import { lerobotEnvironment } from './lerobot-environment.js';
import { installPythonClients, installSystemPackages } from './prerequisites.js';

interface Suite {
  name: string;
  project: string;
  /** Test files, relative to the project. */
  pattern: string;
  /** `plain` needs only Node, and `system` adds Debian's programs, such as socat, but no ROS. */
  environment: 'overlay' | 'underlay' | 'lerobot' | 'system' | 'plain';
  /** It installs from a package registry. */
  needsNetwork?: boolean;
  /** It runs only when it is named. */
  isOnRequest?: boolean;
}

const SUITES: readonly Suite[] = [
  { name: 'manual', project: 'packages/cli', pattern: 'test/manual/*.test.ts', environment: 'plain' },
  { name: 'doctor', project: 'packages/cli', pattern: 'test/doctor/*.test.ts', environment: 'system' },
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
    name: 'install',
    project: 'tools/integration',
    pattern: 'test/install/*.test.ts',
    environment: 'underlay',
    needsNetwork: true,
  },
  {
    name: 'lerobot',
    project: 'tools/integration',
    pattern: 'test/lerobot/*.test.ts',
    environment: 'lerobot',
    isOnRequest: true,
  },
];

const wanted = process.argv.slice(2);
if (wanted.some((name) => !SUITES.some((suite) => suite.name === name))) {
  console.error(`The suites are: ${SUITES.map(({ name }) => name).join(', ')}`);
  process.exit(2);
}

let rosEnvironments: ReturnType<typeof buildTestInstallSpace> | undefined;

function setUpRos(): ReturnType<typeof buildTestInstallSpace> {
  // Naming suites is for quick repeats, so the last build is reused then.
  const environments = buildTestInstallSpace({ fromScratch: wanted.length === 0 });
  const pythonPath = [environments.overlay.PYTHONPATH, installPythonClients(environments.underlay)];
  environments.overlay.PYTHONPATH = pythonPath.filter(Boolean).join(delimiter);
  return environments;
}

function environmentOf({ environment }: Suite): NodeJS.ProcessEnv {
  if (environment === 'plain') return process.env;
  if (environment === 'lerobot') return lerobotEnvironment();
  installSystemPackages();
  if (environment === 'system') return process.env;
  rosEnvironments ??= setUpRos();
  return rosEnvironments[environment];
}

const chosen = SUITES.filter(({ name, isOnRequest }) =>
  wanted.length === 0 ? !isOnRequest : wanted.includes(name),
);
const total = { passed: 0, failed: 0, skipped: 0 };

for (const suite of chosen) {
  console.log(`\n== ${suite.name}`);
  const cwd = join(repositoryRoot, suite.project);
  const countFile = join(cwd, 'test-results/counts.json');
  rmSync(countFile, { force: true });
  const jest = [
    join(repositoryRoot, 'node_modules/jest/bin/jest.js'),
    ...['--config', join(repositoryRoot, 'jest.config.js'), '--verbose', '--testTimeout', '120000'],
    ...['--testMatch', `<rootDir>/${suite.pattern}`],
  ];
  const [command, commandArguments] = suite.needsNetwork
    ? [process.execPath, jest]
    : withoutNetwork(process.execPath, jest);
  const env = {
    ...environmentOf(suite),
    TAXELKIT_TEST_BACKEND: 'ros',
    TAXELKIT_TEST_STARTED: new Date().toISOString(),
  };
  const { status } = spawnSync(command, commandArguments, { cwd, env, stdio: 'inherit' });

  const counts = existsSync(countFile)
    ? (JSON.parse(readFileSync(countFile, 'utf8')) as typeof total)
    : undefined;
  total.passed += counts?.passed ?? 0;
  total.skipped += counts?.skipped ?? 0;
  total.failed += Math.max(counts?.failed ?? 0, status === 0 ? 0 : 1);
}

console.log(
  `${total.passed} passed, ${total.failed} failed${total.skipped > 0 ? `, ${total.skipped} skipped` : ''}`,
);
process.exitCode = total.failed === 0 ? 0 : 1;
