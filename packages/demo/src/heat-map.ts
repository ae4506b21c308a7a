import { moduleShape } from '@taxelkit/xela-core/internal';
import type { XTaxelSensorT } from '@taxelkit/xela-taxel-msgs';

/** A uSPa46 at full load. */
const FULL_SCALE_N = 14;
/** Viridis in the 256 terminal colours, which colour-blind people can read too. */
const COLOURS = [53, 54, 60, 61, 25, 31, 30, 36, 35, 71, 77, 113, 149, 184, 226];
const SHADES = ['·', '░', '▒', '▓', '█'];
const CELL_WIDTH = 4;
const MODULE_GAP = '    ';

function paint(share: number, width: number, useColour: boolean): string {
  const clamped = Math.min(1, Math.max(0, share));
  // There is no step for NaN.
  const pick = <Step>(steps: Step[]): Step | undefined => steps[Math.round(clamped * (steps.length - 1))];
  if (useColour) return `\x1b[48;5;${pick(COLOURS) ?? 0}m${' '.repeat(width)}\x1b[0m`;
  const shade = pick(SHADES) ?? ' ';
  return shade.repeat(width);
}

export function summarise({ model, sensor_pos, forces }: XTaxelSensorT): string {
  const peakN = Math.max(...forces.map(({ z }) => z));
  return `${model} #${sensor_pos} peak ${peakN.toFixed(1).padStart(4)} N`;
}

function drawModule(module: XTaxelSensorT, useColour: boolean): string[] {
  const cells = moduleShape(module.model)?.cells ?? [];
  const columnCount = Math.max(0, ...cells.map(({ column }) => column + 1));
  const rows: string[][] = [];
  cells.forEach(({ row, column }, index) => {
    rows[row] ??= Array<string>(columnCount).fill(' '.repeat(CELL_WIDTH));
    const forceN = module.forces[index]?.z ?? 0;
    rows[row][column] = paint(forceN / FULL_SCALE_N, CELL_WIDTH, useColour);
  });
  // Two lines for each row make the cells square.
  return [
    summarise(module).padEnd(columnCount * CELL_WIDTH),
    ...rows.flatMap((row) => [row.join(''), row.join('')]),
  ];
}

/** Calibrated pads side by side in their true shape, with a legend. */
export function drawHeatMap(modules: readonly XTaxelSensorT[], useColour: boolean): string[] {
  const drawn = modules.map((module) => drawModule(module, useColour));
  const [firstModule = []] = drawn;
  const lines = firstModule.map((_, line) => drawn.map((module) => module[line] ?? '').join(MODULE_GAP));
  const legend = COLOURS.map((_, step) => paint(step / (COLOURS.length - 1), 2, useColour)).join('');
  return [...lines, '', `0 N ${legend} ${FULL_SCALE_N} N`];
}
