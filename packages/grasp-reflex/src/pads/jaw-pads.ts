import type { Touch, TouchPad } from '@taxelkit/taxelkit-msgs';
import { Refusal } from '../refusal.js';
import { namedPads, obviousPads, type HeardPad } from './pad-choice.js';
import { hasReading, sampleOf, type PadFrame, type PadReader } from './pad-reader.js';

/** As many as a touch processor keeps. */
const MAX_HEARD_PADS = 256;

function hasChanged(before: readonly HeardPad[] | Refusal, now: readonly HeardPad[]): boolean {
  if (before === now || before instanceof Refusal || before.length === 0) return false;
  return before.length !== now.length || before.some(({ name }, index) => name !== now[index]?.name);
}

/** The pads of a gripper whose fingers one drive moves. A pad is never forgotten, so one that drops out is missing. */
export class JawPads implements PadReader {
  readonly #names: readonly string[];
  readonly #heard = new Map<string, HeardPad>();
  /** The newest message of each chosen source since the last frame. Each finger may have a source of its own. */
  readonly #waiting = new Map<string, Touch>();
  #choice: HeardPad[] | Refusal = [];

  /** With no `names`, it chooses the pads itself. */
  constructor(names: readonly string[]) {
    this.#names = names;
  }

  read(touch: Touch): PadFrame | Refusal | undefined {
    const choiceBefore = this.#choice;
    if (this.#learnPads(touch)) this.#choose();
    const choice = this.#choice;
    if (choice instanceof Refusal) return choice;
    // A grasp must not go on with other pads than it began with.
    if (hasChanged(choiceBefore, choice)) return new Refusal("The gripper's pads have changed");
    if (!choice.some(({ source }) => source === touch.source)) return undefined;

    this.#waiting.set(touch.source, touch);
    if (!choice.every(({ source }) => this.#waiting.has(source))) return undefined;
    const pads = choice.map((pad) => this.#readingOf(pad));
    this.#waiting.clear();
    return {
      samples: [pads.map((pad) => pad && sampleOf(pad))],
      pads: pads.filter((pad) => pad !== undefined),
      missingNames: choice.filter((_, index) => pads[index] === undefined).map(({ name }) => name),
    };
  }

  explainSilence(): string {
    return 'No pad has been heard on /touch. Are the bridge and touch_processor_node running?';
  }

  /** Tells whether there was anything new. */
  #learnPads({ source, pads }: Touch): boolean {
    let hasLearnt = false;
    for (const { name, shear_x } of pads) {
      const known = this.#heard.get(name);
      const hasShear = !Number.isNaN(shear_x);
      const isNew = known === undefined && this.#heard.size < MAX_HEARD_PADS;
      const hasGainedShear = known?.hasShear === false && hasShear;
      if (!isNew && !hasGainedShear) continue;
      this.#heard.set(name, { name, source, hasShear });
      hasLearnt = true;
    }
    return hasLearnt;
  }

  #choose(): void {
    const heard = [...this.#heard.values()];
    this.#choice = this.#names.length > 0 ? namedPads(heard, this.#names) : obviousPads(heard);
  }

  #readingOf({ name, source }: HeardPad): TouchPad | undefined {
    return this.#waiting.get(source)?.pads.find((pad) => pad.name === name && hasReading(pad));
  }
}
