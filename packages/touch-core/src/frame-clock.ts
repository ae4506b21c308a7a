/** A server that sends faster than its sensor reads repeats a time about 6 times. More repeats mean a coarse or stopped clock. */
const MAX_USUAL_REPEATS = 8;
/** A clock that repeats and then moves by more than this is a coarse one, too. */
const MAX_FINE_TICK_SEC = 0.25;
/** The coarsest clock that tells the frame rate counts whole seconds. A longer tick is a pause. */
const MAX_TICK_SEC = 1.5;

/** The frames that have come since the sensor's clock last moved. */
interface Tick {
  sensorSec: number;
  /** False if the stream began, or the clock was set back, somewhere inside it. */
  isWhole: boolean;
  frameCount: number;
  /** The sum of the steps that were given to the frames after its first. */
  givenSec: number;
}

const newTick = (sensorSec: number, isWhole: boolean): Tick => ({
  sensorSec,
  isWhole,
  frameCount: 1,
  givenSec: 0,
});

/**
 * Finds the time from one frame of a pad to the next. The sensor's own clock decides, so the speed of a playback does not
 * matter. Where that clock repeats or runs backwards, a frame gets the period that the frames before it had. Only while no
 * period is known do the stamps stand in.
 */
export class FrameClock {
  #tick: Tick | undefined;
  /** The tick before the clock went back. It is taken up again if only one frame was out of order. */
  #tickBeforeJump: Tick | undefined;
  /** Seconds for each frame, in the last two whole ticks. */
  #lastPeriodSec = Infinity;
  #earlierPeriodSec = Infinity;
  #lastStampSec = NaN;
  /** What the stamps have counted since the last step above 0. */
  #waitedSec = 0;
  #isCoarse = false;

  /** The seconds since the frame before. `stampSec` is when this one arrived. Either time may be NaN. */
  step(sensorSec: number, stampSec: number): number {
    const stampStepSec = stampSec - this.#lastStampSec;
    this.#lastStampSec = stampSec;
    if (stampStepSec > 0) this.#waitedSec += stampStepSec;
    const stepSec = this.#stepTo(Number.isFinite(sensorSec) ? sensorSec : NaN);
    if (stepSec > 0) this.#waitedSec = 0;
    return stepSec;
  }

  /** The shorter of the last two, so that one gap in the stream does not pass for the period. */
  get #periodSec(): number | undefined {
    const periodSec = Math.min(this.#lastPeriodSec, this.#earlierPeriodSec);
    return periodSec === Infinity ? undefined : periodSec;
  }

  /** True while the sensor's clock is too coarse to go by, its frame rate is not yet known, and there are stamps. */
  get #goesByStamps(): boolean {
    return this.#isCoarse && this.#periodSec === undefined && !Number.isNaN(this.#lastStampSec);
  }

  #stepTo(sensorSec: number): number {
    const beforeJump = this.#tickBeforeJump;
    this.#tickBeforeJump = undefined;
    if (beforeJump !== undefined && sensorSec >= beforeJump.sensorSec) this.#tick = beforeJump;

    const tick = this.#tick;
    if (tick === undefined) {
      this.#tick = newTick(sensorSec, false);
      return 0;
    }
    if (sensorSec > tick.sensorSec) return this.#advance(tick, sensorSec);

    const isFirstTime = Number.isNaN(tick.sensorSec) && !Number.isNaN(sensorSec);
    const hasGoneBack = sensorSec < tick.sensorSec;
    if (hasGoneBack) this.#tickBeforeJump = tick;
    if (hasGoneBack || isFirstTime) this.#tick = newTick(sensorSec, false);
    return this.#repeat(tick);
  }

  #repeat(tick: Tick): number {
    if (tick.frameCount > MAX_USUAL_REPEATS) this.#isCoarse = true;
    const stepSec = this.#guess();
    tick.frameCount += 1;
    tick.givenSec += stepSec;
    return stepSec;
  }

  #advance(tick: Tick, sensorSec: number): number {
    const tickSec = sensorSec - tick.sensorSec;
    const wasRepeated = tick.frameCount > 1;
    if (wasRepeated && tickSec > MAX_FINE_TICK_SEC) this.#isCoarse = true;
    const wentByStamps = wasRepeated && this.#goesByStamps;
    if (tick.isWhole && tickSec <= MAX_TICK_SEC) {
      this.#earlierPeriodSec = this.#lastPeriodSec;
      this.#lastPeriodSec = tickSec / tick.frameCount;
    }
    this.#tick = newTick(sensorSec, true);
    if (wentByStamps) return this.#guess();
    // This frame gets what is left of the tick, so the steps add up to the sensor's time.
    return Math.max(0, tickSec - tick.givenSec);
  }

  #guess(): number {
    if (this.#goesByStamps) return this.#waitedSec;
    return this.#periodSec ?? 0;
  }
}
