import { fingertipNumberAt, rectangle, type Cell } from './module-shapes.js';

export type HandSide = 'left' | 'right';

/** A taxel's cell in a 31 × 26 drawing of the hand, palm towards you and fingers up. */
export interface AllegroTaxel extends Cell {
  sensorPos: number;
  model: string;
  jointName: string;
}

export const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** How the joint names of a hand begin. */
export const handPrefix = (side: HandSide): string => `x_taxel_${side === 'left' ? 0 : 1}`;

const DRAWING_COLUMNS = 26;

const MODULE_KINDS = {
  uSCuAH: { rows: 6, columns: 6, numberAt: fingertipNumberAt },
  // Numbered down each column.
  uSPa44: { rows: 4, columns: 4, numberAt: ({ row, column }: Cell) => column * 4 + row + 1 },
  // Numbered along each row, from the bottom.
  uSPa46: { rows: 4, columns: 6, numberAt: ({ row, column }: Cell) => (3 - row) * 6 + column + 1 },
};

interface MountedModule {
  sensorPos: number;
  model: keyof typeof MODULE_KINDS;
  /** The module's top left cell in the drawing of the left hand. */
  corner: Cell;
  upsideDown?: boolean;
}

const THUMB: MountedModule[] = [
  { sensorPos: 3, model: 'uSCuAH', corner: { row: 15, column: 0 } },
  { sensorPos: 2, model: 'uSPa44', corner: { row: 22, column: 1 } },
  { sensorPos: 1, model: 'uSPa44', corner: { row: 27, column: 1 } },
];

const FINGERS = [1, 2, 3].flatMap((finger): MountedModule[] => [
  { sensorPos: finger * 10 + 3, model: 'uSCuAH', corner: { row: 0, column: finger * 7 - 1 } },
  { sensorPos: finger * 10 + 2, model: 'uSPa44', corner: { row: 7, column: finger * 7 } },
  { sensorPos: finger * 10 + 1, model: 'uSPa44', corner: { row: 12, column: finger * 7 }, upsideDown: true },
  { sensorPos: finger * 10, model: 'uSPa44', corner: { row: 17, column: finger * 7 } },
]);

const PALM: MountedModule[] = [
  { sensorPos: 52, model: 'uSPa46', corner: { row: 22, column: 9 } },
  { sensorPos: 51, model: 'uSPa46', corner: { row: 22, column: 17 }, upsideDown: true },
  { sensorPos: 53, model: 'uSPa46', corner: { row: 27, column: 17 }, upsideDown: true },
];

function taxelsOf(
  { sensorPos, model, corner, upsideDown = false }: MountedModule,
  side: HandSide,
): AllegroTaxel[] {
  const { rows, columns, numberAt } = MODULE_KINDS[model];
  return rectangle(rows, columns).flatMap(({ row, column }) => {
    const number = numberAt(
      upsideDown ? { row: rows - 1 - row, column: columns - 1 - column } : { row, column },
    );
    if (number === 0) return [];
    const jointName = `${handPrefix(side)}_${twoDigits(sensorPos)}_${model}_${twoDigits(number)}_joint`;
    return [{ row: corner.row + row, column: corner.column + column, sensorPos, model, jointName }];
  });
}

/** The hand's 368 taxels in frame order: down each column of the left hand. The right one is its mirror image. */
export function allegroTaxels(side: HandSide): AllegroTaxel[] {
  return [...THUMB, ...FINGERS, ...PALM]
    .flatMap((module) => taxelsOf(module, side))
    .sort((first, second) => first.column - second.column || first.row - second.row)
    .map((taxel) => (side === 'left' ? taxel : { ...taxel, column: DRAWING_COLUMNS - 1 - taxel.column }));
}

/** Which hand a model name means, if any. The frame's `handedness` cannot tell: it says "right" for both. */
export function handSideOfModel(model: string): HandSide | undefined {
  const letter = /^XR\d\dAH([LR])/i.exec(model)?.[1]?.toUpperCase();
  if (letter === undefined) return undefined;
  return letter === 'L' ? 'left' : 'right';
}
