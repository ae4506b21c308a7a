import { sleep, TaxelkitError } from '@taxelkit/foundation/internal';
import { LEAVE_ALONE } from '../joint-values.js';
import { JOINT_NAMES, RAW_OPEN } from '../joints/joints.js';
import { MOVE_GROUPS, type HandPort } from './hand-port.js';
import type { LimitChecks } from './limit-checks.js';
import { Round } from './round.js';
import type { WantedHand } from './wanted-hand.js';

/** The dead time of a command, and one refresh of the readings. */
const HOLD_MS = 70;

/** Rule 3: "hold here" stays wanted until the hand has it. */
async function hold(wanted: WantedHand, port: HandPort, trustsAcknowledgement: boolean): Promise<void> {
  const goals = wanted.goals.targetAngles;
  const joints = [...goals.stops];
  const round = new Round(port, trustsAcknowledgement);
  const angles = await round.read('angles');
  const targets = angles.map((angle, joint) =>
    joints.includes(joint) ? Math.max(0, Math.min(RAW_OPEN, angle)) : LEAVE_ALONE,
  );
  await round.write('targetAngles', targets);
  const present = trustsAcknowledgement ? targets : await round.read('targetAngles');
  if (joints.some((joint) => present[joint] !== targets[joint]))
    throw new TaxelkitError('WRITE_LOST', 'The hand acknowledged a target that it does not have');
  // A grip's finger presses, and must have come to rest before its own limit returns.
  if (wanted.isGivingBack) await sleep(HOLD_MS);
  for (const joint of joints) goals.confirmStop(joint);
}

/**
 * One round of work: holds, then limits, then moves. It takes all that is wanted at one moment, so a move never leaves
 * without the limits that came before it. If it fails anywhere, whatever is not confirmed stays wanted.
 */
export async function converge(
  wanted: WantedHand,
  port: HandPort,
  checks: LimitChecks,
  trustsAcknowledgement: boolean,
): Promise<void> {
  while (wanted.awaitsHold) await hold(wanted, port, trustsAcknowledgement);

  if (wanted.hasMoves) checks.beforeMove();
  const moves = MOVE_GROUPS.map((group) => ({ group, byJoint: new Map(wanted.goals[group].moves) }));
  const movingJoints = moves.flatMap(({ byJoint }) => [...byJoint.keys()]);
  const limitPlans = port.limitOrder.map((group) => ({
    group,
    tasks: wanted.limits[group].plan(movingJoints),
  }));
  const askTimesMs = moves.flatMap(({ byJoint }) => [...byJoint.values()].map(({ askedMs }) => askedMs));
  const round = new Round(port, trustsAcknowledgement, askTimesMs);

  for (const { group, tasks } of limitPlans) await wanted.limits[group].apply(tasks, round);
  for (const { group, byJoint } of moves) {
    if (byJoint.size === 0) continue;
    const values = JOINT_NAMES.map((_name, joint) => byJoint.get(joint)?.value ?? LEAVE_ALONE);
    for (const [joint, { value }] of byJoint) wanted.noteWritten(group, joint, value, false);
    await round.write(group, values);
    checks.afterMove([...byJoint.keys()]);
    for (const [joint, move] of byJoint) {
      wanted.noteWritten(group, joint, move.value, true);
      wanted.goals[group].withdrawMove(joint, move);
    }
  }
}
