import type { Pad, PadReading } from '@taxelkit/touch-processor/internal';
import { LoadTrace } from './load-trace.js';

/** A clock that is set forward by years must not squeeze the whole recording into one pixel. */
const MAX_PAUSE_SEC = 60;
/** Control characters would act on a terminal, and XML forbids them and the last two. */
const UNPRINTABLE = /[\p{Cc}\ufffe\uffff]/gu;

export const printable = (text: string): string => text.replaceAll(UNPRINTABLE, '?');

/** What happened to one pad, in one unit. */
export class PadHistory {
  readonly trace = new LoadTrace();
  contactCount = 0;
  slipCount = 0;
  peakLoad = 0;
  /** False if the pad never got past its zeroing, so that nothing can be said about it. */
  wasJudged = false;
  #wasInContact = false;
  #wasSlipping = false;

  constructor(
    readonly name: string,
    readonly unit: string,
    /** The time of its last frame, in seconds from the file's first. */
    public elapsedSec: number,
  ) {}

  add(stepSec: number, reading: PadReading): void {
    this.elapsedSec += Math.min(stepSec, MAX_PAUSE_SEC);
    this.trace.add(this.elapsedSec, reading);
    if (!reading.isRead) return;
    if (!reading.isZeroing) this.wasJudged = true;
    if (reading.isInContact && !this.#wasInContact) this.contactCount += 1;
    if (reading.isSlipping && !this.#wasSlipping) this.slipCount += 1;
    this.peakLoad = Math.max(this.peakLoad, reading.normal);
    this.#wasInContact = reading.isInContact;
    this.#wasSlipping = reading.isSlipping;
  }
}

/** What happened in a whole file. */
export class TouchHistory {
  frameCount = 0;
  leftOutCount = 0;
  durationSec = 0;
  readonly #pads = new Map<string, PadHistory>();

  get pads(): PadHistory[] {
    return [...this.#pads.values()];
  }

  addFrame(pads: readonly Pad[]): void {
    this.frameCount += 1;
    for (const { name, tracker, stepSec, reading } of pads) {
      const { unit } = tracker.kind;
      const key = `${unit} ${name}`;
      const history = this.#pads.get(key) ?? new PadHistory(printable(name), unit, this.durationSec);
      this.#pads.set(key, history);
      history.add(stepSec, reading);
      this.durationSec = Math.max(this.durationSec, history.elapsedSec);
    }
  }
}
