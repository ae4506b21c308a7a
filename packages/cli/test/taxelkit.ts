import { join } from 'node:path';
import { killSpawnedProcesses, repositoryRoot, SpawnedProcess, whenSimulating } from '@taxelkit/testing';

afterEach(killSpawnedProcesses);

/** Starts a command as npm has linked it, with no ROS unless `environment` says otherwise. */
export function bin(name, commandArguments, environment = {}) {
  const env = { ...process.env, ROS_DISTRO: '', TAXELKIT_BACKEND: '', ...environment };
  return new SpawnedProcess(join(repositoryRoot, 'node_modules/.bin', name), commandArguments, { env });
}

export const taxelkit = (...commandArguments) => bin('taxelkit', commandArguments);

export const simulate = (...words) => whenSimulating(taxelkit('sim', ...words, '--tcp', '0'));
