import { TaxelkitError, UsageError } from '@taxelkit/foundation';
import { JOINT_COUNT, JOINT_NAMES } from './joints/joints.js';

/** In what is set, this leaves a joint alone. */
export const LEAVE_ALONE = -1;

/** Six values from 0 to `max`, rounded, or an error that names the joint. */
export function checkedValues(
  what: string,
  values: readonly number[],
  { max = 1000, mayLeaveAlone = true } = {},
): number[] {
  if (values.length !== JOINT_COUNT) {
    throw new UsageError(
      'VALUES_INVALID',
      `${what} takes ${JOINT_COUNT} values (${JOINT_NAMES.join(', ')}), not ${values.length}`,
    );
  }
  const wrong = values.findIndex(
    (value) => !(value >= 0 && value <= max) && !(mayLeaveAlone && value === LEAVE_ALONE),
  );
  if (wrong < 0) return values.map(Math.round);
  const allowed = `0 to ${max}${mayLeaveAlone ? ', or -1 to leave it alone' : ''}`;
  throw new UsageError(
    'VALUES_INVALID',
    `${what} of ${JOINT_NAMES[wrong] ?? ''} cannot be ${String(values[wrong])}: it takes ${allowed}`,
  );
}

/** A healthy sensor rests within about 30. */
const MAX_RESTING_FORCE = 50;

/** Returns the forces that were read after a calibration. Throws if they or the faults show that it went wrong. */
export function requireRestingForces(forces: number[], faults: readonly string[] = []): number[] {
  const loaded = forces.flatMap((force, joint) =>
    Math.abs(force) > MAX_RESTING_FORCE ? [`${JOINT_NAMES[joint] ?? ''} reads ${force}`] : [],
  );
  if (faults.length + loaded.length === 0) return forces;
  throw new TaxelkitError(
    'CALIBRATION_FAILED',
    `After calibration, ${[...faults, ...loaded].join(', ')}. Was the hand empty and free to move?`,
  );
}
