// Run inside a messages package: writes its src/generated/interfaces.ts.
import { mkdirSync, writeFileSync } from 'node:fs';
import { generateModule } from './generate-module.js';
import { readInterfaceSources } from './interface-sources.js';

try {
  const module = generateModule(readInterfaceSources('.'));
  mkdirSync('src/generated', { recursive: true });
  writeFileSync('src/generated/interfaces.ts', module);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
