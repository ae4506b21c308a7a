/** Records events, and lets a test wait for the ones it expects instead of sleeping. */
export class EventLog<Event> {
  readonly events: Event[] = [];
  readonly #waiters = new Set<() => void>();

  readonly record = (event: Event): void => {
    this.events.push(event);
    for (const check of this.#waiters) check();
  };

  /** The first `count` events. */
  take(count: number): Promise<Event[]> {
    return this.#until(() => (this.events.length >= count ? this.events.slice(0, count) : undefined));
  }

  /** The first event, past or future, that matches. */
  find(matches: (event: Event) => boolean): Promise<Event> {
    return this.#until(() => this.events.find(matches));
  }

  /** The first event from now on that matches. */
  next(matches: (event: Event) => boolean = () => true): Promise<Event> {
    const start = this.events.length;
    return this.#until(() => this.events.slice(start).find(matches));
  }

  #until<Result>(result: () => Result | undefined): Promise<Result> {
    return new Promise((resolve) => {
      const check = (): void => {
        const value = result();
        if (value === undefined) return;
        this.#waiters.delete(check);
        resolve(value);
      };
      this.#waiters.add(check);
      check();
    });
  }
}
