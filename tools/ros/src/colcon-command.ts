// `npm run colcon -- [colcon build arguments]`. Nx has built the TypeScript by the time this runs.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { repositoryRoot } from '@taxelkit/testing';
import { yieldToExistingInterfaces } from './duplicate-interfaces.js';
import { requireSourcedRos, sourcedEnvironment } from './environment.js';
import { ensureRclnodejs, regenerateMessages } from './rclnodejs-build.js';
import { run, runTool } from './run.js';

runTool(() => {
  const colconArguments = process.argv.slice(2);
  requireSourcedRos();
  ensureRclnodejs();
  const basePaths = ['packages', ...yieldToExistingInterfaces()];
  run('colcon', ['build', '--base-paths', ...basePaths, ...colconArguments], {
    cwd: repositoryRoot,
    stdio: 'inherit',
  });

  const { values } = parseArgs({
    args: colconArguments,
    options: { 'install-base': { type: 'string' } },
    strict: false,
  });
  const setupFile = resolve(repositoryRoot, String(values['install-base'] ?? 'install'), 'setup.bash');
  if (!existsSync(setupFile)) return;
  regenerateMessages(sourcedEnvironment(setupFile));
  console.error(`Now run: source ${setupFile}`);
});
