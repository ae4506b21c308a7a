/** Strings become text nodes, never markup. That is what keeps names from devices harmless. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  created.append(...children);
  return created;
}

/** Leaves the node alone if it says that already, so that a selection or a screen reader is not disturbed. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export type Tone = 'good' | 'warn' | 'bad' | 'none';

export function setBadge(badge: HTMLElement, tone: Tone, text: string): void {
  if (badge.dataset.tone !== tone) badge.dataset.tone = tone;
  setText(badge, text);
}

const rootStyle = getComputedStyle(document.documentElement);

/** A colour from style.css, for drawing on a canvas. */
export function themeColour(name: 'well' | 'line' | 'text' | 'quiet' | 'card'): string {
  return rootStyle.getPropertyValue(`--${name}`);
}
