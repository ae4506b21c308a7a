import { InvalidArgumentError } from 'commander';

export function numberParser(
  isAllowed: (value: number) => boolean,
  allowed: string,
): (text: string) => number {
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

export const parseFps = numberParser(
  (value) => Number.isInteger(value) && value >= 1 && value <= 1000,
  'a whole number from 1 to 1000',
);

export const parsePort = numberParser(
  (value) => Number.isInteger(value) && value >= 0 && value <= 65535,
  'a port from 1 to 65535, or 0 for a free one',
);

export const parseMilliseconds = numberParser(
  (value) => value >= 0 && value <= 10_000,
  'milliseconds from 0 to 10000',
);

export const parseId = numberParser(
  (value) => Number.isInteger(value) && value >= 1 && value <= 254,
  'an ID from 1 to 254',
);

export const parseIds = (text: string): number[] => text.split(',').map(parseId);

export const parseRate = numberParser(
  (value) => value >= 0.001 && value <= 1e6,
  'a factor from 0.001 to 1000000',
);

export const positiveUpTo = (maximum: number): ((text: string) => number) =>
  numberParser((value) => value > 0 && value <= maximum, `a number above 0, up to ${maximum}`);

/** With commas, or by repeating the option. */
export const parseNames = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((name) => name.trim()),
];
