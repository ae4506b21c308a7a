import { inPlaceWriter, isTerminal } from '@taxelkit/device-kit/commands';
import { codecFor, type RosNode } from '@taxelkit/ros-runtime/internal';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { drawHeatMap, summarise } from './heat-map.js';

const REDRAW_PERIOD_MS = 50;
const PLAIN_LINE_PERIOD_MS = 250;

/** Shows a taxel topic: as a live heat map on a terminal, and as plain lines anywhere else. */
export function showTaxels(node: RosNode, topic: string): void {
  const { stdout } = process;
  const draw = inPlaceWriter(stdout);
  let latest: Uint8Array | undefined;
  let frameCount = 0;
  node.subscribeCdr(XTaxelSensorTArray, topic, (cdr) => {
    latest = cdr;
    frameCount += 1;
  });

  node.createTimer({ periodMs: isTerminal ? REDRAW_PERIOD_MS : PLAIN_LINE_PERIOD_MS }, () => {
    if (latest === undefined || stdout.writableNeedDrain) return;
    const modules = codecFor(XTaxelSensorTArray).decode(latest).x_modules;
    if (isTerminal)
      draw(['', ...drawHeatMap(modules, !process.env.NO_COLOR), `${frameCount} frames. Ctrl-C stops.`]);
    else stdout.write(`${topic} frame ${frameCount}: ${modules.map(summarise).join(', ')}\n`);
  });
}
