// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { callExactlyAt, callRoughlyAt, type PendingCall } from '../call-at.js';
export { isLate, lateCommandError, MAX_COMMAND_AGE_MS } from '../command-age.js';
export { describeError } from '../errors.js';
export { listen } from '../listen.js';
export { kindOfMistake, silentLogger, WarningCounter } from '../logging.js';
export { inNaturalOrder } from '../natural-order.js';
export { seededUniform } from '../random.js';
export { sleep } from '../sleep.js';
export { StallWatch } from '../stall-watch.js';
export { didYouMean, findMeantName, isNearMiss, lettersOf, wordsOf } from '../suggestions.js';
export { expandHome, readTextChunks, readTextFile } from '../text-file.js';
export { YamlFile, type YamlPath } from '../yaml-file.js';
export { checkKeys, isRemark, type YamlFormat } from '../yaml-keys.js';
export { yamlBoolean, yamlName, yamlNumber } from '../yaml-scalars.js';
