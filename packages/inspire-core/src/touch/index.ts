// The FTP hand's touch regions. This needs nothing from Node, so the viewer imports it too.

export const MAX_TOUCH = 4095;
const FIRST_ADDRESS = 3000;

const finger = <Number extends string>(number: Number, digit: number) =>
  [
    { name: `finger${number}_tip`, digit, rows: 3, columns: 3 },
    { name: `finger${number}_top`, digit, rows: 12, columns: 8 },
    { name: `finger${number}_palm`, digit, rows: 10, columns: 8 },
  ] as const;

const SHAPES = [
  ...finger('one', 0),
  ...finger('two', 1),
  ...finger('three', 2),
  ...finger('four', 3),
  { name: 'fingerfive_tip', digit: 4, rows: 3, columns: 3 },
  { name: 'fingerfive_top', digit: 4, rows: 12, columns: 8 },
  { name: 'fingerfive_middle', digit: 4, rows: 3, columns: 3 },
  { name: 'fingerfive_palm', digit: 4, rows: 12, columns: 8 },
  { name: 'palm', digit: undefined, rows: 8, columns: 14 },
] as const;

export type TouchField = `${(typeof SHAPES)[number]['name']}_touch`;

export interface TouchRegion {
  name: string;
  /** In the touch messages. */
  field: TouchField;
  /** The joint that carries it, from the pinky, 0, to the thumb, 4. The palm has none. */
  digit: number | undefined;
  rows: number;
  columns: number;
  taxelCount: number;
  /** In bytes; a taxel takes two. */
  address: number;
}

/** In the order of their addresses, which have no gaps. */
export const TOUCH_REGIONS: readonly TouchRegion[] = SHAPES.map((shape, index) => ({
  ...shape,
  field: `${shape.name}_touch`,
  taxelCount: shape.rows * shape.columns,
  address: SHAPES.slice(0, index).reduce(
    (address, { rows, columns }) => address + 2 * rows * columns,
    FIRST_ADDRESS,
  ),
}));

/** Fingers go row by row. The palm goes column by column, the last row first. */
export function taxelCell(
  { digit, rows, columns }: TouchRegion,
  index: number,
): { row: number; column: number } {
  return digit === undefined
    ? { row: rows - 1 - (index % rows), column: Math.floor(index / rows) }
    : { row: Math.floor(index / columns), column: index % columns };
}
