// `npm run colcon:prepare`: the one step between cloning into a workspace's src/ and a plain `colcon build`.
import { dirname, join } from 'node:path';
import { repositoryRoot } from '@taxelkit/testing';
import { workspaceSourceFolder, yieldToExistingInterfaces } from './duplicate-interfaces.js';
import { requireSourcedRos } from './environment.js';
import { ensureRclnodejs } from './rclnodejs-build.js';
import { runTool } from './run.js';

runTool(() => {
  requireSourcedRos();
  ensureRclnodejs();
  const source = workspaceSourceFolder();
  const workspace = source === undefined ? repositoryRoot : dirname(source);
  yieldToExistingInterfaces({
    buildFolder: join(workspace, 'build'),
    installFolder: join(workspace, 'install'),
  });
  console.error('Ready. Run colcon build in the root of your workspace.');
});
