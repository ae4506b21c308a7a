const cleanUps: (() => unknown)[] = [];

(globalThis as { afterEach?: (hook: () => Promise<void>) => void }).afterEach?.(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Runs when the present test ends, the last one first. */
export function afterTest(cleanUp: () => unknown): void {
  cleanUps.push(cleanUp);
}
