import type { SimGripperState } from '@taxelkit/taxelkit-msgs';
import { element, setText } from '../../dom.js';
import { GripperPicture } from './gripper-picture.js';
import { box, setAttributes, svg, translation } from './svg.js';
import { drawThing, roundnessGradient } from './thing-picture.js';
import type { Fate, Trial } from './trial.js';

const MM_PER_M = 1000;
/** The view reaches this far above the thing, which leaves room for the gripper and its lift. */
const HEADROOM_MM = 96;
/** The share of the view's height that the table takes. */
const TABLE_SHARE = 0.075;
/** The table reaches past the view, to fill a frame of any shape. */
const TABLE = { widthMm: 2000, depthMm: 50 };
/** The room between the palm and the top of the thing. */
const CLEARANCE_MM = 12;
/** The picture of a soft thing is narrowed to fit between the pads, but never to less than this share. */
const LEAST_SQUEEZE = 0.5;
/** The shadow is gone when the thing is this high. */
const SHADOW_FADE_MM = 120;
const STAMPS: Partial<Record<Fate, string>> = { crushed: 'Crushed', dropped: 'Dropped' };

/** A square, in millimetres. The table's top is at 0, and up is negative. */
function viewBoxFor(thingHeightMm: number): string {
  const aboveTableMm = thingHeightMm + HEADROOM_MM;
  const sideMm = aboveTableMm / (1 - TABLE_SHARE);
  return `${-sideMm / 2} ${-aboveTableMm} ${sideMm} ${sideMm}`;
}

/** The simulated gripper and its thing, seen from the front and to scale. */
export class Scene {
  readonly #gripper = new GripperPicture();
  readonly #thing = svg('g', { class: 'thing' });
  readonly #weight = svg('text', { class: 'weight' });
  readonly #shadow = svg('ellipse', { class: 'shadow', cy: 1, ry: 3 });
  readonly #drawing = svg(
    'svg',
    { role: 'img', preserveAspectRatio: 'xMidYMax meet' },
    roundnessGradient(),
    box('table', -TABLE.widthMm / 2, 0, TABLE.widthMm, TABLE.depthMm),
    this.#shadow,
    this.#gripper.element,
    this.#thing,
  );
  readonly #stamp = element('strong', { class: 'stamp', hidden: '' });
  readonly #facts = element('figcaption', { class: 'quiet' });
  readonly element = element('figure', { class: 'scene' }, this.#drawing, this.#stamp, this.#facts);
  #drawnThing = '';

  draw(world: SimGripperState, { fate }: Trial): void {
    const restingPadM = world.pad_z_m - world.lift_m;
    this.#gripper.draw({
      fingerMm: MM_PER_M * world.finger_m,
      padHeightMm: MM_PER_M * world.pad_z_m,
      reachMm: MM_PER_M * (world.thing_height_m - restingPadM) + CLEARANCE_MM,
      gripNewtons: world.grip_force_n,
    });
    this.#drawThing(world);
    this.#placeThing(world);

    const stamp = STAMPS[fate] ?? '';
    this.#stamp.hidden = stamp === '';
    setText(this.#stamp, stamp);
    this.element.dataset.fate = fate;
    const weight = `${(1000 * world.mass_kg).toFixed(0)} g`;
    setText(this.#weight, weight);
    const facts = [
      weight,
      `friction ${world.friction.toFixed(2)}`,
      `raised ${Math.max(0, MM_PER_M * world.thing_z_m).toFixed(0)} mm`,
      `slid ${(MM_PER_M * world.slid_m).toFixed(1)} mm`,
    ];
    setText(this.#facts, facts.join(' · '));
    setAttributes(this.#drawing, { 'aria-label': `The gripper and the ${world.thing}, which is ${fate}` });
  }

  #drawThing({ thing, shape, thing_width_m, thing_height_m, crushed }: SimGripperState): void {
    const key = `${thing} ${String(crushed)}`;
    if (key === this.#drawnThing) return;
    this.#drawnThing = key;
    const size = { widthMm: MM_PER_M * thing_width_m, heightMm: MM_PER_M * thing_height_m };
    this.#thing.replaceChildren(...drawThing(thing, shape, size, crushed));
    setAttributes(this.#weight, { y: -size.heightMm / 2 });
    if (!crushed) this.#thing.append(this.#weight);
    setAttributes(this.#thing, { 'data-name': thing });
    setAttributes(this.#drawing, { viewBox: viewBoxFor(size.heightMm) });
  }

  #placeThing(world: SimGripperState): void {
    const acrossMm = MM_PER_M * world.thing_y_m;
    const upMm = MM_PER_M * world.thing_z_m;
    const gapShare = (2 * world.finger_m) / world.thing_width_m;
    const isSqueezed = world.grip_force_n > 0 && gapShare < 1;
    const squeeze = isSqueezed ? Math.max(LEAST_SQUEEZE, gapShare) : 1;
    setAttributes(this.#thing, {
      transform: `${translation(acrossMm, -upMm)} scale(${squeeze.toFixed(3)} 1)`,
    });
    setAttributes(this.#shadow, {
      cx: acrossMm.toFixed(1),
      rx: (0.6 * MM_PER_M * world.thing_width_m).toFixed(1),
      opacity: Math.max(0, 1 - upMm / SHADOW_FADE_MM).toFixed(2),
    });
  }
}
