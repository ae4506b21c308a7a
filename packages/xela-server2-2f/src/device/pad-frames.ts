// Only the numbers are read. Decoding an object and a frame id for each taxel cost several times the maths.
import type { PadFrame, TaxelMessage } from '@taxelkit/device-kit/internal';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { CdrCursor, codecFor } from '@taxelkit/ros-runtime/internal';
import { moduleShape, taxelCells } from '@taxelkit/xela-core/geometry';
import { SensStream, XTaxelSensorArray, XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';

interface ModuleFrame extends PadFrame {
  /** The raw counts, also where `values` holds the forces. */
  readCounts(): number[];
}

export interface XelaMessage extends TaxelMessage {
  frames: ModuleFrame[];
}

/** The fields that the modules of all three XELA types begin with. */
interface ModuleStart {
  sensorTimeSec: number;
  model: string;
  sensorPos: number;
}

function openCursor(type: MessageType, cdr: Uint8Array): CdrCursor {
  if (CdrCursor.canRead(cdr)) return new CdrCursor(cdr);
  const codec = codecFor(type);
  return new CdrCursor(codec.encode(codec.decode(cdr)));
}

function skipStrings(cursor: CdrCursor): void {
  for (let count = cursor.uint32(); count > 0; count--) cursor.take(1, cursor.uint32());
}

function readModuleStart(cursor: CdrCursor): ModuleStart {
  cursor.uint32(); // message
  const sensorTimeSec = cursor.view.getFloat64(cursor.take(8), true);
  const model = cursor.string();
  const sensorPos = cursor.view.getUint8(cursor.take(1));
  return { sensorTimeSec, model, sensorPos };
}

function countsIn(view: DataView, offset: number, length: number): number[] {
  const counts = new Array<number>(length);
  for (let at = 0; at < length; at++) counts[at] = view.getUint16(offset + 2 * at, true);
  return counts;
}

function forcesIn(view: DataView, offset: number, length: number): number[] {
  const forces = new Array<number>(length);
  for (let at = 0; at < length; at++) forces[at] = view.getFloat32(offset + 4 * at, true);
  return forces;
}

/** Reads `taxels` and `forces`, and keeps the forces if there are any. */
function readPadFrame(
  cursor: CdrCursor,
  { sensorTimeSec, model, sensorPos }: ModuleStart,
  frameIds?: () => readonly string[] | undefined,
): ModuleFrame {
  const { view } = cursor;
  const countsLength = 3 * cursor.uint32();
  const countsAt = cursor.take(2, countsLength);
  const forcesLength = 3 * cursor.uint32();
  const forcesAt = cursor.take(4, forcesLength);
  const hasForces = forcesLength > 0;
  const readCounts = (): number[] => countsIn(view, countsAt, countsLength);
  const values = hasForces ? forcesIn(view, forcesAt, forcesLength) : readCounts();
  return {
    name: `sensor_${sensorPos}`,
    kind: hasForces ? 'xelaNewtons' : 'xelaCounts',
    values,
    readCounts,
    sensorTimeSec,
    shape: () => ({
      cells: taxelCells(model, values.length / 3, frameIds?.()),
      pitchMm: moduleShape(model)?.pitchMm,
    }),
  };
}

function readArray(type: MessageType<XTaxelSensorArray>, cdr: Uint8Array, hasTemps: boolean): XelaMessage {
  const cursor = openCursor(type, cdr);
  const sec = cursor.uint32() | 0; // `| 0` makes it signed
  const nanosec = cursor.uint32();
  const header = { stamp: { sec, nanosec }, frame_id: cursor.string() };
  skipStrings(cursor); // md_frame_ids

  // Only a new pad asks for its frame ids, so the whole message is seldom decoded.
  let whole: XTaxelSensorArray | undefined;
  const frameIdsOf = (index: number): readonly string[] | undefined => {
    whole ??= codecFor(type).decode(cdr);
    return whole.x_modules[index]?.frame_ids;
  };
  const frames: ModuleFrame[] = [];
  const moduleCount = cursor.uint32();
  for (let index = 0; index < moduleCount; index++) {
    const start = readModuleStart(cursor);
    skipStrings(cursor); // frame_ids
    frames.push(readPadFrame(cursor, start, () => frameIdsOf(index)));
    if (hasTemps) cursor.take(4, cursor.uint32());
  }
  return { header, frames };
}

/** Reads an XTaxelSensorTArray. */
export const xelaFrames = (cdr: Uint8Array): XelaMessage => readArray(XTaxelSensorTArray, cdr, true);

/** Reads an XTaxelSensorArray. */
export const xelaFramesWithoutTemps = (cdr: Uint8Array): XelaMessage =>
  readArray(XTaxelSensorArray, cdr, false);

/** Reads a SensStream, the type of the vendor's own node. */
export function xelaStreamFrames(cdr: Uint8Array): XelaMessage {
  const cursor = openCursor(SensStream, cdr);
  const frames: ModuleFrame[] = [];
  for (let count = cursor.uint32(); count > 0; count--) {
    const start = readModuleStart(cursor);
    frames.push(readPadFrame(cursor, start));
  }
  return { header: undefined, frames };
}
