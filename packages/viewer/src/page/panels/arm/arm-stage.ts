import { element, setText } from '../../dom.js';
import type { ArmScene, Sight } from './scene/arm-scene.js';
import { TurnControls } from './turn-controls.js';

/** A phone's third pixel costs much and shows little. */
const MAX_PIXEL_RATIO = 2;

const NOTICES = {
  waiting: '',
  loading: 'Loading the picture…',
  ready: '',
  unsupported: 'The picture needs WebGL 2, which this browser does not offer. The sliders still work.',
  failed: 'The picture could not be loaded; reload the page to try again. The sliders still work.',
  lost: 'The browser has taken away the graphics, so there is no picture for now. The sliders still work.',
};

/** The canvas of the 3D arm. It loads three when it is first seen, and draws only what is new and in view. */
export class ArmStage {
  readonly #canvas = element('canvas', {
    tabindex: '0',
    role: 'application',
    'aria-label': 'The arm in 3D. The arrow keys turn the view and Escape resets it. The arm does not move.',
    title: 'Drag to turn the view. Double-click to reset it.',
  });
  readonly #notice = element('p', { class: 'quiet', 'aria-live': 'polite' });
  readonly element = element('div', { class: 'arm-stage' }, this.#canvas, this.#notice);
  readonly #controls = new TurnControls(this.#canvas, () => this.#resetFraming());
  #state: keyof typeof NOTICES = 'waiting';
  #scene: ArmScene | undefined;
  #isInView = false;
  #size = { width: 0, height: 0 };
  /** All that went into the picture on the canvas, as text, to tell whether the next one would differ. */
  #drawnKey = '';

  constructor() {
    const viewObserver = new IntersectionObserver((entries) => {
      this.#isInView = entries.at(-1)?.isIntersecting === true;
    });
    viewObserver.observe(this.element);
    const sizeObserver = new ResizeObserver(([entry]) => {
      if (entry !== undefined) this.#size = entry.contentRect;
    });
    sizeObserver.observe(this.element);
    this.#canvas.addEventListener('webglcontextlost', (event) => {
      // Without this, the browser never gives the context back.
      event.preventDefault();
      this.#state = 'lost';
    });
    this.#canvas.addEventListener('webglcontextrestored', () => {
      this.#state = this.#scene === undefined ? 'waiting' : 'ready';
      this.#drawnKey = '';
    });
  }

  /** Without a sight, `absence` says why there is none. */
  draw(sight: Sight | undefined, absence: string): void {
    const isWanted = sight !== undefined && this.#isInView;
    if (isWanted && this.#state === 'waiting') void this.#load();
    const hasGivenUp = this.#state === 'unsupported' || this.#state === 'failed';
    this.element.classList.toggle('collapsed', hasGivenUp);
    this.#canvas.hidden = sight === undefined || this.#state !== 'ready';
    setText(this.#notice, sight === undefined ? absence : NOTICES[this.#state]);
    if (isWanted && this.#state === 'ready') this.#renderIfChanged(sight);
  }

  async #load(): Promise<void> {
    const context = this.#canvas.getContext('webgl2', { antialias: true, powerPreference: 'low-power' });
    if (context === null) {
      this.#state = 'unsupported';
      return;
    }
    this.#state = 'loading';
    try {
      const { ArmScene } = await import('./scene/arm-scene.js');
      if (context.isContextLost()) return;
      this.#scene ??= new ArmScene(this.#canvas, context);
      this.#state = 'ready';
    } catch (error) {
      this.#giveUp(error);
    }
  }

  #renderIfChanged(sight: Sight): void {
    const pixelRatio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO);
    const widthPx = Math.max(1, Math.round(this.#size.width * pixelRatio));
    const heightPx = Math.max(1, Math.round(this.#size.height * pixelRatio));
    const { viewpoint } = this.#controls;
    const { model, pose, ghostPose } = sight;
    const key = JSON.stringify([model.name, [...pose], [...ghostPose], viewpoint, widthPx, heightPx]);
    if (key === this.#drawnKey) return;
    this.#drawnKey = key;
    try {
      this.#scene?.render(sight, viewpoint, widthPx, heightPx);
    } catch (error) {
      // All panels are drawn in one loop, which a fault of the graphics must not end.
      if (this.#canvas.getContext('webgl2')?.isContextLost() !== true) this.#giveUp(error);
    }
  }

  #giveUp(error: unknown): void {
    console.warn(error);
    this.#state = 'failed';
  }

  #resetFraming(): void {
    this.#scene?.resetFraming();
    this.#drawnKey = '';
  }
}
