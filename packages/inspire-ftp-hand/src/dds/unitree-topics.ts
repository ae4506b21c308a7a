import { JOINT_COUNT } from '@taxelkit/inspire-core/internal';
import { TOUCH_REGIONS, type TouchField } from '@taxelkit/inspire-core/touch';
import type { DdsTopic } from '@taxelkit/unitree-dds';
import type { HandCommand } from '../hand/command.js';
import { STATE_FIELDS, type FtpState } from '../hand/state-reader.js';

export type Side = 'l' | 'r';

const BYTE_FIELDS = ['err', 'status', 'temperature'];

/** The three topics of one hand, as Unitree's SDK has them. Its suffixes are l and r, unless the user names others. */
export function unitreeTopics(suffix: string): {
  ctrl: DdsTopic<Required<HandCommand>>;
  state: DdsTopic<FtpState>;
  touch: DdsTopic<Record<TouchField, ArrayLike<number>>>;
} {
  const names = (kind: string): { topicName: string; typeName: string } => ({
    topicName: `rt/inspire_hand/${kind}/${suffix}`,
    typeName: `inspire::inspire_hand_${kind}`,
  });
  const setpoints = (['pos_set', 'angle_set', 'force_set', 'speed_set'] as const).map(
    (name) => ({ name, element: 'int16', bound: JOINT_COUNT }) as const,
  );
  return {
    ctrl: { ...names('ctrl'), fields: [...setpoints, { name: 'mode', element: 'int8' }] },
    state: {
      ...names('state'),
      fields: STATE_FIELDS.map((name) => ({
        name,
        element: BYTE_FIELDS.includes(name) ? 'uint8' : 'int16',
        bound: JOINT_COUNT,
      })),
    },
    touch: {
      ...names('touch'),
      fields: TOUCH_REGIONS.map(({ field, taxelCount }) => ({
        name: field,
        element: 'int16',
        bound: taxelCount,
      })),
    },
  };
}
