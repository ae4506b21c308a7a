// `npm run colcon -- [colcon build arguments]`. Nx has built the TypeScript by the time this runs.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { repositoryRoot } from '@taxelkit/testing';
import { refuseBuildOfOtherDistribution } from './build-folder.js';
import { yieldToExistingInterfaces } from './duplicate-interfaces.js';
import { requireSourcedRos, sourcedEnvironment } from './environment.js';
import { ensureRclnodejs, regenerateMessages } from './rclnodejs-build.js';
import { run, runTool } from './run.js';

runTool(() => {
  const colconArguments = process.argv.slice(2);
  const { values } = parseArgs({
    args: colconArguments,
    options: { 'build-base': { type: 'string' }, 'install-base': { type: 'string' } },
    strict: false,
  });
  const buildFolder = resolve(repositoryRoot, String(values['build-base'] ?? 'build'));
  const installFolder = resolve(repositoryRoot, String(values['install-base'] ?? 'install'));

  const distribution = requireSourcedRos();
  refuseBuildOfOtherDistribution(distribution, buildFolder, installFolder);
  ensureRclnodejs();
  const basePaths = ['packages', ...yieldToExistingInterfaces({ buildFolder, installFolder })];
  run('colcon', ['build', '--base-paths', ...basePaths, ...colconArguments], {
    cwd: repositoryRoot,
    stdio: 'inherit',
  });

  const setupFile = join(installFolder, 'setup.bash');
  if (!existsSync(setupFile)) return;
  regenerateMessages(sourcedEnvironment(setupFile));
  console.error(`Now run: source ${setupFile}`);
});
