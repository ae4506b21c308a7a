/** From where the camera looks at the arm. An azimuth of 0 is in front of it. */
export interface Viewpoint {
  azimuthRad: number;
  elevationRad: number;
}

const FIRST_VIEWPOINT: Viewpoint = { azimuthRad: -1.05, elevationRad: 0.36 };
/** From straight above, the camera would have no up. */
const MAX_ELEVATION_RAD = 1.5;
const RAD_PER_PX = 0.01;
const KEY_STEP_PX = 15;

/** An arrow key acts as a short drag in its direction. */
const KEY_DRAGS: Partial<Record<string, readonly [rightPx: number, downPx: number]>> = {
  ArrowLeft: [-KEY_STEP_PX, 0],
  ArrowRight: [KEY_STEP_PX, 0],
  ArrowUp: [0, -KEY_STEP_PX],
  ArrowDown: [0, KEY_STEP_PX],
};

/**
 * Turns the view by a drag or the arrow keys. Three's OrbitControls would take the wheel and every swipe, and
 * here those must go on scrolling the page.
 */
export class TurnControls {
  viewpoint = FIRST_VIEWPOINT;
  #lastPointer: PointerEvent | undefined;

  constructor(surface: HTMLElement, onReset: () => void) {
    const reset = (): void => {
      this.viewpoint = FIRST_VIEWPOINT;
      onReset();
    };
    // The browser keeps a swipe that begins upwards or downwards, and a pinch.
    surface.style.touchAction = 'pan-y pinch-zoom';
    surface.addEventListener('pointerdown', (event) => {
      if (!event.isPrimary || event.button !== 0) return;
      surface.setPointerCapture(event.pointerId);
      this.#lastPointer = event;
    });
    surface.addEventListener('pointermove', (event) => {
      const last = this.#lastPointer;
      if (last?.pointerId !== event.pointerId) return;
      // A swipe that will scroll the page also sends its first moves here, and must not tilt the view.
      const downPx = event.pointerType === 'touch' ? 0 : event.clientY - last.clientY;
      this.#drag(event.clientX - last.clientX, downPx);
      this.#lastPointer = event;
    });
    surface.addEventListener('lostpointercapture', () => {
      this.#lastPointer = undefined;
    });
    surface.addEventListener('dblclick', reset);
    surface.addEventListener('keydown', (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      const keyDrag = KEY_DRAGS[event.key];
      if (keyDrag !== undefined) this.#drag(...keyDrag);
      else if (event.key === 'Escape') reset();
      else return;
      event.preventDefault();
    });
  }

  #drag(rightPx: number, downPx: number): void {
    const azimuthRad = this.viewpoint.azimuthRad - rightPx * RAD_PER_PX;
    const wantedElevationRad = this.viewpoint.elevationRad + downPx * RAD_PER_PX;
    const elevationRad = Math.min(MAX_ELEVATION_RAD, Math.max(0, wantedElevationRad));
    this.viewpoint = { azimuthRad, elevationRad };
  }
}
