import { Baseline } from './baseline.js';
import { followShare, standardFloorOf, type SensorKind } from './sensor-kinds.js';
import { CueMeter } from './slip/cue-meter.js';
import { SlipAlarm } from './slip/slip-alarm.js';
import { SLIP_MODEL, type SlipModel } from './slip/slip-model.js';
import { StuckTaxels } from './stuck-taxels.js';
import { withFloor } from './with-floor.js';

/** An active taxel stays so down to this share of its threshold. */
const RELEASE_SHARE = 0.6;
/** A shorter gap is chatter, not a release. */
const RELEASE_SEC = 0.045;
const PEAK_MEMORY_SEC = 3;
/** A pad cannot be pulled. If its sum is this many thresholds below zero for this long, it was zeroed under load. */
const UNLOADED = { thresholds: 2, seconds: 0.1 };

export interface PadReading {
  /** False if no taxel had a value. Then the loads are NaN, and contact is as it last was. */
  isRead: boolean;
  isInContact: boolean;
  isSlipping: boolean;
  isZeroing: boolean;
  /** Summed over the active taxels, in the sensor's unit. Shear is NaN on a pad that has none. */
  normal: number;
  shearX: number;
  shearY: number;
  /** The centre of pressure, in the pad's cells. NaN without an active taxel. */
  column: number;
  row: number;
  activeCount: number;
  stuckTaxels: readonly number[];
}

function hasAnyZ(values: ArrayLike<number>, axes: number): boolean {
  for (let index = axes - 1; index < values.length; index += axes)
    if (!Number.isNaN(values[index])) return true;
  return false;
}

/** Turns one pad's raw values into contact, load and slip. It zeroes itself on its first frames. */
export class PadTracker {
  /** The last frame's values minus their zeros, in the same order. A stuck taxel has 0. */
  readonly loads: Float64Array;
  readonly #baseline: Baseline;
  readonly #stuck: StuckTaxels;
  readonly #cueMeter: CueMeter | undefined;
  readonly #slipAlarm: SlipAlarm;
  readonly #isActive: Uint8Array;
  readonly #peaks: Float64Array;
  /** What a taxel still read when it was released. A new touch has to rise above that. */
  readonly #residues: Float64Array;
  #kind: SensorKind;
  /** The thresholds that felt a load before the floor was raised. They are kept until that load has gone. */
  #thresholdsOfLoad: Float64Array | undefined;
  #idleSec = Infinity;
  #belowZeroSec = 0;

  constructor(
    kind: SensorKind,
    readonly cells: readonly { row: number; column: number }[],
    slipModel: SlipModel = SLIP_MODEL,
  ) {
    this.#kind = kind;
    this.loads = new Float64Array(cells.length * kind.axes);
    this.#baseline = new Baseline(kind, cells.length);
    this.#stuck = new StuckTaxels(kind, cells.length);
    // The model was fitted to XELA skin, and the FTP hand's taxels have never been recorded in a slip.
    this.#cueMeter = kind.axes === 3 ? new CueMeter(cells.length, slipModel) : undefined;
    this.#slipAlarm = new SlipAlarm(slipModel);
    this.#isActive = new Uint8Array(cells.length);
    this.#peaks = new Float64Array(cells.length);
    this.#residues = new Float64Array(cells.length);
  }

  get kind(): SensorKind {
    return this.#kind;
  }

  /** The standard deviation of each taxel's noise, in the sensor's unit. */
  get noises(): Float64Array {
    return this.#baseline.noises;
  }

