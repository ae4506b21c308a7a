/** Calls back for each deliberate press of a button that commands a device, with the time of that press. */
export function onPress(button: HTMLButtonElement, act: (pressedMs: number) => void): void {
  button.addEventListener('keydown', (event) => {
    // A held Enter key would press the button again and again.
    if (event.repeat && event.key === 'Enter') event.preventDefault();
  });
  button.addEventListener('click', ({ detail: clickCount, timeStamp }) => {
    // If a clicked button kept the focus, Space would press it again for a user who means to scroll.
    if (clickCount > 0) button.blur();
    act(timeStamp);
  });
}
