import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repositoryRoot = resolve(fileURLToPath(import.meta.url), '../../../..');

/** The outside samples. Tests that need them are skipped when this is undefined. */
export const samplesFolder = process.env.TAXELKIT_SAMPLES
  ? resolve(repositoryRoot, process.env.TAXELKIT_SAMPLES)
  : undefined;

export function samplePath(relativePath: string): string {
  if (samplesFolder === undefined) throw new Error('TAXELKIT_SAMPLES is not set');
  return join(samplesFolder, relativePath);
}

const scratchFolders: string[] = [];

function removeScratchFolders(): void {
  for (const folder of scratchFolders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

// Under jest, `process` is a copy that never emits `exit`.
const { afterAll } = globalThis as { afterAll?: (cleanUp: () => void) => void };
if (afterAll) afterAll(removeScratchFolders);
else process.once('exit', removeScratchFolders);

/** A new folder holding the given files. It is removed when the test file ends. */
export function scratchFolder(files: Readonly<Record<string, string | Uint8Array>> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'taxelkit-'));
  scratchFolders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function scratchFile(name: string, content: string | Uint8Array): string {
  return join(scratchFolder({ [name]: content }), name);
}
