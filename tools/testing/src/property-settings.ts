/** For fast-check: seeded and quick. With TAXELKIT_FUZZ_SECONDS, each property runs that long on a new seed instead. */
export function propertySettings(quickRuns: number): {
  seed?: number;
  numRuns: number;
  interruptAfterTimeLimit?: number;
} {
  const seconds = Number(process.env.TAXELKIT_FUZZ_SECONDS);
  return seconds > 0
    ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: 1000 * seconds }
    : { seed: 1, numRuns: quickRuns };
}
