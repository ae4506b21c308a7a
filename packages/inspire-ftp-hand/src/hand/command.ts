import { UsageError } from '@taxelkit/foundation';
import { checkedValues, type HandWishes } from '@taxelkit/inspire-core/internal';

export const MAX_FORCE_LIMIT = 3000;

const COMMAND_FIELDS = [
  { field: 'force_set', modeBit: 4, group: 'forceLimits', max: MAX_FORCE_LIMIT },
  { field: 'speed_set', modeBit: 8, group: 'speeds', max: 1000 },
  { field: 'angle_set', modeBit: 1, group: 'targetAngles', max: 1000 },
  { field: 'pos_set', modeBit: 2, group: 'targetPositions', max: 2000 },
] as const;

export type CommandField = (typeof COMMAND_FIELDS)[number]['field'];

/** Six values for each field; -1 leaves a joint alone. `mode` picks the fields, and without it all that are given count. */
export type HandCommand = Partial<Record<CommandField, ArrayLike<number>>> & { mode?: number };

const MAX_MODE = 15;

/** The fields that count, by their register groups. One mistake refuses the whole command. */
export function checkedCommand(command: HandCommand): HandWishes {
  const { mode } = command;
  if (mode !== undefined && !(Number.isInteger(mode) && mode >= 0 && mode <= MAX_MODE)) {
    throw new UsageError(
      'VALUES_INVALID',
      `mode cannot be ${mode}: it takes a sum of 1 angle, 2 position, 4 force and 8 speed`,
    );
  }
  const used = COMMAND_FIELDS.filter(({ field, modeBit }) =>
    mode === undefined ? command[field] !== undefined : mode & modeBit,
  );
  return Object.fromEntries(
    used.map(({ field, group, max }) => [
      group,
      checkedValues(field, Array.from(command[field] ?? []), { max }),
    ]),
  );
}
