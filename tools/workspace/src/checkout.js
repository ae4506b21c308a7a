// Brings a checkout to a usable state with nothing but Node, doing only what is missing.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ROOT_EXPORTS_FOLDER, writeRootExports } from './root-exports.js';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

const INSTALL_STAMP = join(root, 'node_modules', '.taxelkit-installed');
const BUILD_STAMP = join(root, 'node_modules', '.taxelkit-built');
const STANDARD_ERROR = 2;
const BUILD_ALL = ['run-many', '-t', 'build'];

/** @returns {string[]} the folder of every package and tool */
export function projectFolders(groups = ['packages', 'tools']) {
  return groups
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')));
}

/**
 * @param {string} stampPath
 * @param {string} fingerprint
 * @returns {boolean}
 */
function stampMatches(stampPath, fingerprint) {
  return existsSync(stampPath) && readFileSync(stampPath, 'utf8') === fingerprint;
}

/** @returns {void} */
export function ensureInstalled() {
  const lockHash = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .digest('hex');
  if (stampMatches(INSTALL_STAMP, lockHash)) return;
  console.error('Installing dependencies...');
  // No dependency needs its install script, and rclnodejs's would fail without ROS.
  const command = existsSync(join(root, 'node_modules', 'nx')) ? 'install --no-save' : 'ci';
  const { status } = spawnSync(`npm ${command} --include=dev --include=optional --ignore-scripts`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', STANDARD_ERROR, STANDARD_ERROR],
  });
  if (status !== 0) process.exit(status ?? 1);
  // colcon searches every folder, and would find packages in there.
  writeFileSync(join(root, 'node_modules', 'COLCON_IGNORE'), '');
  writeFileSync(INSTALL_STAMP, lockHash);
}

/**
 * Runs a command from node_modules in the root of the checkout.
 * @param {string} name
 * @param {string[]} commandArguments
 * @returns {number} the exit code
 */
export function runInstalled(name, commandArguments) {
  ensureInstalled();
  const script = join(root, 'node_modules', '.bin', name);
  const { status } = spawnSync(process.execPath, [script, ...commandArguments], {
    cwd: root,
    stdio: 'inherit',
  });
  return status ?? 1;
}

/**
 * @param {string[]} nxArguments
 * @param {import('node:child_process').StdioOptions} [stdio]
 * @returns {number} the exit code
 */
export function runNx(nxArguments, stdio = 'inherit') {
  ensureInstalled();
  const nxFolder = join(root, 'node_modules', 'nx');
  /** @type {{ bin: { nx: string } }} */
  const { bin } = JSON.parse(readFileSync(join(nxFolder, 'package.json'), 'utf8'));
  const env = { ...process.env, NX_NO_CLOUD: 'true', NX_DAEMON: 'false' };
  const { status } = spawnSync(process.execPath, [join(nxFolder, bin.nx), ...nxArguments], {
    cwd: root,
    env,
    stdio,
  });
  if (status === 0 && nxArguments.join() === BUILD_ALL.join()) {
    writeRootExports(root, projectFolders(['packages']));
    writeFileSync(BUILD_STAMP, treeFingerprint());
  }
  return status ?? 1;
}

/** @returns {string} a hash of the name, size and date of every source and output */
function treeFingerprint() {
  const hash = createHash('sha256');
  /** @type {(path: string) => void} */
  const visit = (path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) {
      hash.update(`${path} ${String(stats?.size)} ${String(stats?.mtimeMs)}\n`);
      return;
    }
    for (const name of readdirSync(path)) {
      if (!['node_modules', 'test-results', '__pycache__', 'COLCON_IGNORE'].includes(name))
        visit(join(path, name));
    }
  };
  [
    ...projectFolders(),
    join(root, 'tsconfig.base.json'),
    join(root, ROOT_EXPORTS_FOLDER),
    INSTALL_STAMP,
  ].forEach(visit);
  return hash.digest('hex');
}

/**
 * Builds unless nothing changed since the last build: asking Nx the same question takes seconds.
 * Progress goes to standard error, so that standard output stays the command's own.
 * @returns {void}
 */
export function ensureBuilt() {
  ensureInstalled();
  if (stampMatches(BUILD_STAMP, treeFingerprint())) return;
  const status = runNx(BUILD_ALL, ['ignore', STANDARD_ERROR, STANDARD_ERROR]);
  if (status !== 0) process.exit(status);
}
