import {
  jointReadings,
  type GoalChannel,
  type PadFrame,
  type StateChannel,
  type TouchChannel,
} from '@taxelkit/device-kit/internal';
import { JOINT_NAMES } from '@taxelkit/inspire-core/joints';
import { taxelCell, TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import { HandCtrl, HandState, HandTouch } from '@taxelkit/inspire-hand-msgs';
import { codecFor } from '@taxelkit/ros-runtime/internal';

const LEAVE_ALONE = -1;
/** An actuator's position runs the other way than its angle, and on another scale, so it has a name of its own. */
const POSITION_NAMES = JOINT_NAMES.map((joint) => `${joint}.pos_set`);
const UNIT = 'raw units';

export const stateChannel: StateChannel<HandState> = {
  role: 'state',
  type: HandState,
  unit: UNIT,
  read: ({ angle_act: angles }) => (angles.length === 0 ? [] : jointReadings(JOINT_NAMES, angles)),
};

export const goalChannel = {
  role: 'goal',
  type: HandCtrl,
  stateType: HandState,
  unit: UNIT,
  read({ mode, angle_set, pos_set }) {
    const angles = mode & HandCtrl.MODE_ANGLE ? jointReadings(JOINT_NAMES, angle_set) : [];
    const positions = mode & HandCtrl.MODE_POSITION ? jointReadings(POSITION_NAMES, pos_set) : [];
    return [...angles, ...positions].filter(({ values }) => values[0] !== LEAVE_ALONE);
  },
  toCommands(goals) {
    const command = (mode: number, field: string, names: readonly string[]): Partial<HandCtrl>[] => {
      const values = names.map((name) => Math.round(goals.get(name) ?? LEAVE_ALONE));
      return names.some((name) => goals.has(name)) ? [{ mode, [field]: values }] : [];
    };
    return [
      ...command(HandCtrl.MODE_ANGLE, 'angle_set', JOINT_NAMES),
      ...command(HandCtrl.MODE_POSITION, 'pos_set', POSITION_NAMES),
    ];
  },
} satisfies GoalChannel<HandCtrl>;

/** A region that was not read is left out. */
function regionsOf(touch: HandTouch): PadFrame[] {
  return TOUCH_REGIONS.filter(({ field, taxelCount }) => touch[field].length === taxelCount).map(
    (region) => ({
      name: region.name,
      kind: 'inspireFtp',
      values: touch[region.field],
      shape: () => ({
        cells: Array.from({ length: region.taxelCount }, (_, index) => taxelCell(region, index)),
      }),
    }),
  );
}

export const touchChannel: TouchChannel<HandTouch> = {
  role: 'touch',
  type: HandTouch,
  unit: 'counts',
  read: regionsOf,
  readPads(cdr) {
    const touch = codecFor(HandTouch).decode(cdr);
    return { header: touch.header, frames: regionsOf(touch) };
  },
};
