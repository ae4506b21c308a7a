import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@taxelkit/testing';
import { cacheFolder, sourcedEnvironment } from './environment.js';
import { run } from './run.js';
import { ensureTestRos } from './test-ros.js';

/** Keeps DDS discovery on this machine and away from other ROS programs on it. */
function confinedDiscovery({ ROS_DISTRO }: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return {
    // The tests of Unitree's topics have the domains from 77 up.
    ROS_DOMAIN_ID: String(30 + (process.pid % 47)),
    ROS_AUTOMATIC_DISCOVERY_RANGE: 'LOCALHOST',
    ROS_STATIC_PEERS: undefined,
    ROS_DISCOVERY_SERVER: undefined,
    ROS_LOCALHOST_ONLY: ROS_DISTRO === 'humble' ? '1' : undefined,
  };
}

/**
 * Builds every package with colcon, outside the checkout, on the sourced ROS or else the test ROS.
 * Gives the environments with and without the result.
 */
export function buildTestInstallSpace({ fromScratch }: { fromScratch: boolean }): {
  underlay: NodeJS.ProcessEnv;
  overlay: NodeJS.ProcessEnv;
} {
  const sourced = process.env.ROS_DISTRO ? process.env : sourcedEnvironment(ensureTestRos());
  const space = cacheFolder('colcon', repositoryRoot, sourced.AMENT_PREFIX_PATH ?? '');
  const underlay = {
    ...sourced,
    ...confinedDiscovery(sourced),
    ROS_LOG_DIR: join(space, 'ros-log'),
    TAXELKIT_BACKEND: undefined,
  };
  if (fromScratch) rmSync(space, { recursive: true, force: true });
  const folders = ['--build-base', join(space, 'build'), '--install-base', join(space, 'install')];
  run('npm', ['run', '--silent', 'colcon', '--', ...folders], {
    cwd: repositoryRoot,
    env: { ...underlay, COLCON_LOG_PATH: join(space, 'log') },
  });
  return { underlay, overlay: sourcedEnvironment(join(space, 'install/setup.bash'), underlay) };
}

/** The same command inside a network namespace that has only loopback, where this user may make one. */
export function withoutNetwork(command: string, commandArguments: readonly string[]): [string, string[]] {
  const isolation = ['--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
  const isPossible = spawnSync('unshare', [...isolation, 'true']).status === 0;
  return isPossible
    ? ['unshare', [...isolation, command, ...commandArguments]]
    : [command, [...commandArguments]];
}
