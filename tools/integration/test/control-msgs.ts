import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, sourcedEnvironment } from '@taxelkit/ros';
import { GripperCommandAction } from '@taxelkit/standard-msgs';
import { repositoryRoot, SpawnedProcess } from '@taxelkit/testing';
import { packagePrefix } from './peers.js';

const SOURCE = join(repositoryRoot, 'tools/integration/peers/control_msgs');

/** An environment that has control_msgs. The test ROS lacks it, so a stand-in is built there, apart from our install space. */
export async function withControlMsgs() {
  if (packagePrefix('control_msgs') !== undefined) return process.env;
  const recipe = readFileSync(join(SOURCE, 'CMakeLists.txt'), 'utf8');
  const space = cacheFolder(
    'control-msgs',
    SOURCE,
    packagePrefix('rcl'),
    recipe,
    JSON.stringify(GripperCommandAction),
  );
  const stamp = join(space, '.built');
  if (!existsSync(stamp)) {
    const folders = ['--build-base', join(space, 'build'), '--install-base', join(space, 'install')];
    await new SpawnedProcess('colcon', [
      '--log-base',
      '/dev/null',
      'build',
      '--paths',
      SOURCE,
      ...folders,
    ]).succeeded();
    writeFileSync(stamp, '');
  }
  return sourcedEnvironment(join(space, 'install/local_setup.bash'), process.env);
}
