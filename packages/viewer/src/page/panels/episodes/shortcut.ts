export interface Shortcut {
  /** As `KeyboardEvent.key` names it. */
  key: string;
  needsShift?: boolean;
}

/** Letters do nothing in these, so shortcuts work while one has the focus, as a joint's slider often does. */
const INPUTS_WITHOUT_TEXT = ['range', 'checkbox', 'radio', 'button', 'submit'];

function takesText(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement) return !INPUTS_WITHOUT_TEXT.includes(target.type);
  if (target instanceof HTMLTextAreaElement || target instanceof HTMLSelectElement) return true;
  return target instanceof HTMLElement && target.isContentEditable;
}

export function nameOf({ key, needsShift = false }: Shortcut): string {
  return needsShift ? `Shift+${key}` : key;
}

/** Acts once for each press, anywhere on the page, unless the user is typing or means the browser's own shortcut. */
export function onShortcut({ key, needsShift = false }: Shortcut, act: (pressedMs: number) => void): void {
  document.addEventListener('keydown', (event) => {
    const isForBrowser = event.ctrlKey || event.metaKey || event.altKey;
    if (isForBrowser || event.repeat || takesText(event.target)) return;
    const isPressed = event.key.toLowerCase() === key.toLowerCase() && event.shiftKey === needsShift;
    if (!isPressed) return;
    event.preventDefault();
    act(event.timeStamp);
  });
}
