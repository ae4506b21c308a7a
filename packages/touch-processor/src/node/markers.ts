import type { MessageInit } from '@taxelkit/ros-interfaces';
import { Marker, type Header } from '@taxelkit/standard-msgs';
import type { Pad } from '../pads/pad.js';

const CELL_M = 0.005;
/** In cells: room for the largest pad. */
const SLOT = { width: 15, height: 13, perRow: 6 };
/** The load at which a taxel is brightest, in multiples of the sensor's floor. */
const FULL_COLOUR = 50;
const ARROW_CELLS = 4;
const LIFETIME = { sec: 2, nanosec: 0 };
const UPRIGHT = { orientation: { w: 1 } };
const RED = { r: 1, g: 0, b: 0, a: 1 };
const WHITE = { r: 1, g: 1, b: 1, a: 1 };

/** A pad lying flat in its slot: its taxels, and a line at the centre of pressure along the load, red while it slips. */
export function padMarkers(
  { name, tracker, reading }: Pad,
  slot: number,
  header: Header,
): MessageInit<Marker>[] {
  const { cells, loads, kind } = tracker;
  const point = (column: number, row: number, height = 0): { x: number; y: number; z: number } => ({
    x: CELL_M * (column + SLOT.width * (slot % SLOT.perRow)),
    y: -CELL_M * (row + SLOT.height * Math.floor(slot / SLOT.perRow)),
    z: CELL_M * height,
  });
  const common = { header, ns: name, lifetime: LIFETIME, pose: UPRIGHT };
  const normalLoads = loads.filter((_, index) => index % kind.axes === kind.axes - 1);
  const fullLoad = FULL_COLOUR * kind.floor;
  const colors = Array.from(normalLoads, (load) => {
    const share = Math.min(1, Math.max(0, load / fullLoad));
    return { r: 0.25 + 0.75 * share, g: 0.9 * share, b: 0.35 - 0.2 * share, a: 1 };
  });
  const taxels = {
    ...common,
    id: 0,
    type: Marker.CUBE_LIST,
    scale: { x: 0.9 * CELL_M, y: 0.9 * CELL_M, z: 0.2 * CELL_M },
    color: { a: 1 },
    points: cells.map(({ column, row }) => point(column, row)),
    colors,
  };
  if (reading.activeCount === 0) return [taxels, { ...common, id: 1, action: Marker.DELETE }];
  const { column, row, normal, shearX, shearY, isSlipping } = reading;
  // Shear is NaN on a pad that has none, and then the arrow stands upright.
  const leanX = (ARROW_CELLS * (shearX || 0)) / normal;
  const leanY = (ARROW_CELLS * (shearY || 0)) / normal;
  const tail = point(column - leanX, row + leanY, ARROW_CELLS);
  const color = isSlipping ? RED : WHITE;
  return [
    taxels,
    {
      ...common,
      id: 1,
      type: Marker.ARROW,
      scale: { x: 0.3 * CELL_M, y: 0.7 * CELL_M },
      color,
      points: [tail, point(column, row)],
    },
  ];
}
