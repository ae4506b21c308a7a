import { codecFor, type RosNode } from '@taxelkit/ros-runtime';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { drawHeatMap, summarise } from './heat-map.js';

const REDRAW_PERIOD_MS = 50;
const PLAIN_LINE_PERIOD_MS = 250;

/** Gives a function that draws lines over the ones it drew last. */
function inPlaceWriter(output: NodeJS.WriteStream): (lines: string[]) => void {
  let drawnCount = 0;
  return (lines) => {
    // Lines that wrap or scroll away could not be overwritten, so wrapping is off while drawing.
    const visible = lines.slice(0, Math.max(1, (output.rows || Infinity) - 1));
    const moveUp = drawnCount === 0 ? '' : `\x1b[${drawnCount}F`;
    output.write(`\x1b[?7l${moveUp}${visible.map((line) => `${line}\x1b[K\n`).join('')}\x1b[J\x1b[?7h`);
    drawnCount = visible.length;
  };
}

/** Shows a taxel topic: as a live heat map on a terminal, and as plain lines anywhere else. */
export function showTaxels(node: RosNode, topic: string): void {
  const { stdout } = process;
  const isTerminal = stdout.isTTY && process.env.TERM !== 'dumb';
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
