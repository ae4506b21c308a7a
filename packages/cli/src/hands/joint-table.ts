import { JOINT_NAMES } from '@taxelkit/inspire-core';

/** One row for each kind of value, one column for each joint. */
export function jointTable(rows: Readonly<Record<string, readonly number[]>>): string {
  const labelWidth = Math.max(...Object.keys(rows).map((label) => label.length));
  const line = (label: string, cells: readonly (string | number)[]): string =>
    label.padEnd(labelWidth) +
    JOINT_NAMES.map((name, joint) => String(cells[joint] ?? '-').padStart(Math.max(6, name.length) + 2)).join(
      '',
    );
  return [line('', JOINT_NAMES), ...Object.entries(rows).map(([label, values]) => line(label, values))].join(
    '\n',
  );
}
