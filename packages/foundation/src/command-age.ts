import { TaxelkitError } from './errors.js';

/** Moving any later would surprise whoever stands near. */
export const MAX_COMMAND_AGE_MS = 250;

/** `arrivedMs` is on the clock of `performance.now()`. */
export const isLate = (arrivedMs: number): boolean => performance.now() - arrivedMs > MAX_COMMAND_AGE_MS;

export const lateCommandError = (): TaxelkitError =>
  new TaxelkitError(
    'COMMAND_EXPIRED',
    `It may have waited over ${MAX_COMMAND_AGE_MS} ms, so it was not carried out`,
  );