  /** Takes the next quarter of a second as no load. */
  tare(): void {
    this.#baseline.restart();
    for (const array of [this.#isActive, this.#peaks, this.#residues, this.loads]) array.fill(0);
    this.#idleSec = Infinity;
    this.#belowZeroSec = 0;
    this.#thresholdsOfLoad = undefined;
  }

  /** Changes the lowest threshold for contact from the next frame on. The pad keeps its zero. */
  setFloor(floor: number): void {
    const before = this.#kind;
    this.#kind = withFloor(before, floor);
    const isInContact = this.#idleSec <= RELEASE_SEC;
    if (floor > before.floor && isInContact) this.#thresholdsOfLoad ??= this.#baseline.thresholds.slice();
    if (floor < before.floor) this.#forgetHiddenLoads();
    this.#baseline.changeFloor(this.#kind);
  }

  /** `raw` has x, y, z for each taxel, or z alone. `elapsedSec` is the time since the frame before. */
  update(raw: ArrayLike<number>, elapsedSec: number): PadReading {
    if (raw.length !== this.loads.length)
      throw new RangeError(`This pad takes ${this.loads.length} values, not ${raw.length}`);
    const values = this.#withoutDropouts(raw);
    if (!hasAnyZ(values, this.kind.axes)) return this.#unread();
    this.#stuck.update(values, this.#isActive, elapsedSec, (taxel) => this.#revive(taxel, values));
    const { isZeroing } = this.#baseline;
    if (!isZeroing) {
      this.#subtractZeros(values);
      this.#classify(elapsedSec);
      if (!this.#bearsEarlierLoad()) this.#thresholdsOfLoad = undefined;
    }
    const reading = this.#summarise(isZeroing);
    this.#idleSec = reading.activeCount > 0 ? 0 : this.#idleSec + elapsedSec;
    reading.isInContact = this.#idleSec <= RELEASE_SEC;
    if (reading.isInContact) {
      reading.isSlipping = this.#judgeSlip(elapsedSec);
    } else {
      this.#cueMeter?.reset();
      this.#slipAlarm.reset();
      if (this.#thresholdsOfLoad === undefined) this.#baseline.learn(values, elapsedSec);
    }
    if (this.#belowZeroSec > UNLOADED.seconds) this.tare();
    return reading;
  }

  /** A raised floor may hide a load that is still there. The zero must not follow it as if it were drift. */
  #bearsEarlierLoad(): boolean {
    const { axes } = this.kind;
    const isLoaded = (threshold: number, taxel: number): boolean =>
      this.loads[taxel * axes + axes - 1] > RELEASE_SHARE * threshold;
    return this.#thresholdsOfLoad?.some(isLoaded) ?? false;
  }

  /** A load that a higher floor released is left as a residue. Only what creep explains may stay one. */
  #forgetHiddenLoads(): void {
    const { creepShare, maxCreep } = this.kind;
    for (const [taxel, peak] of this.#peaks.entries()) {
      this.#residues[taxel] = Math.min(this.#residues[taxel], maxCreep, creepShare * peak);
    }
  }

  #judgeSlip(elapsedSec: number): boolean {
    const measured = this.#cueMeter?.measure(this.loads, this.noises, elapsedSec);
    if (measured !== undefined) this.#slipAlarm.update(measured.cues, measured.stepSec);
    return this.#slipAlarm.isSlipping;
  }

  #unread(): PadReading {
    return {
      ...this.#summarise(this.#baseline.isZeroing),
      normal: NaN,
      shearX: NaN,
      shearY: NaN,
      column: NaN,
      row: NaN,
      activeCount: 0,
      isRead: false,
      isInContact: this.#idleSec <= RELEASE_SEC,
    };
  }

  /** A z at the bottom of its range was not read. Taken for a reading, it would look like a release and zero the pad. */
  #withoutDropouts(raw: ArrayLike<number>): ArrayLike<number> {
    const { axes, rails } = this.kind;
    let masked: Float64Array | undefined;
    for (let end = axes; end <= raw.length; end += axes) {
      const isDropout = raw[end - 1] <= rails[0];
      if (!isDropout) continue;
      masked ??= Float64Array.from(raw);
      masked.fill(NaN, end - axes, end);
    }
    return masked ?? raw;
  }

