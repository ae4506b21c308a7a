// Called by taxelkit.cmake: install-command.js PACKAGE_FOLDER ROS_PACKAGE PREFIX copy|symlink
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { amentPrefixes } from './environment.js';
import { addMessages, ensureRclnodejs } from './rclnodejs-build.js';
import { runTool } from './run.js';
import { readManifest, stagePackage } from './stage-package.js';

runTool(() => {
  const [packageFolder = '', rosPackage = '', prefix = '', mode] = process.argv.slice(2);
  ensureRclnodejs();

  // Not below lib/<package>, where `ros2 run` would take every script for an executable.
  const appFolder = join(prefix, 'lib/taxelkit', rosPackage);
  const isCopy = mode === 'copy';
  rmSync(appFolder, { recursive: true, force: true });
  const runFolder = isCopy ? stagePackage(packageFolder, appFolder) : packageFolder;
  if (isCopy) addMessages(join(appFolder, 'node_modules/rclnodejs'), [...amentPrefixes().reverse(), prefix]);

  const executableFolder = join(prefix, 'lib', rosPackage);
  mkdirSync(executableFolder, { recursive: true });
  for (const [name, script] of Object.entries(readManifest(packageFolder).bin ?? {})) {
    const target = join(runFolder, script);
    rmSync(join(executableFolder, name), { force: true });
    symlinkSync(isCopy ? relative(executableFolder, target) : target, join(executableFolder, name));
  }
});
