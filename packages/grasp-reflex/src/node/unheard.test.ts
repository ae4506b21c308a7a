import { Runtime } from '@taxelkit/ros-runtime';
import { DiagnosticArray, Float64MultiArray, JointState, Trigger } from '@taxelkit/standard-msgs';
import { GraspState, Touch } from '@taxelkit/taxelkit-msgs';
import { startNodes, useFakeTime } from '@taxelkit/testing';
import { graspReflexNode } from '../index.js';

const UNHEARD = /Nobody subscribes to \/gripper_controller\/commands/;

/** Open fingers that feel nothing, and whose controller takes no topic. */
async function startDeafGripper() {
  const run = useFakeTime(jest);
  const { user, listen } = await startNodes(Runtime, [graspReflexNode, {}]);
  const touches = user.createPublisher(Touch, 'touch');
  const joints = user.createPublisher(JointState, 'joint_states');
  user.createTimer({ periodMs: 20 }, () => {
    joints.publish({ name: ['gripper_joint'], position: [0.04] });
    touches.publish({ source: '/skin', pads: [{ name: 'left', unit: 'N' }] });
  });
  const states = listen(GraspState, 'grasp_reflex/state');
  const healths = listen(DiagnosticArray, '/diagnostics', ({ status }) => status[0].message);
  await jest.advanceTimersByTimeAsync(100);
  return {
    subscribe: () => user.subscribe(Float64MultiArray, 'gripper_controller/commands', () => undefined),
    order: (name) => run(user.callService(Trigger, `grasp_reflex/${name}`, {})),
    nextHealth: () => run(healths.next()),
    faultReason: async () => (await run(states.find(({ state }) => state === 'fault'))).reason,
  };
}

it('is not ready, and refuses each order, until someone subscribes to its goals', async () => {
  const { subscribe, order, nextHealth } = await startDeafGripper();
  expect(await nextHealth()).toMatch(UNHEARD);
  for (const name of ['grasp', 'release'])
    expect(await order(name)).toEqual({ success: false, message: expect.stringMatching(UNHEARD) });
  subscribe();
  expect(await nextHealth()).toBe('Ready');
});

it('ends a grasp when the subscriber leaves', async () => {
  const { subscribe, order, faultReason } = await startDeafGripper();
  const controller = subscribe();
  await order('grasp');
  controller.close();
  expect(await faultReason()).toMatch(UNHEARD);
});

it('suspects the controller when only a bystander subscribes', async () => {
  const { subscribe, order, faultReason } = await startDeafGripper();
  subscribe();
  await order('grasp');
  expect(await faultReason()).toMatch(/never moved.*does not hear/);
});
