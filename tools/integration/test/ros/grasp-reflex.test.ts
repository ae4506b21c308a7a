import { setTimeout as delay } from 'node:timers/promises';
import { afterTest, parameters } from '@taxelkit/testing';
import { withControlMsgs } from '../control-msgs.js';
import { packagePrefix, python, rclpy, rosRun } from '../peers.js';

const KNUCKLE = parameters({ joint: 'knuckle', open_position: 0, closed_position: 0.8 });
const SUCCEEDED = 4;
const ABORTED = 6;
const RETRY_MS = 100;

const order = async (name) => (await rclpy('call', `/grasp_reflex/${name}`, 'std_srvs/srv/Trigger'))[0];

async function sendGoal(position, max_effort = 0) {
  const goal = { command: { position, max_effort } };
  const lines = await rclpy('goal', '/grasp_reflex/gripper_cmd', 'control_msgs/action/GripperCommand', goal);
  return { result: lines.at(-2), status: lines.at(-1) };
}

/** On a busy machine, readings can be so late that the reflex rightly refuses or stops. A user then starts again. */
async function persist(attempt, isDone) {
  for (;;) {
    const outcome = await attempt();
    if (isDone(outcome)) return outcome;
    await order('release');
    await delay(RETRY_MS);
  }
}

async function startBench() {
  const gripper = python('gripper_peer.py');
  const reflex = rosRun('grasp_reflex', 'grasp_reflex_node', KNUCKLE);
  const echo = ['echo', '/grasp_reflex/state', 'taxelkit_msgs/msg/GraspState', '{}', '--count', '100000'];
  const states = python('rclpy_peer.py', ...echo).stdout;
  const nextState = async (matches) => JSON.parse(await states.next((line) => matches(JSON.parse(line))));
  await nextState(({ unit }) => unit === 'N');
  return { goals: gripper.stdout, reflex, nextState };
}

it('grasps and releases for rclpy', async () => {
  const { goals, reflex, nextState } = await startBench();
  expect(goals.events).toEqual([]);
  const grasp = async () => {
    await order('grasp');
    return nextState(({ state }) => state !== 'closing');
  };
  const held = await persist(grasp, ({ state }) => state === 'holding');
  expect(held).toMatchObject({ unit: 'N', max_force: 10 });
  expect(Number(goals.events.at(-1))).toBeCloseTo(0.21, 1);

  const opened = goals.next((goal) => Number(goal) === 0);
  expect(await order('release')).toMatchObject({ success: true });
  await opened;
  await nextState(({ state, grip_force }) => state === 'open' && grip_force === 0);
  expect(await reflex.interrupt()).toBe(0);
});

it('serves GripperCommand to rclpy, once control_msgs is installed after our build', async () => {
  const original = { ...process.env };
  Object.assign(process.env, await withControlMsgs());
  afterTest(() => Object.assign(process.env, original));
  const { nextState } = await startBench();
  const reach = (...goal) =>
    persist(
      () => sendGoal(...goal),
      ({ status }) => status !== ABORTED,
    );
  const closed = await reach(0.8, 5);
  expect(closed).toMatchObject({ status: SUCCEEDED, result: { stalled: true, reached_goal: false } });
  expect(closed.result.position).toBeCloseTo(0.21, 1);
  await nextState(({ max_force }) => max_force === 5);

  expect(await reach(0)).toMatchObject({ status: SUCCEEDED, result: { stalled: false, reached_goal: true } });
  // The peer sends null as NaN.
  expect(await sendGoal(null)).toMatchObject({ status: ABORTED });
});

(packagePrefix('control_msgs') === undefined ? it : it.skip)(
  'runs without control_msgs, and says how to get the action',
  async () => {
    const { reflex } = await startBench();
    await reflex.waitFor(/gripper_cmd is not offered.*sudo apt install ros-[a-z]+-control-msgs/);
    expect(await reflex.interrupt()).toBe(0);
  },
);
