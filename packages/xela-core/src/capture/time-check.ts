// Contact and slip are computed from the time between frames, so wrong times give wrong touch without any sign.
import type { XelaFrame, XelaModule } from '../frames/frame.js';
import { CaptureFault } from './captured-text.js';

/** Readings may share a time if the clock ticks at least this often. That of Windows ticks every 15.6 ms. */
const FINE_TICK_SEC = 0.02;
/** A clock that is being corrected, or is read by several threads, falls back by up to this much. */
const JITTER_SEC = 0.005;
/** One shared time may be an accident. A second one within this long is not. */
const ACCIDENT_SPACING_SEC = 1;
/** The fastest known server sends 500 frames a second. */
const MAX_READINGS_IN_FINE_TICK = 10;
/** A time that this many readings share has stopped. */
const MAX_READINGS_AT_ONE_TIME = 50;
/** As seconds this is the year 5138, and as milliseconds 1973. */
const MAX_TIME_SEC = 1e11;
/** A file has a few modules. Past this many, the earlier ones are forgotten. */
const MAX_CLOCKS = 1024;

const ADVICE =
  'save the times in full, or have them ignored: give taxelkit touch --frame-rate, or a bridge use_ros_time_for_sensor_time';

interface Reading {
  line: number;
  timeSec: number;
  module: XelaModule;
}

function hasSameValues(first: XelaModule, second: XelaModule): boolean {
  return (
    first.counts.every((count, index) => count === second.counts[index]) &&
    first.forcesN.every((forceN, index) => Object.is(forceN, second.forcesN[index]))
  );
}

/** Follows the times of one module. */
class ModuleClock {
  readonly #mayStandStill: boolean;
  #last: Reading;
  #hasMoved = false;
  /** The lines that had new values, but the time of the line before. A fast server repeats both, which is fine. */
  #sharing = { count: 0, firstLine: 0 };
  #lastAccidentSec = -Infinity;
  /** Set once readings have shared a fine tick. A longer step of such a clock is a pause in the stream. */
  #ticksFinely = false;
  /** The latest step, if it went back. */
  #stepBack: { line: number; fromSec: number; toSec: number } | undefined;

  constructor(first: Reading, mayStandStill: boolean) {
    this.#last = first;
    this.#mayStandStill = mayStandStill;
  }

  add(reading: Reading): void {
    const behindSec = this.#last.timeSec - reading.timeSec;
    const isJitter = behindSec > 0 && behindSec <= JITTER_SEC;
    if (isJitter) return;
    if (reading.timeSec === this.#last.timeSec) this.#repeat(reading);
    else this.#step(reading);
    this.#last = reading;
  }

  end(): void {
    this.#refuseStepBack();
    if (this.#sharing.count > 0 && !this.#hasMoved && !this.#mayStandStill) this.#refuseSharedTime();
  }

  #repeat({ line, module }: Reading): void {
    if (hasSameValues(module, this.#last.module)) return;
    if (this.#sharing.count === 0) this.#sharing.firstLine = line;
    this.#sharing.count += 1;
    const isStuck = this.#sharing.count > MAX_READINGS_AT_ONE_TIME;
    if (isStuck && (this.#hasMoved || !this.#mayStandStill)) this.#refuseSharedTime();
  }

  #step({ line, timeSec }: Reading): void {
    const lastSec = this.#last.timeSec;
    if (this.#sharing.count > 0 && timeSec > lastSec) this.#checkSharedTick(timeSec - lastSec);
    this.#sharing.count = 0;
    this.#hasMoved = true;

    // Where two recordings were joined or the clock was set back, time goes on from the earlier value.
    // Where frames are out of order, it falls further or leaps ahead again.
    const goesOn = timeSec > lastSec && timeSec <= (this.#stepBack?.fromSec ?? Infinity);
    if (!goesOn) this.#refuseStepBack();
    this.#stepBack = timeSec < lastSec ? { line, fromSec: lastSec, toSec: timeSec } : undefined;
  }

  /** Different readings had the last time, and the clock has now moved on by `tickSec`. */
  #checkSharedTick(tickSec: number): void {
    if (tickSec <= FINE_TICK_SEC) {
      this.#ticksFinely = true;
      return;
    }
    const isPause = this.#ticksFinely && this.#sharing.count <= MAX_READINGS_IN_FINE_TICK;
    if (isPause) return;

    const lastSec = this.#last.timeSec;
    const isFarFromAccident = Math.abs(lastSec - this.#lastAccidentSec) > ACCIDENT_SPACING_SEC;
    const isLoneAccident = this.#sharing.count === 1 && !Number.isInteger(lastSec) && isFarFromAccident;
    if (!isLoneAccident) this.#refuseSharedTime();
    this.#lastAccidentSec = lastSec;
  }

  #refuseStepBack(): void {
    if (this.#stepBack === undefined) return;
    const { line, fromSec, toSec } = this.#stepBack;
    throw new CaptureFault(
      line,
      `the time runs backwards, from ${fromSec} to ${toSec}; sort the frames by time`,
    );
  }

  #refuseSharedTime(): never {
    const detail = `different readings share the time ${this.#last.timeSec}, so the times are rounded or repeated`;
    throw new CaptureFault(this.#sharing.firstLine, `${detail}; ${ADVICE}`);
  }
}

/** Refuses a capture whose times are rounded, repeated, out of order or not in seconds. */
export class TimeCheck {
  readonly #mayStandStill: boolean;
  readonly #clocks = new Map<string, ModuleClock>();

  /** `mayStandStill` lets a file pass whose time never changes, as the original simulator's does not. */
  constructor(mayStandStill: boolean) {
    this.#mayStandStill = mayStandStill;
  }

  check({ modules }: XelaFrame, line: number): void {
    const keysInFrame: string[] = [];
    for (const module of modules) {
      const { timeSec, sensorPos, model } = module;
      const key = `${sensorPos} ${model}`;
      if (timeSec === undefined || keysInFrame.includes(key)) continue;
      keysInFrame.push(key);
      if (timeSec > MAX_TIME_SEC)
        throw new CaptureFault(line, `the time ${timeSec} is too large to be in seconds`);
      this.#add(key, { line, timeSec, module });
    }
  }

  /** Call it after the last frame. */
  end(): void {
    for (const clock of this.#clocks.values()) clock.end();
  }

  #add(key: string, reading: Reading): void {
    const clock = this.#clocks.get(key);
    if (clock !== undefined) {
      clock.add(reading);
      return;
    }
    if (this.#clocks.size >= MAX_CLOCKS) this.#clocks.clear();
    this.#clocks.set(key, new ModuleClock(reading, this.#mayStandStill));
  }
}