  /** A taxel that was zeroed while stuck has a wrong zero, so it may need a new one when it moves again. */
  #revive(taxel: number, values: ArrayLike<number>): void {
    const { axes } = this.kind;
    const { zeros } = this.#baseline;
    const zIndex = (taxel + 1) * axes - 1;
    // Without shear, a lone taxel that moves again may have been under a steady press all along.
    const isUnloaded = axes === 3 && this.#idleSec > RELEASE_SEC;
    if (!isUnloaded && values[zIndex] >= zeros[zIndex]) return;
    for (let index = taxel * axes; index <= zIndex; index++) zeros[index] = values[index];
  }

  #subtractZeros(values: ArrayLike<number>): void {
    const { loads } = this;
    const { zeros } = this.#baseline;
    const { axes } = this.kind;
    for (let index = 0; index < loads.length; index++) {
      const load = values[index] - zeros[index];
      // A value that was not read is NaN, and counts as no load.
      loads[index] = load || 0;
    }
    for (const taxel of this.#stuck.indices) loads.fill(0, taxel * axes, (taxel + 1) * axes);
  }

  /** Decides which taxels are active, and times how long the pad has read below its zero. */
  #classify(elapsedSec: number): void {
    const { loads } = this;
    const { thresholds } = this.#baseline;
    const { axes, creepShare, maxCreep } = this.kind;
    const isActive = this.#isActive;
    const peaks = this.#peaks;
    const residues = this.#residues;
    const peakKept = 1 - followShare(elapsedSec, PEAK_MEMORY_SEC);
    const standardFloor = standardFloorOf(this.kind);
    // The sum and the lowest are of z, in multiples of each taxel's threshold.
    let sum = 0;
    let lowest = 0;
    let activeCount = 0;
    for (let taxel = 0; taxel < isActive.length; taxel++) {
      const z = loads[taxel * axes + axes - 1];
      const threshold = thresholds[taxel];
      const wasActive = isActive[taxel] === 1;
      const peak = Math.max(z, peakKept * peaks[taxel]);
      const residue = Math.max(0, wasActive ? z : Math.min(z, residues[taxel]));
      const creep = Math.min(maxCreep, creepShare * peak);
      const releaseLevel = Math.max(RELEASE_SHARE * threshold, creep);
      const pressLevel = threshold + residue;
      const level = wasActive ? releaseLevel : pressLevel;

      isActive[taxel] = z > level ? 1 : 0;
      peaks[taxel] = peak;
      residues[taxel] = residue;
      // Skin sinks a little after a press. Under a low floor, that must not pass for a zero that was taken under load.
      const relativeZ = z / Math.max(threshold, standardFloor);
      sum += relativeZ;
      lowest = Math.min(lowest, relativeZ);
      activeCount += isActive[taxel];
    }
    const margin = Math.max(UNLOADED.thresholds, Math.sqrt(isActive.length) / 2);
    // Drift during a long, light touch must not count, so under a touch some taxel has to be well below its zero.
    const mayBeDrift = activeCount > 0 && lowest >= -RELEASE_SHARE;
    const isBelowZero = sum < -margin && !mayBeDrift;
    this.#belowZeroSec = isBelowZero ? this.#belowZeroSec + elapsedSec : 0;
  }

  #summarise(isZeroing: boolean): PadReading {
    const { loads, cells } = this;
    const { axes } = this.kind;
    const isActive = this.#isActive;
    const hasShear = axes === 3;
    let normal = 0;
    let shearX = hasShear ? 0 : NaN;
    let shearY = hasShear ? 0 : NaN;
    let weightedColumns = 0;
    let weightedRows = 0;
    let activeCount = 0;
    for (let taxel = 0; taxel < isActive.length; taxel++) {
      if (isActive[taxel] === 0) continue;
      const z = loads[taxel * axes + axes - 1];
      normal += z;
      if (hasShear) {
        shearX += loads[taxel * axes];
        shearY += loads[taxel * axes + 1];
      }
      weightedColumns += z * cells[taxel].column;
      weightedRows += z * cells[taxel].row;
      activeCount += 1;
    }
    return {
      isRead: true,
      isInContact: false,
      isSlipping: false,
      isZeroing,
      normal,
      shearX,
      shearY,
      column: weightedColumns / normal,
      row: weightedRows / normal,
      activeCount,
      stuckTaxels: this.#stuck.indices,
    };
  }
}
