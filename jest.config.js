// One configuration for every project: Nx runs jest inside the project's folder.
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('.', import.meta.url));
/** These packages are ES modules only, so they are compiled like our own files. */
const ES_MODULES = 'hyparquet[^/]*|encoding-sniffer|@exodus/bytes';

/** @type {import('jest').Config} */
export default {
  rootDir: process.cwd(),
  testMatch: ['<rootDir>/src/**/*.test.ts'],
  transform: {
    [`\\.ts$|/(${ES_MODULES})/.*\\.js$`]: [
      '@swc/jest',
      { jsc: { parser: { syntax: 'typescript' }, target: 'es2023' } },
    ],
  },
  transformIgnorePatterns: [`/node_modules/(?!${ES_MODULES})`],
  moduleNameMapper: {
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
    '^@taxelkit/([\\w-]+)$': [`${root}packages/$1/src/index.ts`, `${root}tools/$1/src/index.ts`],
    '^@taxelkit/([\\w-]+)/([\\w-]+)$': `${root}packages/$1/src/$2/index.ts`,
  },
  reporters: ['default', `${root}tools/workspace/src/count-reporter.js`],
  // Tests wait for events; this only ends one whose event never comes.
  testTimeout: 30_000,
  // Nx already runs projects side by side.
  maxWorkers: 1,
};
