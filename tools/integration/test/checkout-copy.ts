import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot, SpawnedProcess } from '@taxelkit/testing';

/** For set-ups that install and build everything. */
export const SLOW_MS = 600_000;

const STARTED = process.env.TAXELKIT_TEST_STARTED ?? new Date().toISOString();

/** What a fresh clone would hold, uncommitted changes included, as a git repository of its own. */
export function copyCheckout(destination) {
  const listing = execFileSync('git', ['ls-files', '-co', '--exclude-standard', '-z'], {
    cwd: repositoryRoot,
    encoding: 'utf8',
  });
  for (const path of listing.split('\0').filter((path) => path && existsSync(join(repositoryRoot, path)))) {
    cpSync(join(repositoryRoot, path), join(destination, path));
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  // Nx shares its cache between clones with the same first commit, so only one copy builds from nothing.
  const env = { ...process.env, GIT_AUTHOR_DATE: STARTED, GIT_COMMITTER_DATE: STARTED };
  for (const step of [
    ['init', '-q'],
    ['add', '-A'],
    [...identity, 'commit', '-qm', 'Copy'],
  ])
    execFileSync('git', step, { cwd: destination, env });
  return destination;
}

/** As in a new terminal: without what `npm run` adds. */
export const userEnvironment = Object.fromEntries(
  Object.entries({
    ...process.env,
    PATH: process.env.PATH.split(':')
      .filter((folder) => !folder.includes('node_modules'))
      .join(':'),
  }).filter(
    ([name]) => !/^(npm_(?!config_(registry|userconfig|cache|cafile)$)|INIT_CWD|NODE_ENV|JEST_)/.test(name),
  ),
);

export const withoutRos = Object.fromEntries(
  Object.entries(userEnvironment).filter(
    ([name]) => !/^(ROS_|AMENT_|COLCON_|CMAKE_|LDFLAGS|LD_LIBRARY)/.test(name),
  ),
);

export const start = (cwd, [command, ...commandArguments], env = userEnvironment) =>
  new SpawnedProcess(command, commandArguments, { cwd, env: { ...env, PWD: cwd } });

/** Gives the standard output. */
export const run = async (cwd, commandLine, env) =>
  (await start(cwd, commandLine, env).succeeded()).join('\n');
