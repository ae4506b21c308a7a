const LINE_PX = 40;
/** Browsers keep a strip of the last screen in sight. */
const PAGE_SHARE = 0.875;

const DOWNWARDS_PX: Partial<Record<string, () => number>> = {
  ArrowUp: () => -LINE_PX,
  ArrowDown: () => LINE_PX,
  PageUp: () => -PAGE_SHARE * innerHeight,
  PageDown: () => PAGE_SHARE * innerHeight,
  Home: () => -scrollY,
  End: () => document.documentElement.scrollHeight,
};

/** Lets the keys that scroll the page go on doing so while this input has the focus. The browser would change its value. */
export function keepScrollKeys(input: HTMLInputElement): void {
  input.addEventListener('keydown', (event) => {
    const downwardsPx = DOWNWARDS_PX[event.key]?.();
    if (downwardsPx === undefined) return;
    event.preventDefault();
    scrollBy(0, downwardsPx);
  });
}
