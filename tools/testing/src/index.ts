export { EventLog } from './event-log.js';
export { repositoryRoot, samplePath, samplesFolder, scratchFile, scratchFolder } from './files.js';
export { freePort } from './ports.js';
export { killSpawnedProcesses, parameters, SpawnedProcess } from './spawned-process.js';
export { ScriptedServer } from './scripted-server.js';
export { differencesFromOriginal, XELA_CAPTURES } from './xela-samples.js';
export { nativeRequire } from './native-require.js';
export { launchChromium } from './browser.js';
