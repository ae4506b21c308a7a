// Runs ruff on Python files, and mypy on those that are not tests. Both are installed when there is work for them.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './checkout.js';

const TOOLS = ['ruff==0.17.8', 'mypy==2.5.0'];
const environment = join(root, 'node_modules/.cache', TOOLS.join('-').replaceAll('==', ''));
const python = join(environment, 'bin/python');

/** The integration tests' peers are part of those tests. */
const TEST_FILE = /(^|\/)(test_[^/]*|[^/]*_test)\.py$|(^|\/)tests?\/|^tools\/integration\//;

/**
 * Ends this process unless the command succeeds.
 * @param {string} command
 * @param {string[]} commandArguments
 * @returns {string} its standard output
 */
function run(command, commandArguments) {
  const { status, stdout, error } = spawnSync(command, commandArguments, {
    cwd: root,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status === 0) return stdout;
  console.error(error === undefined ? stdout : `Linting Python needs ${command}: ${error.message}`);
  process.exit(1);
}

const listed = run('git', ['ls-files', '--cached', '--others', '--exclude-standard', '-z', '*.py']).split(
  '\0',
);
const files = listed.filter((path) => path !== '' && existsSync(join(root, path)));

if (files.length > 0) {
  if (!existsSync(join(environment, 'bin/mypy'))) {
    run('python3', ['-m', 'venv', environment]);
    run(python, ['-m', 'pip', 'install', '--quiet', ...TOOLS]);
  }
  run(python, ['-m', 'ruff', 'check', '--no-cache', ...files]);
  run(python, ['-m', 'ruff', 'format', '--no-cache', '--diff', '--quiet', ...files]);
  // One at a time, because two files may have the same name, and a launch file's name is no module's.
  const mypy = [
    '-m',
    'mypy',
    '--strict',
    '--ignore-missing-imports',
    '--cache-dir',
    join(environment, 'cache'),
  ];
  for (const path of files.filter((name) => !TEST_FILE.test(name))) run(python, [...mypy, path]);
}
console.log(`Python files checked: ${files.length}`);
