type Attributes = Readonly<Record<string, string | number>>;

export function setAttributes(node: SVGElement, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    const text = String(value);
    if (node.getAttribute(name) !== text) node.setAttribute(name, text);
  }
}

/** Like `element`, for a drawing. Strings become text nodes, never markup. */
export function svg(tag: string, attributes: Attributes = {}, ...children: (Node | string)[]): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(created, attributes);
  created.append(...children);
  return created;
}

export const box = (look: string, x: number, y: number, width: number, height: number, rx = 0): SVGElement =>
  svg('rect', { class: look, x, y, width, height, rx });

export const path = (look: string, d: string): SVGElement => svg('path', { class: look, d });

export const translation = (x: number, y: number): string => `translate(${x.toFixed(2)} ${y.toFixed(2)})`;
