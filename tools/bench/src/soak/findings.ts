const SHOWN_COUNT = 3;

/** Counts what one check found wrong, and prints the first few cases as they happen. */
export class Findings {
  count = 0;

  constructor(readonly subject: string) {}

  /** The text is asked for only if it is shown, because a fault can bring thousands of cases. */
  add(describe: () => string): void {
    this.count += 1;
    if (this.count <= SHOWN_COUNT)
      console.error(`${new Date().toISOString()} ${this.subject}: ${describe()}`);
  }
}
