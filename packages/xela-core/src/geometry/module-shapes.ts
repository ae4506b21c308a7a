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
  { model: 'uSPa22', cells: rectangle(2, 2) },
  { model: 'uSPa21', cells: rectangle(2, 1) },
  { model: 'uSPa11', cells: rectangle(1, 1) },
  {
    model: 'uSPrDS',
    otherNames: ['uspr-dsf', 'usrp_dsf'],
    // Its rounded end lacks the two corners.
    cells: rectangle(4, 8).filter(({ row, column }) => column > 0 || row === 1 || row === 2),
  },
];

/** The shape of a pad, by any of its names in any letter case. For the Allegro hand, see `allegroTaxels`. */
export function moduleShape(model: string): ModuleShape | undefined {
  const wanted = model.toLowerCase();
  return SHAPES.find((shape) =>
    [shape.model, ...(shape.otherNames ?? [])].some((name) => name.toLowerCase() === wanted),
  );
}

/** The pad that has this many taxels. No two of them have the same number. */
export function guessModel(taxelCount: number): string | undefined {
  return SHAPES.find(({ cells }) => cells.length === taxelCount)?.model;
}
