export { describeError, hasCode, TaxelkitError, UsageError } from './errors.js';
export { listen, type ListenOptions } from './listen.js';
export { kindOfMistake, silentLogger, WarningCounter, type Logger } from './logging.js';
export { sleep } from './sleep.js';
export { didYouMean, editDistance } from './suggestions.js';
export { expandHome, readTextChunks, readTextFile } from './text-file.js';
export { startTicker, type Ticker, type TickerOptions } from './ticker.js';
export { YamlFile, type YamlPath } from './yaml-file.js';
export { yamlBoolean, yamlNumber } from './yaml-scalars.js';
