// Our interface packages have the originals' names, and colcon refuses two packages of one name.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { repositoryRoot } from '@taxelkit/testing';
import { FORMER_STAND_IN, hasOurBuild, removeOurBuild, type ColconFolders } from './earlier-builds.js';
import { amentPrefixes, amentResources } from './environment.js';
import { capture } from './run.js';

function ownInterfaceFolders(): string[] {
  const packages = join(repositoryRoot, 'packages');
  return readdirSync(packages)
    .map((name) => join(packages, name, 'ros'))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .filter((folder) => existsSync(join(folder, 'package.xml')));
}

function enclosingSourceFolder(path: string): string | undefined {
  if (basename(path) === 'src') return path;
  return dirname(path) === path ? undefined : enclosingSourceFolder(dirname(path));
}

/** In this checkout, or in another that happens to lie beside it. */
function isTaxelkitPackage(folder: string): boolean {
  const cmakeFile = join(folder, 'CMakeLists.txt');
  return existsSync(cmakeFile) && readFileSync(cmakeFile, 'utf8').includes('taxelkit_package()');
}

/** The `src` folder of the colcon workspace that this checkout is in, if it is in one. */
export function workspaceSourceFolder(): string | undefined {
  // npm remembers where it was started, which differs from the real path when the checkout is linked into src/.
  return (
    enclosingSourceFolder(process.env.INIT_CWD ?? '') ??
    enclosingSourceFolder(process.env.PWD ?? '') ??
    enclosingSourceFolder(repositoryRoot)
  );
}

/** The other packages of that workspace: their folders, by name. */
function neighbourPackages(): Map<string, string> {
  const source = workspaceSourceFolder();
  if (source === undefined) return new Map();
  const listing = capture('colcon', ['--log-base', '/dev/null', 'list', '--base-paths', source]);
  const packages = listing.split('\n').flatMap((line): [string, string][] => {
    const [name, folder] = line.split('\t');
    return name && folder && !isTaxelkitPackage(folder) ? [[name, folder]] : [];
  });
  return new Map(packages);
}

/** An install space other than the one being built is not ours to change, so its stand-in is only named. */
function removeFormerStandIn(folders: ColconFolders): void {
  removeOurBuild(FORMER_STAND_IN, folders);
  for (const prefix of amentPrefixes().filter((sourced) => hasOurBuild(sourced, FORMER_STAND_IN)))
    console.error(
      `${prefix} has an earlier taxelkit's ${FORMER_STAND_IN}, which hides the real one. Build there again.`,
    );
}

/**
 * Hides from colcon each of our interface packages that the workspace or an underlay already has, and removes any
 * earlier build of it. Gives the folders of those that are in the workspace.
 */
export function yieldToExistingInterfaces(folders: ColconFolders): string[] {
  removeFormerStandIn(folders);
  const neighbours = neighbourPackages();
  return ownInterfaceFolders().flatMap((folder) => {
    const name = basename(folder);
    const underlay = amentPrefixes().find(
      (prefix) => amentResources(prefix, 'packages').includes(name) && !hasOurBuild(prefix, name),
    );
    const theirs = neighbours.get(name) ?? underlay;
    rmSync(join(folder, 'COLCON_IGNORE'), { force: true });
    if (theirs === undefined) return [];
    writeFileSync(join(folder, 'COLCON_IGNORE'), '');
    console.error(`Using the ${name} in ${theirs} instead of ours.`);
    removeOurBuild(name, folders);
    return neighbours.get(name) ?? [];
  });
}
