// The root's `prepare` script: puts the packages and all that they need into dist/, which is what `npm pack` and an
// install from git take. No @taxelkit package is then looked up in a registry.
import { join } from 'node:path';
import { repositoryRoot } from '@taxelkit/testing';
import { runTool } from './run.js';
import { readManifest, stagePackage } from './stage-package.js';

runTool(() => {
  // These are built or chosen for the machine that installs them, so they stay ordinary dependencies of the root.
  const nativePackages = Object.keys(readManifest(repositoryRoot).optionalDependencies ?? {});
  stagePackage(join(repositoryRoot, 'packages/cli'), join(repositoryRoot, 'dist'), {
    leftOut: nativePackages,
    withTypes: true,
  });
});
