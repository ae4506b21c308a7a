/** A pointer has to move this far before it shows where it is heading. A finger trembles more than a mouse. */
const SLOP_PX = { mouse: 3, finger: 10 };
/** A drag begins at least this many times more sideways than up or down. */
const SIDEWAYS_RATIO = 2;
/** A finger that strays this far up or down is swiping, even if it began sideways. */
const MAX_STRAY_PX = 40;

/** `held` has not shown its direction yet. `dragging` counts its distance from `originXPx`. */
export type Drag = { kind: 'none' } | { kind: 'held' } | { kind: 'dragging'; originXPx: number };

type Pointer = Pick<PointerEvent, 'clientX' | 'clientY' | 'pointerType'>;

/** Tells a deliberate sideways drag from a click, a tap and a swipe that scrolls. `down` is where the pointer began. */
export function nextDrag(drag: Drag, down: Pointer, pointer: Pointer): Drag {
  const isMouse = pointer.pointerType === 'mouse';
  const rightPx = pointer.clientX - down.clientX;
  const strayPx = Math.abs(pointer.clientY - down.clientY);
  if (!isMouse && strayPx > MAX_STRAY_PX) return { kind: 'none' };
  if (drag.kind !== 'held') return drag;

  const slopPx = isMouse ? SLOP_PX.mouse : SLOP_PX.finger;
  if (Math.hypot(rightPx, strayPx) <= slopPx) return drag;
  if (Math.abs(rightPx) < SIDEWAYS_RATIO * strayPx) return isMouse ? drag : { kind: 'none' };
  return { kind: 'dragging', originXPx: down.clientX + Math.sign(rightPx) * slopPx };
}
