import { element, setText } from '../dom.js';
import './controls.css';
import { Slider, type SliderRange } from './slider.js';
import { TargetQueue, type SendTargets } from './target-queue.js';

/** A slider stays where the user put it this long, and then follows the joint again. */
const HOLD_MS = 1500;
/** A joint may rest a little beyond its range. From further out, the smallest step of its slider would be a leap. */
const MAX_OVERSHOOT_SHARE = 0.05;

export interface JointRange extends SliderRange {
  name: string;
}

function isNearRange(position: number, { min, max }: JointRange): boolean {
  const margin = MAX_OVERSHOOT_SHARE * (max - min);
  return position >= min - margin && position <= max + margin;
}

export const formatReading = (value: number | null | undefined, digits = 0): string =>
  typeof value === 'number' && Number.isFinite(value) ? value.toFixed(digits) : '–';

/** A row for each joint: a bar for where it is, a slider for where it should go, its readings and its fault. */
export class JointTable {
  readonly element: HTMLElement;
  readonly #rows;

  /** `send` is called again only after its last call has ended, with the newest target of each joint. */
  constructor(owner: string, joints: readonly JointRange[], headings: readonly string[], send: SendTargets) {
    const queue = new TargetQueue(send);
    this.#rows = joints.map((range, joint) => {
      const label = range.name.replaceAll('_', ' ');
      const slider = new Slider(`${owner} ${label}`, range, (target, pressedMs) => {
        row.heldUntilMs = performance.now() + HOLD_MS;
        void queue.set(joint, target, pressedMs);
      });
      slider.isEnabled = false;
      const cells = headings.map(() => element('td'));
      const fault = element('span', { class: 'fault' });
      const line = element(
        'tr',
        {},
        element('th', { scope: 'row' }, label, fault),
        element('td', { class: 'slider-cell' }, slider.element),
        ...cells,
      );
      const row = { range, slider, cells, fault, line, heldUntilMs: 0 };
      return row;
    });
    const head = element(
      'tr',
      { class: 'quiet' },
      element('th', { colspan: '2', class: 'owner' }, owner),
      ...headings.map((heading) => element('th', { scope: 'col' }, heading)),
    );
    this.element = element('table', { class: 'joints' }, head, ...this.#rows.map(({ line }) => line));
  }

  /** A joint whose position is unknown cannot be moved, because its slider would start from a guess. */
  show(
    joint: number,
    position: number | null | undefined,
    readings: readonly string[],
    fault = '',
    isSteerable = true,
  ): void {
    const row = this.#rows[joint];
    if (row === undefined) return;
    const { slider, range } = row;
    const value = position ?? NaN;
    const isKnown = !Number.isNaN(value);
    slider.isEnabled = isSteerable && isNearRange(value, range);
    const reachedPercent = isKnown ? Math.round((100 * (value - range.min)) / (range.max - range.min)) : 0;
    slider.element.style.setProperty('--reached', `${reachedPercent}%`);
    const followsJoint = isKnown && performance.now() > row.heldUntilMs && !slider.isHeld;
    if (followsJoint) slider.value = value;
    row.cells.forEach((cell, index) => setText(cell, readings[index] ?? ''));
    setText(row.fault, fault);
  }
}
