import { element } from '../dom.js';
import './controls.css';
import { nextDrag, type Drag } from './drag.js';
import { keepScrollKeys } from './scroll-keys.js';

/** As browsers draw it. The knob's centre stays half of this away from each end. */
const KNOB_WIDTH_PX = 16;
/** A pointer this near the knob's centre takes hold of it. */
const REACH_PX = 18;
const KEY_DIRECTIONS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

export interface SliderRange {
  min: number;
  max: number;
  /** Values are whole multiples of this above `min`. */
  step: number;
  /** What one press of an arrow key adds or takes away. */
  keyStep: number;
}

interface Grip {
  down: PointerEvent;
  startValue: number;
  drag: Drag;
}

/** A slider for a robot. Only a sideways drag of its knob and the left and right arrow keys change it. */
export class Slider {
  readonly element: HTMLElement;
  readonly #input: HTMLInputElement;
  readonly #range: SliderRange;
  readonly #onChange: (value: number, pressedMs: number) => void;
  #grip: Grip | undefined;

  constructor(label: string, range: SliderRange, onChange: (value: number, pressedMs: number) => void) {
    this.#range = range;
    this.#onChange = onChange;
    this.#input = element('input', {
      type: 'range',
      min: String(range.min),
      max: String(range.max),
      step: String(range.step),
      'aria-label': label,
    });
    this.element = element('div', { class: 'slider', title: 'Drag the knob, or use ← and →' }, this.#input);
    keepScrollKeys(this.#input);
    this.#input.addEventListener('keydown', (event) => this.#stepByKey(event));
    // A screen reader sets the value directly.
    this.#input.addEventListener('input', ({ timeStamp }) => onChange(this.value, timeStamp));
    this.element.addEventListener('click', () => this.#input.focus({ preventScroll: true }));
    this.element.addEventListener('pointerdown', (event) => this.#takeHold(event));
    this.element.addEventListener('pointermove', (event) => this.#follow(event));
    this.element.addEventListener('lostpointercapture', () => {
      this.#grip = undefined;
    });
  }

  get value(): number {
    return this.#input.valueAsNumber;
  }

  /** Moves the knob without calling back. */
  set value(value: number) {
    this.#input.valueAsNumber = value;
  }

  /** A disabled fieldset around the slider disables it too. */
  get isEnabled(): boolean {
    return this.#input.matches(':enabled');
  }

  set isEnabled(isEnabled: boolean) {
    this.#input.disabled = !isEnabled;
  }

  get isHeld(): boolean {
    return this.#grip !== undefined;
  }

  #track(): { leftPx: number; valuePerPx: number } {
    const { left, width } = this.#input.getBoundingClientRect();
    const { min, max } = this.#range;
    return { leftPx: left + KNOB_WIDTH_PX / 2, valuePerPx: (max - min) / (width - KNOB_WIDTH_PX) };
  }

  #takeHold(down: PointerEvent): void {
    const { leftPx, valuePerPx } = this.#track();
    const knobPx = leftPx + (this.value - this.#range.min) / valuePerPx;
    const isOnKnob = Math.abs(down.clientX - knobPx) <= REACH_PX;
    if (!this.isEnabled || !isOnKnob || !down.isPrimary || down.button !== 0) return;
    this.element.setPointerCapture(down.pointerId);
    this.#grip = { down, startValue: this.value, drag: { kind: 'held' } };
    this.#watchWhileHeld();
  }

  /** A drag ends for good when the slider is disabled, or the joint would leap to the pointer once it is enabled again. */
  #watchWhileHeld(): void {
    if (!this.isEnabled) this.#grip = undefined;
    if (this.isHeld) requestAnimationFrame(() => this.#watchWhileHeld());
  }

  #follow(pointer: PointerEvent): void {
    const grip = this.#grip;
    if (grip?.down.pointerId !== pointer.pointerId || !this.isEnabled) return;
    grip.drag = nextDrag(grip.drag, grip.down, pointer);
    if (grip.drag.kind !== 'dragging') return;
    const rightPx = pointer.clientX - grip.drag.originXPx;
    this.#change(grip.startValue + rightPx * this.#track().valuePerPx, pointer.timeStamp);
  }

  #stepByKey(event: KeyboardEvent): void {
    const direction = KEY_DIRECTIONS[event.key];
    if (direction === undefined) return;
    event.preventDefault();
    const isForBrowser = event.altKey || event.ctrlKey || event.metaKey;
    if (!isForBrowser) this.#change(this.value + direction * this.#range.keyStep, event.timeStamp);
  }

  #change(wanted: number, pressedMs: number): void {
    const before = this.value;
    // The input keeps the value within its range, and on a step.
    this.value = wanted;
    if (this.value !== before) this.#onChange(this.value, pressedMs);
  }
}
