import { setTimeout as delay } from 'node:timers/promises';
import { freePort, parameters } from '@taxelkit/testing';
import { python, rclpy, rosRun } from '../peers.js';

const CAP_NEWTONS = 10;
const RETRY_MS = 100;

const call = async (service) => (await rclpy('call', service, 'std_srvs/srv/Trigger'))[0];

/** Gives a function that waits for the next message that matches. */
function follow(topic, type) {
  const lines = python('rclpy_peer.py', 'echo', topic, type, '{}', '--count', '100000').stdout;
  return async (matches) => JSON.parse(await lines.next((line) => matches(JSON.parse(line))));
}

it('neither squeezes nor drops a lifted can after the bridge, the touch processor and the reflex restart', async () => {
  const port = await freePort();
  await rosRun('sim_gripper', 'sim_gripper_node', parameters({ thing: 'full_can', bind_port: port })).waitFor(
    /Serving/,
  );
  const startChain = () => [
    rosRun('xela_server2_2f', 'xela_server2_2f_node', parameters({ ws_host: '127.0.0.1', ws_port: port })),
    rosRun('touch_processor', 'touch_processor_node'),
    rosRun('grasp_reflex', 'grasp_reflex_node', parameters({ max_force: CAP_NEWTONS, min_force: 6 })),
  ];
  const chain = startChain();
  const nextTruth = follow('/sim_gripper/state', 'taxelkit_msgs/msg/SimGripperState');
  const nextState = follow('/grasp_reflex/state', 'taxelkit_msgs/msg/GraspState');
  // On a busy machine, readings can be so late that the reflex rightly refuses or stops. A user then starts again.
  for (;;) {
    await call('/grasp_reflex/grasp');
    if ((await nextState(({ state }) => state !== 'closing')).state === 'holding') break;
    await call('/grasp_reflex/release');
    await delay(RETRY_MS);
  }
  await call('/sim_gripper/lift');
  await nextTruth(({ lift_m, activity }) => lift_m > 0.049 && activity === 'resting');

  await Promise.all(chain.map((node) => node.interrupt()));
  const held = await nextTruth(() => true);
  startChain();
  let answer;
  do answer = await call('/grasp_reflex/grasp');
  while (!answer.success && !answer.message.includes('not been seen open'));
  expect(answer.success).toBe(false);

  const kept = await nextTruth(() => true);
  expect(kept.dropped).toBe(false);
  expect(kept.grip_force_n).toBeCloseTo(held.grip_force_n, 0);

  await call('/sim_gripper/fill');
  const hasEnded = ({ activity, grip_force_n }) => activity === 'resting' || grip_force_n > CAP_NEWTONS;
  expect((await nextTruth(hasEnded)).grip_force_n).toBeLessThan(CAP_NEWTONS);
  expect(await nextState(() => true)).toMatchObject({ state: 'open' });
});
