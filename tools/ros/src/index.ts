export { cacheFolder, sourcedEnvironment } from './environment.js';
export { run } from './run.js';
export { ensureTestRos } from './test-ros.js';
export { buildTestInstallSpace, withoutNetwork } from './test-space.js';
