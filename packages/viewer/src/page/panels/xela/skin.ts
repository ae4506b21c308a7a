import { layOutSkin, type Module, type SkinLayout } from './skin-layout.js';

/** Fixed, so that a colour always means the same load. Both are a uSPa46 at full load. */
const SCALES = {
  forces: { unit: 'N', decimals: 2, normal: 14, shear: 0.8 },
  taxels: { unit: 'counts', decimals: 0, normal: 10_000, shear: 1400 },
};

export type Scale = (typeof SCALES)['forces'];

/** A guessed zero is the bottom of a taxel's noise. Summed over a pad, that noise would look like a load. */
const NOISE_COUNTS = 100;

const AXES = ['x', 'y', 'z'] as const;
type Vector = Record<(typeof AXES)[number], number>;

/** Newtons only if every module has them, because a panel has one scale. */
const sourceOf = (modules: readonly Module[]): keyof typeof SCALES =>
  modules.every(({ forces }) => forces.length > 0) ? 'forces' : 'taxels';

const shapeOf = (modules: readonly Module[]): string =>
  [
    sourceOf(modules),
    ...modules.map(
      ({ model, sensor_pos, taxels, frame_ids }) =>
        `${model} ${sensor_pos} ${taxels.length} ${frame_ids[0] ?? ''}`,
    ),
  ].join();

/** The latest loads of one set of modules, measured from their zero. */
export class Skin {
  readonly layout: SkinLayout;
  readonly scale: Scale;
  /** One for each module. */
  readonly padNames: readonly string[];
  readonly #shape: string;
  readonly #source: keyof typeof SCALES;
  /** In the order of the layout. */
  readonly #taxels: { moduleIndex: number; taxelIndex: number; latest: Vector; zero: Vector }[];
  #modules: readonly Module[] = [];
  /** Counts rest far from 0, so until someone zeroes them, the lowest z seen stands for no load. */
  #isGuessingZero: boolean;

  constructor(modules: readonly Module[]) {
    this.layout = layOutSkin(modules);
    this.padNames = modules.map(({ sensor_pos }) => `Sensor ${sensor_pos}`);
    this.#shape = shapeOf(modules);
    this.#source = sourceOf(modules);
    this.scale = SCALES[this.#source];
    this.#taxels = this.layout.taxels.map(({ moduleIndex, taxelIndex }) => ({
      moduleIndex,
      taxelIndex,
      latest: { x: NaN, y: NaN, z: NaN },
      zero: { x: 0, y: 0, z: 0 },
    }));
    this.#isGuessingZero = this.#source === 'taxels';
    this.update(modules);
    if (this.#isGuessingZero) {
      for (const taxel of this.#taxels) taxel.zero = { ...taxel.latest };
    }
  }

  fits(modules: readonly Module[]): boolean {
    return shapeOf(modules) === this.#shape;
  }

  update(modules: readonly Module[]): void {
    this.#modules = modules;
    for (const { moduleIndex, taxelIndex, latest, zero } of this.#taxels) {
      const value = modules[moduleIndex]?.[this.#source][taxelIndex];
      // JSON carries NaN as null.
      latest.x = value?.x ?? NaN;
      latest.y = value?.y ?? NaN;
      latest.z = value?.z ?? NaN;
      if (this.#isGuessingZero && latest.z < zero.z) zero.z = latest.z;
    }
  }

  zero(): void {
    this.#isGuessingZero = false;
    for (const { latest, zero } of this.#taxels) {
      for (const axis of AXES) if (!Number.isNaN(latest[axis])) zero[axis] = latest[axis];
    }
  }

  /** NaN where nothing was read. */
  load(index: number): [x: number, y: number, z: number] {
    const taxel = this.#taxels[index];
    if (taxel === undefined) return [NaN, NaN, NaN];
    const { latest, zero } = taxel;
    return [latest.x - zero.x, latest.y - zero.y, latest.z - zero.z];
  }

  /** For each pad, the sum of the pressures that were read. NaN if none was. */
  padLoads(): number[] {
    const pressuresByPad = this.padNames.map((): number[] => []);
    for (const { moduleIndex, latest, zero } of this.#taxels) {
      const pressure = latest.z - zero.z;
      if (Number.isNaN(pressure)) continue;
      const isNoise = this.#isGuessingZero && pressure < NOISE_COUNTS;
      pressuresByPad[moduleIndex]?.push(isNoise ? 0 : pressure);
    }
    return pressuresByPad.map((pressures) =>
      pressures.length === 0 ? NaN : pressures.reduce((sum, pressure) => sum + pressure),
    );
  }

  temperatureCelsius(index: number): number {
    const taxel = this.#taxels[index];
    if (taxel === undefined) return NaN;
    return this.#modules[taxel.moduleIndex]?.temps[taxel.taxelIndex] ?? NaN;
  }
}
