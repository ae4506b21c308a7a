// Usage: run-built.js SCRIPT [ARGUMENT...]. Builds what is missing, then runs the script in this process,
// so that signals reach it directly.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureBuilt, root } from './checkout.js';

const [script = ''] = process.argv.splice(2, 1);
ensureBuilt();
await import(pathToFileURL(join(root, script)).href);
