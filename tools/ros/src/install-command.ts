// Called by taxelkit.cmake: install-command.js PACKAGE_FOLDER ROS_PACKAGE PREFIX copy|symlink BUILD_FOLDER
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { colconFoldersAround, FORMER_STAND_IN, removeOurBuild } from './earlier-builds.js';
import { amentPrefixes } from './environment.js';
import { addMessages, ensureRclnodejs } from './rclnodejs-build.js';
import { runTool } from './run.js';
import { readManifest, stagePackage } from './stage-package.js';

/** colcon builds these after a real control_msgs in the workspace, so that one is never found half installed. */
const CONTROL_MSGS_USERS = ['grasp_reflex', 'websocket_server'];

runTool(() => {
  const [packageFolder = '', rosPackage = '', prefix = '', mode, buildFolder = ''] = process.argv.slice(2);
  ensureRclnodejs();
  // A plain `colcon build` after an update runs none of our other commands.
  if (CONTROL_MSGS_USERS.includes(rosPackage))
    removeOurBuild(FORMER_STAND_IN, colconFoldersAround(buildFolder, prefix));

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
