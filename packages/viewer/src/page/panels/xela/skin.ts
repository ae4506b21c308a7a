import { layOutSkin, type Module, type SkinLayout } from './skin-layout.js';

/** Fixed, so that a colour always means the same load. Both are a uSPa46 at full load. */
const SCALES = {
  forces: { unit: 'N', decimals: 2, normal: 14, shear: 0.8 },
  taxels: { unit: 'counts', decimals: 0, normal: 10_000, shear: 1400 },
};

export type Scale = (typeof SCALES)['forces'];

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
  readonly #shape: string;
  readonly #source: keyof typeof SCALES;
  /** x, y, z for each taxel, in the order of the layout. */
  readonly #values: Float64Array;
  readonly #zeros: Float64Array;
  #modules: readonly Module[] = [];
  /** Counts rest far from 0, so until someone zeroes them, the lowest z seen stands for no load. */
  #isGuessingZero: boolean;

  constructor(modules: readonly Module[]) {
    this.layout = layOutSkin(modules);
    this.#shape = shapeOf(modules);
    this.#source = sourceOf(modules);
    this.scale = SCALES[this.#source];
    this.#values = new Float64Array(3 * this.layout.taxels.length);
    this.#zeros = new Float64Array(this.#values.length);
    this.#isGuessingZero = this.#source === 'taxels';
    this.update(modules);
    if (this.#isGuessingZero) this.#zeros.set(this.#values);
  }

  fits(modules: readonly Module[]): boolean {
    return shapeOf(modules) === this.#shape;
  }

  update(modules: readonly Module[]): void {
    this.#modules = modules;
    this.layout.taxels.forEach(({ moduleIndex, taxelIndex }, index) => {
      const value = modules[moduleIndex]?.[this.#source][taxelIndex];
      const z = value?.z ?? NaN;
      this.#values[3 * index] = value?.x ?? NaN;
      this.#values[3 * index + 1] = value?.y ?? NaN;
      this.#values[3 * index + 2] = z;
      if (this.#isGuessingZero && z < (this.#zeros[3 * index + 2] ?? NaN)) this.#zeros[3 * index + 2] = z;
    });
  }

  zero(): void {
    this.#isGuessingZero = false;
    this.#values.forEach((value, index) => {
      if (!Number.isNaN(value)) this.#zeros[index] = value;
    });
  }

  /** NaN where nothing was read. */
  load(index: number): [x: number, y: number, z: number] {
    const along = (axis: number): number =>
      (this.#values[3 * index + axis] ?? NaN) - (this.#zeros[3 * index + axis] ?? NaN);
    return [along(0), along(1), along(2)];
  }

  temperatureCelsius(index: number): number {
    const { moduleIndex = -1, taxelIndex = -1 } = this.layout.taxels[index] ?? {};
    return this.#modules[moduleIndex]?.temps[taxelIndex] ?? NaN;
  }
}
