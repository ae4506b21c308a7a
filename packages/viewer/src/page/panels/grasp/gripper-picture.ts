import { colourFor } from '../../colour-scale.js';
import { box, path, setAttributes, svg, translation } from './svg.js';

const PAD = { heightMm: 24, thicknessMm: 4.5 };
const PALM = { widthMm: 118, heightMm: 20 };
/** It reaches out of the picture, however low the gripper is. */
const ARM_LENGTH_MM = 300;
const FULL_COLOUR_NEWTONS = 20;

export interface GripperPose {
  /** Each pad's distance from the middle. */
  fingerMm: number;
  /** The pads' middle above the table. */
  padHeightMm: number;
  /** From the pads' middle up to the palm. */
  reachMm: number;
  gripNewtons: number;
}

/** The right finger. The origin is the middle of its pad's face. */
class Finger {
  readonly #bone = path('finger', '');
  readonly #pad = box('pad', 0, -PAD.heightMm / 2, PAD.thicknessMm, PAD.heightMm, 1.8);
  readonly element = svg('g', {}, this.#pad, this.#bone);

  draw({ fingerMm, reachMm, gripNewtons }: GripperPose): void {
    const insideMm = PAD.thicknessMm - 0.5;
    const tipMm = PAD.heightMm / 2 + 1;
    const topMm = -reachMm - 2;
    const outline = `M ${insideMm} ${topMm} V ${tipMm} h 4 l 6 -16 V ${topMm + 12} l 3 -4 V ${topMm} Z`;
    setAttributes(this.#bone, { d: outline });
    setAttributes(this.#pad, { fill: colourFor(gripNewtons / FULL_COLOUR_NEWTONS) ?? 'none' });
    setAttributes(this.element, { transform: translation(fingerMm, 0) });
  }
}

function drawPalm(): SVGElement {
  const { widthMm, heightMm } = PALM;
  return svg(
    'g',
    {},
    box('finger', -8, -ARM_LENGTH_MM, 16, ARM_LENGTH_MM - heightMm),
    box('housing', -20, -heightMm - 9, 40, 12, 3),
    box('housing', -widthMm / 2, -heightMm, widthMm, heightMm, 5),
    box('rail', 7 - widthMm / 2, -6.5, widthMm - 14, 2.5, 1.2),
    svg('circle', { class: 'lamp', cy: 7 - heightMm, r: 2.4 }),
  );
}

/** The gripper from the front, in millimetres. Its pads have the colour of their load. */
export class GripperPicture {
  readonly #left = new Finger();
  readonly #right = new Finger();
  readonly #palm = drawPalm();
  readonly element = svg(
    'g',
    {},
    svg('g', { transform: 'scale(-1 1)' }, this.#left.element),
    this.#right.element,
    this.#palm,
  );

  draw(pose: GripperPose): void {
    this.#left.draw(pose);
    this.#right.draw(pose);
    setAttributes(this.#palm, { transform: translation(0, -pose.reachMm) });
    setAttributes(this.element, { transform: translation(0, -pose.padHeightMm) });
  }
}
