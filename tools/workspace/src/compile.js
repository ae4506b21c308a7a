// The build of one project, run inside its folder.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './checkout.js';

/** @type {{ private?: boolean }} */
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
if (manifest.private !== true) copyFileSync(join(root, 'LICENSE'), 'LICENSE');

// Emptied first, or the output of a deleted source would be published.
rmSync('dist', { recursive: true, force: true });
const steps = [[join(root, 'node_modules/typescript/bin/tsc')]];
if (existsSync('vite.config.js'))
  steps.push([join(root, 'node_modules/vite/bin/vite.js'), 'build', '--logLevel', 'warn']);
process.exitCode = steps.every((step) => spawnSync(process.execPath, step, { stdio: 'inherit' }).status === 0)
  ? 0
  : 1;
