import { describeError, kindOfMistake, type Logger } from '@taxelkit/foundation/internal';
import { JointGroupCommand, JointSingleCommand, JointTrajectoryCommand } from '@taxelkit/interbotix-xs-msgs';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { pollAtRate, timeAt, type Health, type RosNode } from '@taxelkit/ros-runtime/internal';
import { JointState } from '@taxelkit/standard-msgs';
import type { Arm, JointReading } from '../arm/arm.js';
import type { RobotConfig } from '../config/robot-config.js';
import { READING_PERIOD_MS } from './opening-guard.js';
import { Robot } from './robot.js';
import { offerServices } from './services.js';
import { TrajectoryPlayer } from './trajectory-player.js';
import { tuneUpdateRate } from './update-rate.js';

/** The servos answer one after another, so a state's time is the mean of theirs. */
function meanReadTimeMs(state: readonly (JointReading | undefined)[]): number {
  const timesMs = state.flatMap((reading) => reading?.readAtMs ?? []);
  if (timesMs.length === 0) return performance.now();
  const sumMs = timesMs.reduce((sum, timeMs) => sum + timeMs);
  return sumMs / timesMs.length;
}

function publishStates(node: RosNode, robot: Robot): string {
  const { updateRateHz, publishesStates, publishesNaN, topicName } = robot.config;
  if (updateRateHz === 0) {
    tuneUpdateRate(node, updateRateHz);
    return '';
  }
  const publisher = publishesStates ? node.createPublisher(JointState, topicName) : undefined;
  const poll = async (): Promise<void> => {
    const state = await robot.readState();
    if (!publishesNaN && state.includes(undefined)) return;
    const column = (field: 'velocity' | 'effort'): number[] =>
      robot.arm.isSimple ? [] : state.map((reading) => reading?.[field] ?? NaN);
    publisher?.publish({
      header: { stamp: timeAt(node.clock, meanReadTimeMs(state)) },
      name: [...robot.stateNames],
      position: [...robot.positions],
      velocity: column('velocity'),
      effort: column('effort'),
    });
  };
  const poller = pollAtRate(node, updateRateHz, poll, { isExact: true });
  tuneUpdateRate(node, updateRateHz, poller);
  return publisher?.topic ?? '';
}

function withCalibration(health: Health, uncalibratedGrippers: readonly string[]): Health {
  if (uncalibratedGrippers.length === 0) return health;
  const problem = `Not calibrated: ${uncalibratedGrippers.join(', ')}. Run gripper_calib`;
  if (health.level === 'ok') return { ...health, level: 'warn', message: problem };
  return { ...health, message: `${health.message}; ${problem}` };
}

/** The topics and services of `xs_sdk`, over either arm. */
export function serveArm(node: RosNode, config: RobotConfig, arm: Arm, logger: Logger): void {
  const robot = new Robot(config, arm, logger);
  const player = new TrajectoryPlayer(robot, logger);
  arm.onInterruption = (reason, motors) => robot.owners.interrupt(reason, motors);
  node.onStop(() => robot.owners.interrupt('the node stops'));
  node.onStop(() => robot.calibrationGuard.stop());

  const obey = <Message>(
    type: MessageType<Message>,
    topic: string,
    handle: (message: Message, askedMs?: number) => void,
  ): unknown =>
    node.subscribeToCommands(
      type,
      `commands/${topic}`,
      (message, { arrivedMs }) => {
        try {
          handle(message, arrivedMs);
        } catch (error) {
          node.warnings.warn(
            `${topic} ${kindOfMistake(describeError(error))}`,
            `Refused a command on ${topic}: ${describeError(error)}`,
          );
        }
      },
      { judgesAge: true },
    );
  obey(JointGroupCommand, 'joint_group', ({ name, cmd }, askedMs) =>
    robot.command(robot.resolve('group', name), cmd, askedMs),
  );
  obey(JointSingleCommand, 'joint_single', ({ name, cmd }, askedMs) =>
    robot.command(robot.resolve('single', name), [cmd], askedMs),
  );
  obey(JointTrajectoryCommand, 'joint_trajectory', ({ cmd_type, name, traj }, askedMs) =>
    player.play(robot.resolve(cmd_type, name), traj, askedMs),
  );

  const topic = publishStates(node, robot);
  node.createTimer(
    { periodMs: READING_PERIOD_MS },
    () => robot.openingGuard.needsReading && robot.readState(),
  );
  offerServices(node, robot, logger);
  node.reportHealth('arm', () => {
    const health = withCalibration(arm.health(), robot.uncalibratedGrippers);
    const forViewer = { joint_states_topic: topic, robot_model: config.model?.name ?? '' };
    return { ...health, values: { ...health.values, ...forViewer } };
  });
  node.onStart(() => logger.info('InterbotixRobotXS is up!'));
}
