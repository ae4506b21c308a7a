import { InvalidArgumentError } from 'commander';

function numberParser(isAllowed: (value: number) => boolean, allowed: string): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!isAllowed(value)) throw new InvalidArgumentError(`It takes ${allowed}.`);
    return value;
  };
}

/** Node's timers hold at most 2^31 ms. */
const MAX_SECONDS = 2_000_000;

export const parseCount = numberParser(
  (value) => Number.isInteger(value) && value > 0,
  'a whole number above 0',
);

export const parseSeconds = numberParser(
  (value) => value > 0 && value <= MAX_SECONDS,
  `seconds above 0, up to ${MAX_SECONDS}`,
);

export const parsePort = numberParser(
  (value) => Number.isInteger(value) && value >= 0 && value <= 65535,
  'a port from 1 to 65535, or 0 for a free one',
);
