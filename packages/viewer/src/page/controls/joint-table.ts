import { element, setText } from '../dom.js';
import './controls.css';
import { TargetQueue, type SendTargets } from './target-queue.js';

/** A slider stays where the user put it this long, and then follows the joint again. */
const HOLD_MS = 1500;

export interface JointRange {
  name: string;
  min: number;
  max: number;
  step: number;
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
      const slider = element('input', {
        type: 'range',
        min: String(range.min),
        max: String(range.max),
        step: String(range.step),
        'aria-label': `${owner} ${label}`,
        disabled: '',
      });
      const cells = headings.map(() => element('td'));
      const fault = element('span', { class: 'fault' });
      const line = element(
        'tr',
        {},
        element('th', { scope: 'row' }, label, fault),
        element('td', { class: 'slider' }, slider),
        ...cells,
      );
      const row = { range, slider, cells, fault, line, heldUntilMs: 0 };
      slider.addEventListener('input', () => {
        row.heldUntilMs = performance.now() + HOLD_MS;
        void queue.set(joint, slider.valueAsNumber);
      });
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
    slider.disabled = !isKnown || !isSteerable;
    const reachedPercent = isKnown ? Math.round((100 * (value - range.min)) / (range.max - range.min)) : 0;
    slider.style.setProperty('--reached', `${reachedPercent}%`);
    const followsJoint = isKnown && performance.now() > row.heldUntilMs && !slider.matches(':active');
    if (followsJoint) slider.valueAsNumber = value;
    row.cells.forEach((cell, index) => setText(cell, readings[index] ?? ''));
    setText(row.fault, fault);
  }
}
