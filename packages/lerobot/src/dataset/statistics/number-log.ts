import { closeSync, ftruncateSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { type Distribution, summarize, type Summary } from './summary.js';

const NUMBER_BYTES = Float32Array.BYTES_PER_ELEMENT;
const BLOCK_NUMBERS = 256 * 1024;
/** How many numbers are read back at once, unless a single column has more. */
const BATCH_NUMBERS = 1024 * 1024;

interface Block {
  firstFrame: number;
  frameCount: number;
}

function distributionOf(values: Float32Array): Distribution {
  values.sort();
  return {
    count: values.length,
    valueAt: (rank) => values[rank] as number,
    sumOf(term) {
      let sum = 0;
      for (const value of values) sum += term(value);
      return sum;
    },
  };
}

/**
 * Keeps every frame's numbers on disk, because exact quantiles need them all.
 * The file is a series of blocks. A block holds some frames, column after column, so a column is read in few pieces.
 */
export class NumberLog {
  readonly #descriptor: number;
  readonly #columnCount: number;
  readonly #framesPerBlock: number;
  readonly #waiting: Float32Array;
  readonly #blockNumbers: Float32Array;
  #batch = new Float32Array(BATCH_NUMBERS);
  #isOpen = true;
  #waitingFrames = 0;
  #writtenFrames = 0;
  #blocks: Block[] = [];

  constructor(path: string, columnCount: number) {
    this.#descriptor = openSync(path, 'ax+');
    // An open file needs no name, and without one it is gone however the process ends.
    rmSync(path);
    this.#columnCount = columnCount;
    this.#framesPerBlock = Math.ceil(BLOCK_NUMBERS / columnCount);
    this.#waiting = new Float32Array(this.#framesPerBlock * columnCount);
    this.#blockNumbers = new Float32Array(this.#waiting.length);
  }

  /** The parts together have one number for each column. */
  add(parts: Iterable<Float32Array>): void {
    let offset = this.#waitingFrames * this.#columnCount;
    for (const part of parts) {
      this.#waiting.set(part, offset);
      offset += part.length;
    }
    this.#waitingFrames += 1;
    if (this.#waitingFrames === this.#framesPerBlock) this.#writeBlock();
  }

  /** A summary for each column. `firstFrame` is 0, or the number of frames at an earlier call. */
  async summarizeFrom(firstFrame: number): Promise<Summary[]> {
    this.#writeBlock();
    const blocks = this.#blocks.filter((block) => block.firstFrame >= firstFrame);
    const frameCount = this.#writtenFrames - firstFrame;
    if (frameCount > this.#batch.length) this.#batch = new Float32Array(frameCount);
    const columnsPerBatch = Math.floor(this.#batch.length / frameCount);
    const summaries: Summary[] = [];
    while (summaries.length < this.#columnCount) {
      const columnCount = Math.min(columnsPerBatch, this.#columnCount - summaries.length);
      const columns = Array.from({ length: columnCount }, (_, index) =>
        this.#batch.subarray(index * frameCount, (index + 1) * frameCount),
      );
      for (const block of blocks)
        this.#readBlock(block, summaries.length, columns, block.firstFrame - firstFrame);
      for (const values of columns) summaries.push(summarize(distributionOf(values)));
      // Lets the process hear Ctrl-C.
      await setImmediate();
    }
    return summaries;
  }

  /** `firstFrame` is as in `summarizeFrom`. */
  forgetFrom(firstFrame: number): void {
    this.#waitingFrames = 0;
    this.#writtenFrames = firstFrame;
    this.#blocks = this.#blocks.filter((block) => block.firstFrame < firstFrame);
    ftruncateSync(this.#descriptor, firstFrame * this.#columnCount * NUMBER_BYTES);
  }

  close(): void {
    if (this.#isOpen) closeSync(this.#descriptor);
    this.#isOpen = false;
  }

  #writeBlock(): void {
    const frameCount = this.#waitingFrames;
    const columnCount = this.#columnCount;
    if (frameCount === 0) return;
    for (let frame = 0; frame < frameCount; frame += 1) {
      for (let column = 0; column < columnCount; column += 1)
        this.#blockNumbers[column * frameCount + frame] = this.#waiting[
          frame * columnCount + column
        ] as number;
    }
    writeFileSync(this.#descriptor, this.#blockNumbers.subarray(0, frameCount * columnCount));
    this.#blocks.push({ firstFrame: this.#writtenFrames, frameCount });
    this.#writtenFrames += frameCount;
    this.#waitingFrames = 0;
  }

  /** Copies the block's part of some neighbouring columns into `columns`, at `targetOffset`. */
  #readBlock(
    block: Block,
    firstColumn: number,
    columns: readonly Float32Array[],
    targetOffset: number,
  ): void {
    const { firstFrame, frameCount } = block;
    const numbers = this.#blockNumbers.subarray(0, columns.length * frameCount);
    const firstNumber = firstFrame * this.#columnCount + firstColumn * frameCount;
    readSync(this.#descriptor, numbers, 0, numbers.byteLength, firstNumber * NUMBER_BYTES);
    for (const [index, values] of columns.entries())
      values.set(numbers.subarray(index * frameCount, (index + 1) * frameCount), targetOffset);
  }
}
