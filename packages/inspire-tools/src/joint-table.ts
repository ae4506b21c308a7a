import { JOINT_NAMES } from '@taxelkit/inspire-core';

/** One row for each kind of value, one column for each joint. */
export function jointTable(rows: Readonly<Record<string, readonly number[]>>): string {
  const labelWidth = Math.max(...Object.keys(rows).map((label) => label.length));
  const line = (label: string, values: readonly (string | number)[]): string => {
    const cells = JOINT_NAMES.map((name, joint) => {
      const width = Math.max(6, name.length) + 2;
      return String(values[joint] ?? '-').padStart(width);
    });
    return label.padEnd(labelWidth) + cells.join('');
  };
  const heading = line('', JOINT_NAMES);
  const body = Object.entries(rows).map(([label, values]) => line(label, values));
  return [heading, ...body].join('\n');
}
