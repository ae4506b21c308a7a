// Writes what the root's `exports` points at: for each entry `@taxelkit/NAME` of a package, a file that is `taxelkit/NAME`.
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const ROOT_EXPORTS_FOLDER = 'dist/exports';

/**
 * @param {string} packageFolder
 * @returns {string[]} names such as `xela-core` and `xela-core/geometry`
 */
function entryNames(packageFolder) {
  /** @type {{ name: string, exports: Record<string, unknown> }} */
  const { name, exports } = JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8'));
  const subpaths = Object.keys(exports).filter((subpath) => subpath !== './package.json');
  return subpaths.map((subpath) => name.replace('@taxelkit/', '') + subpath.slice(1));
}

/**
 * @param {string} root
 * @param {string[]} packageFolders
 * @returns {void}
 */
export function writeRootExports(root, packageFolders) {
  const folder = join(root, ROOT_EXPORTS_FOLDER);
  rmSync(folder, { recursive: true, force: true });
  for (const name of packageFolders.flatMap(entryNames)) {
    const path = join(folder, name);
    const reExport = `export * from '@taxelkit/${name}';\n`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.js`, reExport);
    writeFileSync(`${path}.d.ts`, `/// <reference types="node" />\n${reExport}`);
  }
  // These files must find the same packages as bin/taxelkit.js, or there would be two runtimes. In a checkout, this link
  // leads them to the live build. npm packs no link, so an installed copy finds dist/node_modules.
  symlinkSync('../../node_modules', join(folder, 'node_modules'), 'junction');
}
