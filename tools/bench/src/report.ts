export interface Row {
  what: string;
  result: string;
  /** Absent for a figure that is shown only for comparison. */
  /** `isMetButForTime` is for a target that includes a time: whether the rest of it is met. */
  target?: { text: string; isMet: boolean; isMetButForTime?: boolean };
}

export function ratioRow(
  what: string,
  ratio: number,
  detail: string,
  limit?: { atMost: number } | { atLeast: number },
): Row {
  const result = `${ratio.toFixed(2)} × (${detail})`;
  if (limit === undefined) return { what, result };
  return 'atMost' in limit
    ? { what, result, target: { text: `≤ ${limit.atMost} ×`, isMet: ratio <= limit.atMost } }
    : { what, result, target: { text: `≥ ${limit.atLeast} ×`, isMet: ratio >= limit.atLeast } };
}

function formatTarget(target: Row['target']): string {
  if (target === undefined) return '';
  return target.isMet ? target.text : `${target.text} MISSED`;
}

export function formatTable(rows: readonly Row[]): string {
  const cells = [
    ['Measure', 'Result', 'Target'],
    ...rows.map(({ what, result, target }) => [what, result, formatTarget(target)]),
  ];
  const widths = [0, 1, 2].map((column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return cells
    .map((row) => `| ${widths.map((width, column) => row[column]?.padEnd(width)).join(' | ')} |`)
    .join('\n');
}
