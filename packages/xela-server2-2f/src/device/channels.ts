import type { Reading, TouchChannel } from '@taxelkit/device-kit';
import { inNaturalOrder } from '@taxelkit/foundation/internal';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { SensStream, XTaxelSensorArray, XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { xelaFrames, xelaFramesWithoutTemps, xelaStreamFrames, type XelaMessage } from './pad-frames.js';

/** Each module's raw counts, and its forces if it is calibrated. */
function readingsOf({ frames }: XelaMessage): Reading[] {
  const inOrder = frames.toSorted((first, second) => inNaturalOrder(first.name, second.name));
  const readings: Reading[] = [];
  let timesNamed = 0;
  for (const [index, module] of inOrder.entries()) {
    // Modules that claim the same position are told apart by their order, as the touch processor does.
    timesNamed = module.name === inOrder[index - 1]?.name ? timesNamed + 1 : 1;
    const name = timesNamed === 1 ? module.name : `${module.name}_${timesNamed}`;
    const hasForces = module.kind === 'xelaNewtons';
    const counts = hasForces ? module.readCounts() : module.values;
    if (counts.length > 0) readings.push({ name, values: counts });
    if (hasForces) readings.push({ name: `${name}.force`, values: module.values, form: 'forces' });
  }
  return readings;
}

function skinChannel(type: MessageType, readPads: (cdr: Uint8Array) => XelaMessage): TouchChannel {
  const readCdr = (cdr: Uint8Array): Reading[] => readingsOf(readPads(cdr));
  const read = (message: unknown): Reading[] => readCdr(codecFor(type).encode(message));
  return { role: 'touch', type, unit: 'counts', axes: ['x', 'y', 'z'], read, readCdr, readPads };
}

export const XELA_CHANNELS = [
  skinChannel(XTaxelSensorTArray, xelaFrames),
  skinChannel(XTaxelSensorArray, xelaFramesWithoutTemps),
  skinChannel(SensStream, xelaStreamFrames),
];
