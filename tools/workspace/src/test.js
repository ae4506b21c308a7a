// Runs every project's tests and ends with one line of totals.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { projectFolders, runNx } from './checkout.js';

const countFiles = projectFolders().map((folder) => join(folder, 'test-results', 'counts.json'));
for (const path of countFiles) rmSync(path, { force: true });

const status = runNx(['run-many', '-t', 'test', '--output-style=static', ...process.argv.slice(2)]);

const total = { passed: 0, failed: 0, skipped: 0 };
for (const path of countFiles.filter((path) => existsSync(path))) {
  /** @type {typeof total} */
  const counts = JSON.parse(readFileSync(path, 'utf8'));
  total.passed += counts.passed;
  total.failed += counts.failed;
  total.skipped += counts.skipped;
}
// A project that does not build runs no tests, and that must not read as a clean run.
if (status !== 0) total.failed = Math.max(total.failed, 1);
if (total.skipped > 0) {
  console.log(
    `${total.skipped} skipped: these tests read outside samples from the folder in TAXELKIT_SAMPLES.`,
  );
}
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = status;
