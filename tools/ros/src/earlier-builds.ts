// colcon never uninstalls. A package that we once built stays in the install space, where it hides another of its name.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { amentResources } from './environment.js';

/** Earlier releases built a stand-in for this standard package. */
export const FORMER_STAND_IN = 'control_msgs';

/** The two folders that colcon fills. */
export interface ColconFolders {
  buildFolder: string;
  installFolder: string;
}

const OUR_MAINTAINER = 'maintainers@taxelkit.example';

const pathsIn = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];

/** The manifest decides, because another build of this name overwrites it and leaves our mark in the ament index. */
export function hasOurBuild(prefix: string, rosPackage: string): boolean {
  const manifest = join(prefix, 'share', rosPackage, 'package.xml');
  // After --symlink-install the manifest is a link, which leads nowhere once its package has left the checkout.
  if (!existsSync(manifest)) return amentResources(prefix, 'taxelkit_packages').includes(rosPackage);
  return readFileSync(manifest, 'utf8').includes(OUR_MAINTAINER);
}

/** What belongs to one package in a prefix that it shares with others, as after `--merge-install`. */
function pathsInSharedPrefix(prefix: string, rosPackage: string): string[] {
  const pythonFolders = ['lib', 'local/lib']
    .flatMap((folder) => pathsIn(join(prefix, folder)))
    .filter((folder) => basename(folder).startsWith('python'))
    .flatMap((folder) => [join(folder, 'site-packages'), join(folder, 'dist-packages')]);
  const folders = [
    ...['include', 'lib', 'lib/taxelkit', 'share', 'share/colcon-core/packages'].map((name) =>
      join(prefix, name),
    ),
    ...pathsIn(join(prefix, 'share/ament_index/resource_index')),
    ...pythonFolders,
  ];
  const ownName = new RegExp(`^(${rosPackage}|lib${rosPackage}__.*|${rosPackage}-.*\\.egg-info)$`);
  return folders.flatMap(pathsIn).filter((path) => ownName.test(basename(path)));
}

function installedPaths(installFolder: string, rosPackage: string): string[] {
  const ownPrefix = join(installFolder, rosPackage);
  if (hasOurBuild(ownPrefix, rosPackage)) return [ownPrefix];
  return hasOurBuild(installFolder, rosPackage) ? pathsInSharedPrefix(installFolder, rosPackage) : [];
}

/** Removes our build of a package, and leaves anyone else's alone. */
export function removeOurBuild(rosPackage: string, { buildFolder, installFolder }: ColconFolders): void {
  const paths = installedPaths(installFolder, rosPackage);
  if (paths.length === 0) return;
  // CMake would refuse to build another package of this name in the same folder.
  for (const path of [...paths, join(buildFolder, rosPackage)])
    rmSync(path, { recursive: true, force: true });
  console.error(`Removed taxelkit's earlier ${rosPackage} from ${installFolder}, so that it hides no other.`);
}

/** The folders of the colcon run that builds a package in `packageBuildFolder`, and installs it to `prefix`. */
export function colconFoldersAround(packageBuildFolder: string, prefix: string): ColconFolders {
  const hasOwnPrefix = basename(prefix) === basename(packageBuildFolder);
  return { buildFolder: dirname(packageBuildFolder), installFolder: hasOwnPrefix ? dirname(prefix) : prefix };
}
