import { element, setBadge } from './dom.js';

const RATE_WINDOW_MS = 1000;
const MIN_STALE_MS = 1000;
const MAX_STALE_MS = 5000;

function liveLabel(rateHz: number | undefined): string {
  if (rateHz === undefined) return 'Live';
  const decimals = rateHz < 10 ? 1 : 0;
  return `Live, ${rateHz.toFixed(decimals)} Hz`;
}

/** The frame of a panel: its title, how fast its topic arrives, and a greyed-out look once that has stopped. */
export class StreamCard {
  readonly element: HTMLElement;
  readonly #badge = element('span', { class: 'badge' });
  #lastArrivalMs: number | undefined;
  #window = { startMs: 0, count: 0 };
  #rateHz: number | undefined;

  constructor(title: HTMLElement, topic: string, controls: HTMLElement[], readings: HTMLElement) {
    readings.classList.add('readings');
    const heading = element('div', {}, title, element('p', { class: 'quiet' }, topic));
    this.element = element(
      'section',
      { class: 'card stale', 'aria-label': topic },
      element('header', {}, heading, this.#badge, ...controls),
      readings,
    );
  }

  /** As of the last `draw`. */
  get isStale(): boolean {
    return this.element.classList.contains('stale');
  }

  /** True for the first message, and the first after a pause. */
  noteArrival(nowMs: number): boolean {
    const isResumed = nowMs - (this.#lastArrivalMs ?? -Infinity) > MIN_STALE_MS;
    const spanMs = nowMs - this.#window.startMs;
    this.#window.count += 1;
    if (this.#lastArrivalMs === undefined || spanMs >= RATE_WINDOW_MS) {
      const isContinuous = this.#lastArrivalMs !== undefined && nowMs - this.#lastArrivalMs < MAX_STALE_MS;
      this.#rateHz = isContinuous ? (1000 * this.#window.count) / spanMs : undefined;
      this.#window = { startMs: nowMs, count: 0 };
    }
    this.#lastArrivalMs = nowMs;
    return isResumed;
  }

  draw(nowMs: number): void {
    const ageMs = nowMs - (this.#lastArrivalMs ?? -Infinity);
    // A slow stream is not stale until three of its messages are missing.
    const threePeriodsMs = this.#rateHz === undefined ? 0 : 3000 / this.#rateHz;
    const staleAfterMs = Math.min(MAX_STALE_MS, Math.max(MIN_STALE_MS, threePeriodsMs));
    const isStale = ageMs > staleAfterMs;
    this.element.classList.toggle('stale', isStale);
    if (this.#lastArrivalMs === undefined) setBadge(this.#badge, 'none', 'No data yet');
    else if (isStale) setBadge(this.#badge, 'warn', `Stale for ${Math.round(ageMs / 1000)} s`);
    else setBadge(this.#badge, 'good', liveLabel(this.#rateHz));
  }
}
