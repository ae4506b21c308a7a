import { describeError } from '@taxelkit/foundation/internal';
import { JOINT_COUNT, LEAVE_ALONE, RAW_OPEN } from '@taxelkit/inspire-core/internal';
import {
  HandAdaptiveForce,
  MotorCmds,
  SetHandAngles,
  type HandAdaptiveForceGoal,
} from '@taxelkit/inspire-hand-msgs';
import type { Arrival, RosNode } from '@taxelkit/ros-runtime';
import { Trigger, type TriggerResponse } from '@taxelkit/standard-msgs';
import type { AdaptiveForceGoal, AdaptiveForceResult } from '../force/adaptive-force.js';
import { AdaptiveForce } from '../generated/interfaces.js';
import { SIDES, type DrivenHand } from './driven-hand.js';
import type { Gesture } from './gestures.js';

type HandTask = (hand: DrivenHand) => Promise<string>;

/** The action's result has no room for NaN, and zeros would read as a closed hand. */
const UNREAD = Array<number>(JOINT_COUNT).fill(-1);

/** As in the original, what is beyond the range is clamped. */
const toSetpoint = (rawAngle: number): number =>
  Number.isFinite(rawAngle) ? Math.round(Math.min(RAW_OPEN, Math.max(0, rawAngle))) : LEAVE_ALONE;

/** One hand's failure does not keep the other from acting, and the message has a part for each. */
async function onEach(hands: readonly DrivenHand[], task: HandTask): Promise<TriggerResponse> {
  const outcomes = await Promise.allSettled(hands.map(task));
  const parts = outcomes.map(
    (outcome, index) =>
      `${hands[index]?.side ?? ''}: ${outcome.status === 'fulfilled' ? outcome.value : describeError(outcome.reason)}`,
  );
  return { success: outcomes.every(({ status }) => status === 'fulfilled'), message: parts.join('. ') };
}

/** A field that the caller left out arrives as 0. */
function toGoal({
  target_forces,
  target_angles,
  step_size,
  max_iterations,
}: HandAdaptiveForceGoal): AdaptiveForceGoal {
  return {
    forces: [...target_forces],
    angles: [...target_angles],
    stepSize: step_size || undefined,
    maxIterations: max_iterations || undefined,
  };
}

export function offerAngleCommands(node: RosNode, hands: readonly DrivenHand[]): void {
  const stream = ({ motor_commands: commands }: MotorCmds, { arrivedMs }: Arrival): void => {
    if (commands.length !== SIDES.length * JOINT_COUNT) {
      node.warnings.warn(
        'command length',
        `Ignored a command with ${commands.length} joints: it takes 12, the right hand's first`,
      );
      return;
    }
    for (const hand of hands) {
      const first = SIDES.indexOf(hand.side) * JOINT_COUNT;
      hand.stream(
        commands.slice(first, first + JOINT_COUNT).map(({ q }) => toSetpoint((q / Math.PI) * RAW_OPEN)),
        arrivedMs,
      );
    }
  };
  node.subscribeToCommands(MotorCmds, 'hands/cmd', stream, { judgesAge: true });

  node.createCommandService(SetHandAngles, 'hands/set_angles', ({ angles, hand: named }, { arrivedMs }) => {
    const chosen = hands.filter(({ side }) => [side, 'both'].includes(named.trim().toLowerCase()));
    if (chosen.length === 0)
      return {
        success: false,
        message: `hand cannot be "${named}": it takes ${hands.map(({ side }) => side).join(', ')} or both`,
      };
    const setpoints = [...angles].map((angle) => (angle === LEAVE_ALONE ? angle : toSetpoint(angle)));
    return onEach(chosen, (hand) => hand.setAngles(setpoints, arrivedMs).then(() => 'acknowledged'));
  });
}

/** Each as `hands/NAME` for every hand, and as `hands/SIDE/NAME`. */
export function offerTriggers(
  node: RosNode,
  hands: readonly DrivenHand[],
  gestures: ReadonlyMap<string, Gesture>,
  calibrationMs: number,
): void {
  const offer = (name: string, task: HandTask, otherNames: string[] = []): void => {
    for (const service of [`hands/${name}`, ...otherNames])
      node.createCommandService(Trigger, service, () => onEach(hands, task));
    for (const hand of hands)
      node.createCommandService(Trigger, `hands/${hand.side}/${name}`, () => onEach([hand], task));
  };
  for (const [name, gesture] of gestures)
    offer(name, (hand) => hand.perform(gesture).then(() => 'acknowledged'));
  offer('clear_errors', ({ hand }) => hand.clearErrors().then(() => 'acknowledged'));
  offer('save_parameters', (driven) => driven.takeOver((hand) => hand.save()).then(() => 'saved'), [
    'save_parameters',
  ]);
  const calibrate: HandTask = async (driven) => {
    const forces = await driven.takeOver((hand) =>
      hand.calibrate({ waitMs: calibrationMs, signal: node.stopSignal }),
    );
    return `calibrated; forces now ${forces.join(' ')}`;
  };
  offer('calibrate_force_sensors', calibrate, ['calibrate_force_sensors']);
}

export function offerAdaptiveForce(node: RosNode, hands: readonly DrivenHand[]): void {
  for (const service of ['hands/adaptive_force_control', 'adaptive_force_control']) {
    node.createCommandService(AdaptiveForce, service, async (request) => {
      const results = new Map<DrivenHand, AdaptiveForceResult>();
      const outcome = await onEach(hands, async (driven) => {
        const result = await driven.takeOver((hand) =>
          hand.adaptiveForce(toGoal(request), { signal: node.stopSignal }),
        );
        results.set(driven, result);
        if (!result.success) throw new Error(result.message);
        return result.message;
      });
      const read = results.size === hands.length ? hands.flatMap((hand) => results.get(hand) ?? []) : [];
      return {
        ...outcome,
        final_forces: read.flatMap(({ forces }) => forces),
        final_angles: read.flatMap(({ angles }) => angles),
      };
    });
  }

  for (const driven of hands) {
    const { side } = driven;
    node.createActionServer(
      HandAdaptiveForce,
      `hands/${side}/adaptive_force_control`,
      async (goal, { signal, sendFeedback }) => {
        const { success, message, forces, angles } = await driven
          .takeOver((hand) => hand.adaptiveForce(toGoal(goal), { signal, onProgress: sendFeedback }))
          .catch((error: unknown) => ({
            success: false,
            message: describeError(error),
            forces: UNREAD,
            angles: UNREAD,
          }));
        // The result has no field for the reason.
        node.logger[success ? 'info' : 'warn'](`Adaptive force on the ${side} hand: ${message}`);
        return { hasSucceeded: success, result: { success, final_forces: forces, final_angles: angles } };
      },
    );
  }
}
