// Pictures are in millimetres. The origin is the middle of the thing's underside, and up is negative.
import { box, path, svg } from './svg.js';

export interface ThingSize {
  widthMm: number;
  heightMm: number;
}

/** Points as shares of a thing's width and height: from -0.5 to 0.5 across, and from 0 to 1 upwards. */
type Outline = readonly (readonly [across: number, up: number])[];

/* prettier-ignore */
const OUTLINES = {
  crack: [[-0.5, 0.45], [-0.3, 0.57], [-0.18, 0.36], [0, 0.58], [0.14, 0.34], [0.3, 0.54], [0.5, 0.42]],
  upperCrack: [[0, 0.58], [-0.06, 0.7], [0.06, 0.78], [0.01, 0.9]],
  lowerCrack: [[-0.18, 0.36], [-0.24, 0.24], [-0.14, 0.14]],
  crumpled: [
    [-0.5, 0], [-0.54, 0.16], [-0.36, 0.3], [-0.46, 0.44], [-0.33, 0.6], [-0.55, 0.8], [-0.44, 0.97],
    [0.5, 0.9], [0.55, 0.74], [0.34, 0.6], [0.46, 0.46], [0.35, 0.28], [0.54, 0.13], [0.5, 0],
  ],
  creases: [[-0.36, 0.3], [0.1, 0.2], [-0.05, 0.42], [0.34, 0.6], [-0.1, 0.7], [-0.33, 0.6], [0.35, 0.28]],
} satisfies Record<string, Outline>;

function trace(outline: Outline, { widthMm, heightMm }: ThingSize): string {
  const points = outline.map(([across, up]) => `${across * widthMm} ${-up * heightMm}`);
  return `M ${points.join(' L ')}`;
}

function drawEgg(size: ThingSize, isCrushed: boolean): SVGElement[] {
  const { widthMm, heightMm } = size;
  const radiusMm = widthMm / 2;
  const bellyMm = 0.44 * heightMm;
  const top = `A ${radiusMm} ${heightMm - bellyMm} 0 0 1 ${radiusMm} ${-bellyMm}`;
  const bottom = `A ${radiusMm} ${bellyMm} 0 0 1 ${-radiusMm} ${-bellyMm}`;
  const outline = `M ${-radiusMm} ${-bellyMm} ${top} ${bottom} Z`;
  const shell = [path('body', outline), path('roundness', outline)];
  if (!isCrushed) return shell;

  const cracks = [OUTLINES.crack, OUTLINES.upperCrack, OUTLINES.lowerCrack];
  const leakMm = 0.4 * heightMm;
  return [
    ...shell,
    box('leak', 0.03 * widthMm, -leakMm, 0.17 * widthMm, leakMm, 3),
    svg('ellipse', { class: 'leak', cx: 0.12 * widthMm, cy: -1, rx: 0.4 * widthMm, ry: 3.5 }),
    ...cracks.map((crack) => path('crack', trace(crack, size))),
  ];
}

function drawCylinder({ widthMm, heightMm }: ThingSize): SVGElement[] {
  const leftMm = -widthMm / 2;
  return [
    box('body', leftMm, -heightMm, widthMm, heightMm, 3),
    box('band', leftMm, -0.66 * heightMm, widthMm, 0.32 * heightMm),
    box('rim', leftMm, -heightMm, widthMm, 3, 1.5),
    box('rim', leftMm, -3, widthMm, 3, 1.5),
    box('roundness', leftMm, -heightMm, widthMm, heightMm, 3),
  ];
}

function drawBox({ widthMm, heightMm }: ThingSize): SVGElement[] {
  const leftMm = -widthMm / 2;
  return [
    box('body', leftMm, -heightMm, widthMm, heightMm, 2.5),
    box('band', leftMm + 4, 4 - heightMm, widthMm - 8, heightMm - 8, 1.5),
  ];
}

function drawCrumpled(size: ThingSize): SVGElement[] {
  const outline = `${trace(OUTLINES.crumpled, size)} Z`;
  return [path('body', outline), path('roundness', outline), path('crease', trace(OUTLINES.creases, size))];
}

function drawStalk({ heightMm }: ThingSize): SVGElement {
  return path(
    'stalk',
    `M -1 ${-heightMm} l 1 -7 h 3 l -1 7 l 12 3 l -10 1 l 2 7 l -6 -6 l -8 5 l 3 -6 l -9 -1 Z`,
  );
}

/** The shape decides the picture. The names on the simulator's shelf add a detail here, and a colour in grasp.css. */
export function drawThing(name: string, shape: string, size: ThingSize, isCrushed: boolean): SVGElement[] {
  if (name === 'tomato') return [...drawEgg(size, isCrushed), drawStalk(size)];
  if (shape === 'egg') return drawEgg(size, isCrushed);
  if (isCrushed) return drawCrumpled(size);
  return shape === 'cylinder' ? drawCylinder(size) : drawBox(size);
}

/** Light from the left, which the class `roundness` lays over a thing. */
export function roundnessGradient(): SVGElement {
  const stop = (offset: number, colour: string): SVGElement => svg('stop', { offset, 'stop-color': colour });
  const stops = [stop(0, '#0002'), stop(0.28, '#fff6'), stop(0.55, '#fff0'), stop(1, '#0004')];
  return svg('linearGradient', { id: 'roundness' }, ...stops);
}
