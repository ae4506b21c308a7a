export interface Cell {
  row: number;
  column: number;
}

export interface ModuleShape {
  /** The current name, in the vendor's letter case. */
  model: string;
  /** Each taxel's place, in frame order. */
  cells: readonly Cell[];
  /** Undefined where it is not published. */
  pitchMm?: { row: number; column: number };
}

export function rectangle(rows: number, columns: number): Cell[] {
  return Array.from({ length: rows * columns }, (_, index) => ({
    row: Math.floor(index / columns),
    column: index % columns,
  }));
}

/** A fingertip's taxel numbers as they lie in the drawing of a hand; 0 is no taxel. */
const FINGERTIP_NUMBERS = [
  [0, 0, 10, 16, 0, 0],
  [0, 1, 11, 17, 26, 0],
  [2, 6, 12, 18, 22, 27],
  [3, 7, 13, 19, 23, 28],
  [4, 8, 14, 20, 24, 29],
  [5, 9, 15, 21, 25, 30],
];

export function fingertipNumberAt({ row, column }: Cell): number {
  return FINGERTIP_NUMBERS[row]?.[column] ?? 0;
}

const SHAPES: readonly (ModuleShape & { otherNames?: string[] })[] = [
  {
    model: 'uSPa44',
    otherNames: ['XR1944', 'XR1844', 'XR2244'],
    cells: rectangle(4, 4),
    pitchMm: { row: 4.67, column: 4.67 },
  },
  {
    model: 'uSPa46',
    otherNames: ['XR1946', 'uSPr2F'],
    cells: rectangle(4, 6),
    pitchMm: { row: 7.17, column: 7.24 },
  },
  { model: 'uSPa35', otherNames: ['uSPrHE35'], cells: rectangle(3, 5) },
  // The vendor gives no shape for these three older names. Their last two digits tell it, as in XR1946.
  { model: 'uSPa22', otherNames: ['XR1922'], cells: rectangle(2, 2) },
  { model: 'uSPa21', otherNames: ['XR1921'], cells: rectangle(2, 1) },
  { model: 'uSPa11', otherNames: ['XR1911'], cells: rectangle(1, 1) },
  { model: 'uSPa61', cells: rectangle(6, 1) },
  {
    model: 'uSPrDS',
    otherNames: ['uspr-dsf', 'usrp_dsf'],
    // Its rounded end lacks the two corners.
    cells: rectangle(4, 8).filter(({ row, column }) => column > 0 || row === 1 || row === 2),
  },
  {
    model: 'uSCuAH',
    otherNames: ['uSCu ALHA', 'uSCuALHA'],
    // Row by row, like every pad. No capture of a lone fingertip confirms that order.
    cells: rectangle(6, 6).filter((cell) => fingertipNumberAt(cell) !== 0),
  },
];

/** The shape of a pad, by any of its names in any letter case. For the Allegro hand, see `allegroTaxels`. */
export function moduleShape(model: string): ModuleShape | undefined {
  const wanted = model.toLowerCase();
  return SHAPES.find((shape) =>
    [shape.model, ...(shape.otherNames ?? [])].some((name) => name.toLowerCase() === wanted),
  );
}

/** The pad that has this many taxels. Of the two with 30, it gives uSPrDS and not the fingertip. */
export function guessModel(taxelCount: number): string | undefined {
  return SHAPES.find(({ cells }) => cells.length === taxelCount)?.model;
}
