import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@taxelkit/testing';

interface Manifest {
  name: string;
  bin?: Record<string, string>;
  exports: Record<string, unknown>;
}

export interface BuiltPackage {
  name: string;
  /** What its main entry exports. */
  values: unknown[];
  /** One for each entry and name that its README shows, each executable and each launch file. */
  lines: string[];
  /** The names in its main entry that its README lacks. */
  unshownNames: string[];
}

const MARKDOWN_CODE = /```[^]*?```|`[^`]*`/g;

const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : []);

function launchFilesOf(folder: string): string[] {
  const nestedRosPackages = namesIn(join(folder, 'ros')).map((name) => join(folder, 'ros', name));
  const names = [folder, ...nestedRosPackages].flatMap((root) => namesIn(join(root, 'launch')));
  return names.filter((name) => /\.(py|launch|yaml)$/.test(name));
}

async function loadPackage(folder: string): Promise<BuiltPackage> {
  const {
    name,
    bin = {},
    exports,
  } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  const readmeCode = readFileSync(join(folder, 'README.md'), 'utf8').match(MARKDOWN_CODE)?.join(' ') ?? '';
  const shownWords = new Set(readmeCode.match(/\w+/g));
  // A package of messages shows one type as an example for all.
  const isShown = (exported: string): boolean => shownWords.has(exported) || name.endsWith('-msgs');

  const described: BuiltPackage = { name, values: [], lines: [], unshownNames: [] };
  for (const subpath of Object.keys(exports)) {
    const specifier = name + subpath.slice(1);
    const isMain = subpath === '.';
    if (!isMain && !readmeCode.includes(specifier)) continue;
    const entry = (await import(specifier)) as Record<string, unknown>;
    const shownNames = Object.keys(entry).filter(isShown);
    described.lines.push(
      `${specifier} is an entry`,
      ...shownNames.map((shown) => `${specifier} exports ${shown}`),
    );
    if (!isMain) continue;
    described.values = Object.values(entry);
    described.unshownNames = Object.keys(entry).filter((exported) => !isShown(exported));
  }
  described.lines.push(
    ...Object.keys(bin).map((executable) => `${name} has the executable ${executable}`),
    ...launchFilesOf(folder).map((file) => `${name} has the launch file ${file}`),
  );
  return described;
}

export function loadPackages(): Promise<BuiltPackage[]> {
  const folder = join(repositoryRoot, 'packages');
  return Promise.all(readdirSync(folder).map((name) => loadPackage(join(folder, name))));
}
