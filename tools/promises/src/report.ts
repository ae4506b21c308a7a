import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { NodeDefinition, Runtime } from '@taxelkit/ros-runtime';
import type { Command } from 'commander';
import { Document, parse, visit } from 'yaml';
import { importFile, loadPackages, type BuiltPackage } from './packages.js';
import { describeCommands } from './surface/commands.js';
import { findBrokenSurface, type Surface, type SurfaceGroup } from './surface/compare-surface.js';
import { describeInterfaces } from './surface/interfaces.js';
import { describeNodes } from './surface/nodes.js';

/** The text of each file, by its path below the report's folder. */
export type Report = ReadonlyMap<string, string>;

const NOTICE = 'Written by `npm run api`. Do not edit it: everything here is promised to users.';

/** One line for each parameter and flag. */
function toYaml(surface: SurfaceGroup, blockDepth: number): string {
  const document = new Document(surface, { aliasDuplicateObjects: false });
  document.commentBefore = ` ${NOTICE}`;
  visit(document, {
    Collection(_key, node, ancestors) {
      // Each level is a map and a pair, below the document itself.
      const depth = (ancestors.length - 1) / 2;
      node.flow = depth >= blockDepth || node.items.length === 0;
    },
  });
  return document.toString({ lineWidth: 0 });
}

function describePackages(packages: readonly BuiltPackage[]): SurfaceGroup {
  return Object.fromEntries(
    packages.map(({ name, executables, launchFiles }) => [name, { executables, launch_files: launchFiles }]),
  );
}

/** What a built checkout offers. */
export async function describeCheckout(root: string): Promise<Report> {
  const built = <Module>(path: string): Promise<Module> => importFile(join(root, 'packages', path));
  const cli = await built<{ createProgram: (rosArguments: string[]) => Command }>('cli/dist/program.js');
  const run = await built<{ EXECUTABLES: NodeDefinition[] }>('cli/dist/run/executables.js');
  const runtime = await built<{ Runtime: typeof Runtime }>('ros-runtime/dist/index.js');
  const packages = await loadPackages(root);
  const entryPoints = packages.flatMap((found) => found.entryPoints);
  const nodes = await describeNodes(runtime.Runtime, run.EXECUTABLES);

  return new Map([
    ['packages.yaml', toYaml(describePackages(packages), 2)],
    ['commands.yaml', toYaml(describeCommands(cli.createProgram([])), 2)],
    ['nodes.yaml', toYaml(nodes, 3)],
    ['interfaces.yaml', toYaml(describeInterfaces(entryPoints), 3)],
  ]);
}

export function readReport(folder: string): Report {
  const entries = existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : [];
  const paths = entries.filter((entry) => entry.isFile()).map((file) => join(file.parentPath, file.name));
  return new Map(paths.map((path) => [relative(folder, path), readFileSync(path, 'utf8')]));
}

export function writeReport(folder: string, report: Report): void {
  rmSync(folder, { recursive: true, force: true });
  for (const [path, text] of report) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** One sentence for each promise of `released` that `current` does not keep. */
export function findBreaks(released: Report, current: Report): string[] {
  return [...released].flatMap(([path, text]) => {
    const currentSurface = parse(current.get(path) ?? '{}') as Surface;
    return findBrokenSurface(parse(text) as Surface, currentSurface, [path.replace('.yaml', '')]);
  });
}
