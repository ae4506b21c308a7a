// Our interface packages have the originals' names, and colcon refuses two packages of one name.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { repositoryRoot } from '@taxelkit/testing';
import { amentPrefixes, amentResources } from './environment.js';
import { capture } from './run.js';

function ownInterfaceFolders(): string[] {
  const packages = join(repositoryRoot, 'packages');
  return readdirSync(packages)
    .map((name) => join(packages, name, 'ros'))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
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

/** The other packages of the colcon workspace that this checkout is in: their folders, by name. */
function neighbourPackages(): Map<string, string> {
  // npm remembers where it was started, which differs from the real path when the checkout is linked into src/.
  const source =
    enclosingSourceFolder(process.env.INIT_CWD ?? '') ??
    enclosingSourceFolder(process.env.PWD ?? '') ??
    enclosingSourceFolder(repositoryRoot);
  if (source === undefined) return new Map();
  const listing = capture('colcon', ['--log-base', '/dev/null', 'list', '--base-paths', source]);
  const packages = listing.split('\n').flatMap((line): [string, string][] => {
    const [name, folder] = line.split('\t');
    return name && folder && !isTaxelkitPackage(folder) ? [[name, folder]] : [];
  });
  return new Map(packages);
}

/**
 * Hides from colcon each of our interface packages that the workspace or an underlay already has.
 * Gives the folders of those that are in the workspace.
 */
export function yieldToExistingInterfaces(): string[] {
  const neighbours = neighbourPackages();
  return ownInterfaceFolders().flatMap((folder) => {
    const name = basename(folder);
    const underlay = amentPrefixes().find(
      (prefix) =>
        amentResources(prefix, 'packages').includes(name) &&
        !amentResources(prefix, 'taxelkit_packages').includes(name),
    );
    const theirs = neighbours.get(name) ?? underlay;
    rmSync(join(folder, 'COLCON_IGNORE'), { force: true });
    if (theirs === undefined) return [];
    writeFileSync(join(folder, 'COLCON_IGNORE'), '');
    console.error(`Using the ${name} in ${theirs} instead of ours.`);
    return neighbours.get(name) ?? [];
  });
}
