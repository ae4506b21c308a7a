import type { Cell } from '@taxelkit/xela-core/geometry';
import { colourFor } from '../../colour-scale.js';
import type { TouchFeed } from '../../controls/touch-feed.js';
import { element, themeColour } from '../../dom.js';
import { neighbour, type PlacedTaxel } from './skin-layout.js';
import type { Skin } from './skin.js';

// Lengths are in cells.
const MARGIN = 0.2;
const INSET = 0.05;
const ARROW_LENGTH = 0.45;
const MAX_CELL_PX = 56;
/** Below this share of full scale, an arrow would show only noise. */
const MIN_SHEAR_SHARE = 0.12;

const DARK_RING = { colour: '#000', width: 0.18, radius: 0.25 };
const LIGHT_RING = { colour: '#fff', width: 0.09, radius: 0.25 };
const SLIP_RING = { colour: '#ff3b30', width: 0.14, radius: 0.55 };

const KEY_STEPS: Partial<Record<string, Cell>> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
};

/** An arrow through a cell's centre, with x to the right and y up. Its length is the share of full scale. */
function addArrow(path: Path2D, { row, column }: Cell, xShare: number, yShare: number): void {
  const share = Math.hypot(xShare, yShare);
  if (Number.isNaN(share) || share < MIN_SHEAR_SHARE) return;
  // Beyond full scale, the arrow grows no longer.
  const overload = Math.max(1, share);
  const x = (xShare / overload) * ARROW_LENGTH;
  const y = (-yShare / overload) * ARROW_LENGTH;
  const tipX = column + 0.5 + x;
  const tipY = row + 0.5 + y;
  path.moveTo(tipX - 2 * x, tipY - 2 * y);
  path.lineTo(tipX, tipY);
  path.moveTo(tipX - 0.55 * x + 0.35 * y, tipY - 0.55 * y - 0.35 * x);
  path.lineTo(tipX, tipY);
  path.lineTo(tipX - 0.55 * x - 0.35 * y, tipY - 0.55 * y + 0.35 * x);
}

function drawRing(
  context: CanvasRenderingContext2D,
  centre: Cell,
  { colour, width, radius }: typeof SLIP_RING,
): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.beginPath();
  context.arc(centre.column + 0.5, centre.row + 0.5, radius, 0, 2 * Math.PI);
  context.stroke();
}

/** A ring at each pad's centre of pressure, and a second, red one while it slips. */
function drawCentres(
  context: CanvasRenderingContext2D,
  taxels: readonly PlacedTaxel[],
  touch: TouchFeed,
): void {
  for (const sensorPos of new Set(taxels.map((taxel) => taxel.sensorPos))) {
    const contact = touch.contactOf(`sensor_${sensorPos}`);
    if (contact === undefined) continue;
    const padTaxels = taxels.filter((taxel) => taxel.sensorPos === sensorPos);
    const top = Math.min(...padTaxels.map(({ row }) => row));
    const left = Math.min(...padTaxels.map(({ column }) => column));
    const centre = { row: top + contact.row, column: left + contact.column };
    drawRing(context, centre, DARK_RING);
    drawRing(context, centre, LIGHT_RING);
    if (contact.isSlipping) drawRing(context, centre, SLIP_RING);
  }
}

/** The skin on a canvas: pressure as colour, shear as arrows. A click or the arrow keys pick a taxel, and Escape none. */
export class SkinMap {
  readonly element = element('canvas', {
    class: 'skin-map',
    tabindex: '0',
    role: 'application',
    'aria-label': 'Map of the taxels. The arrow keys pick one, and Escape shows the total load.',
  });
  #skin: Skin | undefined;
  #picked: number | undefined;
  #view = { cellPx: 1, leftPx: 0, topPx: 0 };
  #sizePx = { width: 0, height: 0 };

