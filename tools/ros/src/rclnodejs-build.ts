import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { TaxelkitError } from '@taxelkit/foundation';
import { RCLNODEJS_DISTRIBUTION_FILE, rclnodejsAddon } from '@taxelkit/ros-runtime/internal';
import { repositoryRoot } from '@taxelkit/testing';
import { amentPrefixes, amentResources, cacheFolder } from './environment.js';
import { run } from './run.js';

function installedFolder(): string {
  const folder = join(repositoryRoot, 'node_modules/rclnodejs');
  // A plain `npm install` without ROS drops it, because its install script fails.
  if (!existsSync(folder))
    run('npm', ['install', '--no-save', '--ignore-scripts', '--include=optional'], { cwd: repositoryRoot });
  if (existsSync(folder)) return folder;
  throw new TaxelkitError(
    'NO_RCLNODEJS',
    `npm left out rclnodejs, perhaps because Node ${process.version} is too old`,
  );
}

function compileAddon(folder: string): void {
  console.error(`Compiling rclnodejs for ROS 2 ${process.env.ROS_DISTRO ?? ''}, once...`);
  const nodeGyp = createRequire(join(folder, 'package.json')).resolve('node-gyp/bin/node-gyp.js');
  // With the headers that came with Node, node-gyp downloads nothing.
  const nodePrefix = resolve(process.execPath, '../..');
  const headers = existsSync(join(nodePrefix, 'include/node/node_api.h')) ? [`--nodedir=${nodePrefix}`] : [];
  const jobs = String(availableParallelism());
  run(process.execPath, [nodeGyp, 'rebuild', '--loglevel=error', '--jobs', jobs, ...headers], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

/** Generates rclnodejs's classes anew, for every interface in the environment. Services need them; topics do not. */
export function regenerateMessages(env: NodeJS.ProcessEnv): void {
  // Its own command swallows errors, so the generator is called directly.
  run(process.execPath, ['-e', "require('./rosidl_gen/index.cjs').generateAll(true)"], {
    cwd: installedFolder(),
    env,
  });
}

/** Adds to a copy of rclnodejs the classes for the given prefixes that it lacks, or that we may have changed. */
export function addMessages(folder: string, prefixes: readonly string[]): void {
  for (const prefix of prefixes) {
    const ours = amentResources(prefix, 'taxelkit_packages');
    const needsClasses = (name: string): boolean =>
      ours.includes(name) || !existsSync(join(folder, 'generated', name));
    if (!amentResources(prefix, 'rosidl_interfaces').some(needsClasses)) continue;
    const script = "require('./rosidl_gen/index.cjs').generateInPath(process.argv[1])";
    run(process.execPath, ['-e', script, prefix], { cwd: folder });
  }
}

/** Makes the checkout's rclnodejs work with the sourced ROS. */
export function ensureRclnodejs(): void {
  const folder = installedFolder();
  const distribution = process.env.ROS_DISTRO ?? '';
  const rosPrefix =
    amentPrefixes().find((prefix) => amentResources(prefix, 'packages').includes('rcl')) ?? '';
  const manifest = readFileSync(join(folder, 'package.json'), 'utf8');
  const cachedAddon = join(
    cacheFolder('rclnodejs', manifest, rosPrefix, distribution, process.versions.modules),
    'rclnodejs.node',
  );
  const stamp = join(folder, '.taxelkit-built-for');
  const distributionFile = join(folder, RCLNODEJS_DISTRIBUTION_FILE);
  const messagesFolder = join(folder, 'generated');
  const isBuilt = existsSync(stamp) && readFileSync(stamp, 'utf8') === cachedAddon;
  const isComplete =
    rclnodejsAddon(folder) !== undefined && existsSync(messagesFolder) && existsSync(distributionFile);
  if (isBuilt && isComplete) return;

  // All that was made for the last ROS goes first, so an interrupted build never leaves a mix of two.
  const addon = join(folder, 'build/Release/rclnodejs.node');
  for (const path of [stamp, addon, messagesFolder]) rmSync(path, { recursive: true, force: true });
  writeFileSync(distributionFile, distribution);

  const hasShippedAddon = rclnodejsAddon(folder) !== undefined;
  if (!hasShippedAddon) {
    if (!existsSync(cachedAddon)) {
      compileAddon(folder);
      mkdirSync(dirname(cachedAddon), { recursive: true });
      copyFileSync(addon, `${cachedAddon}.part`);
      renameSync(`${cachedAddon}.part`, cachedAddon);
    }
    mkdirSync(dirname(addon), { recursive: true });
    copyFileSync(cachedAddon, addon);
  }
  regenerateMessages(process.env);
  writeFileSync(stamp, cachedAddon);
}
