import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

interface Manifest {
  name: string;
  bin?: Record<string, string>;
  exports: Record<string, string | { types: string; default: string }>;
}

/** One thing that a program can import, such as `@taxelkit/xela-core/geometry`. */
export interface EntryPoint {
  specifier: string;
  packageFolder: string;
  typesPath: string;
  values: Readonly<Record<string, unknown>>;
}

export interface BuiltPackage {
  name: string;
  executables: string[];
  launchFiles: string[];
  entryPoints: EntryPoint[];
}

export async function importFile<Module>(path: string): Promise<Module> {
  return (await import(pathToFileURL(path).href)) as Module;
}

function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder) : [];
}

async function loadPackage(folder: string): Promise<BuiltPackage> {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  const entryPoints: EntryPoint[] = [];
  for (const [subpath, target] of Object.entries(manifest.exports)) {
    if (typeof target === 'string' || subpath === './internal') continue;
    entryPoints.push({
      specifier: manifest.name + subpath.slice(1),
      packageFolder: folder,
      typesPath: join(folder, target.types),
      values: await importFile(join(folder, target.default)),
    });
  }
  const nestedRosPackages = namesIn(join(folder, 'ros')).map((name) => join(folder, 'ros', name));
  const launchFiles = [folder, ...nestedRosPackages].flatMap((root) => namesIn(join(root, 'launch')));
  return {
    name: manifest.name,
    executables: Object.keys(manifest.bin ?? {}),
    launchFiles: launchFiles.filter((name) => /\.(py|launch)$/.test(name)).sort(),
    entryPoints,
  };
}

/** Every published package of a built checkout. */
export function loadPackages(root: string): Promise<BuiltPackage[]> {
  const names = readdirSync(join(root, 'packages')).sort();
  return Promise.all(names.map((name) => loadPackage(join(root, 'packages', name))));
}