  constructor(onPick: (index: number | undefined) => void) {
    const observer = new ResizeObserver(([entry]) => {
      if (entry !== undefined) this.#sizePx = entry.contentRect;
    });
    observer.observe(this.element);
    this.element.addEventListener('click', ({ offsetX, offsetY }) => {
      const { cellPx, leftPx, topPx } = this.#view;
      const row = Math.floor((offsetY - topPx) / cellPx);
      const column = Math.floor((offsetX - leftPx) / cellPx);
      const index =
        this.#skin?.layout.taxels.findIndex((taxel) => taxel.row === row && taxel.column === column) ?? -1;
      if (index >= 0) onPick(index);
    });
    this.element.addEventListener('keydown', (event) => {
      if (event.key === 'Escape') {
        this.#picked = undefined;
        onPick(undefined);
      }
      const step = KEY_STEPS[event.key];
      const layout = this.#skin?.layout;
      const fromIndex = this.#picked ?? 0;
      const from = layout?.taxels[fromIndex];
      if (step === undefined || layout === undefined || from === undefined) return;
      event.preventDefault();
      const index = neighbour(layout, from, step) ?? fromIndex;
      if (index === this.#picked) return;
      // The next key may come before the next frame, and must start from this taxel.
      this.#picked = index;
      onPick(index);
    });
  }

  draw(skin: Skin, picked: number | undefined, touch: TouchFeed): void {
    const { columns, rows, taxels, labels } = skin.layout;
    if (skin !== this.#skin) {
      this.element.style.aspectRatio = `${columns + 2 * MARGIN} / ${rows + 2 * MARGIN}`;
      this.element.style.maxHeight = `min(32rem, ${(rows + 2 * MARGIN) * MAX_CELL_PX}px)`;
    }
    this.#skin = skin;
    this.#picked = picked;
    const context = this.#clearedContext(columns, rows);
    if (context === null) return;
    const pixel = 1 / this.#view.cellPx;

    // Neighbouring cells' backings overlap into the outline of their module.
    context.fillStyle = themeColour('well');
    for (const { row, column } of taxels) context.fillRect(column - 0.12, row - 0.12, 1.24, 1.24);
    const arrows = new Path2D();
    taxels.forEach((taxel, index) => {
      const [x, y, z] = skin.load(index);
      const colour = colourFor(z / skin.scale.normal);
      if (colour === undefined) return;
      context.fillStyle = colour;
      context.fillRect(taxel.column + INSET, taxel.row + INSET, 1 - 2 * INSET, 1 - 2 * INSET);
      addArrow(arrows, taxel, x / skin.scale.shear, y / skin.scale.shear);
    });

    // A light line on a dark one shows on every colour of the scale.
    const width = Math.max(0.04, pixel);
    context.strokeStyle = '#0008';
    context.lineWidth = width + 1.2 * pixel;
    context.stroke(arrows);
    context.strokeStyle = '#fff';
    context.lineWidth = width;
    context.stroke(arrows);
    const pickedTaxel = picked === undefined ? undefined : taxels[picked];
    context.lineWidth = Math.max(0.08, 2.5 * pixel);
    context.strokeStyle = '#ff7a1a';
    if (pickedTaxel !== undefined) context.strokeRect(pickedTaxel.column, pickedTaxel.row, 1, 1);

    drawCentres(context, taxels, touch);

    context.scale(pixel, pixel);
    context.font = '13px system-ui, sans-serif';
    context.fillStyle = themeColour('quiet');
    for (const label of labels)
      context.fillText(
        label.text,
        label.column / pixel,
        (label.row + 0.88) / pixel - 6,
        label.columns / pixel,
      );
  }

  /** A context whose unit is one cell, with the skin in the middle. */
  #clearedContext(columns: number, rows: number): CanvasRenderingContext2D | null {
    const { width, height } = this.#sizePx;
    const cellPx = Math.max(1, Math.min(width / (columns + 2 * MARGIN), height / (rows + 2 * MARGIN)));
    const leftPx = (width - columns * cellPx) / 2;
    const topPx = (height - rows * cellPx) / 2;
    this.#view = { cellPx, leftPx, topPx };
    const deviceWidth = Math.round(width * devicePixelRatio);
    const deviceHeight = Math.round(height * devicePixelRatio);
    if (this.element.width !== deviceWidth || this.element.height !== deviceHeight) {
      this.element.width = deviceWidth;
      this.element.height = deviceHeight;
    }
    const context = this.element.getContext('2d');
    context?.resetTransform();
    context?.clearRect(0, 0, deviceWidth, deviceHeight);
    context?.scale(devicePixelRatio, devicePixelRatio);
    context?.transform(cellPx, 0, 0, cellPx, leftPx, topPx);
    return context;
  }
}
