export { hasCode, TaxelkitError, UsageError } from './errors.js';
export type { Logger } from './logging.js';
export { startTicker, type Ticker, type TickerOptions } from './ticker.js';
