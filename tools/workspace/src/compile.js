// The build of one project, run inside its folder.
import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './checkout.js';

/** @type {{ private?: boolean }} */
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
if (manifest.private !== true) copyFileSync(join(root, 'LICENSE'), 'LICENSE');

// Emptied first, or the output of a deleted source would be published.
rmSync('dist', { recursive: true, force: true });
const tsc = join(root, 'node_modules/typescript/bin/tsc');
process.exitCode = spawnSync(process.execPath, [tsc], { stdio: 'inherit' }).status ?? 1;
