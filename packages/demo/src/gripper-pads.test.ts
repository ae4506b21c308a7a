import { Worker } from 'node:worker_threads';
import { Runtime } from '@taxelkit/ros-runtime';
import { simGripperNode } from '@taxelkit/sim-gripper';
import { DiagnosticArray, Float64MultiArray, JointState, Trigger } from '@taxelkit/standard-msgs';
import { ChooseThing, SimGripperState, Touch } from '@taxelkit/taxelkit-msgs';
import { freePort, startNodes } from '@taxelkit/testing';
import { touchProcessorNode } from '@taxelkit/touch-processor';
import { xela2fNode } from '@taxelkit/xela-server2-2f';

async function startChain(parameters = {}) {
  const port = await freePort();
  const { user, listen, logs } = await startNodes(
    Runtime,
    [simGripperNode, { bind_host: '127.0.0.1', bind_port: port, ...parameters }],
    [xela2fNode, { ws_host: '127.0.0.1', ws_port: port }],
    [touchProcessorNode, {}],
  );
  const goals = user.createPublisher(Float64MultiArray, 'gripper_controller/commands');
  const patient = { timeoutMs: 25_000 };
  return {
    listen,
    logs,
    states: listen(SimGripperState, 'sim_gripper/state'),
    touches: listen(Touch, 'touch', ({ pads }) => pads),
    send: (...data) => goals.publish({ data }),
    order: (name) => user.callService(Trigger, `sim_gripper/${name}`, {}, patient),
    choose: (name) => user.callService(ChooseThing, 'sim_gripper/choose', { name }, patient),
  };
}

const isZeroed = (pads) => pads.length === 2 && pads.every((pad) => !pad.is_zeroing);

it.each([
  { calibrated: true, unit: 'N', perNewton: 1 },
  { calibrated: false, unit: 'counts', perNewton: 720 },
])(
  'lifts the can, and the touch processor feels the true loads in $unit',
  async ({ calibrated, unit, perNewton }) => {
    const { states, touches, send, order } = await startChain({ thing: 'full_can', calibrated });
    await touches.find(isZeroed);
    send(0.031);
    await states.find((state) => state.grip_force_n > 7);
    expect(await order('lift')).toMatchObject({ success: true });
    const lifted = await states.find((state) => state.lift_m > 0.049 && state.activity === 'resting');
    expect(lifted).toMatchObject({
      dropped: false,
      thing_z_m: expect.closeTo(0.05, 2),
      crush_force_n: Infinity,
    });
    for (const pad of await touches.next()) {
      expect(pad).toMatchObject({ unit, in_contact: true });
      expect(Math.abs(pad.normal_load / perNewton / lifted.grip_force_n - 1)).toBeLessThan(0.15);
      expect(Math.abs(-pad.shear_y / perNewton / ((0.37 * 9.81) / 2) - 1)).toBeLessThan(0.2);
    }
  },
);

it('rests with open fingers until it is used, whatever bad goals come', async () => {
  const { listen, logs, send } = await startChain({ preload_physics: false });
  send();
  send(NaN);
  send(0.01, 0.01);
  send(0.04);
  await logs.find((text) => text.includes('Ignored a goal'));
  const statuses = listen(DiagnosticArray, '/diagnostics', ({ status }) => status[0]);
  expect((await statuses.find(({ name }) => name.includes('physics'))).message).toBe(
    'The physics is resting',
  );
  const joints = await listen(JointState, 'joint_states').next();
  expect([joints.name, [...joints.position]]).toEqual([['gripper_joint'], [0.04]]);
});

it('has its physics loaded once it has started, unless that is put off', async () => {
  const threadEvents = jest.spyOn(Worker.prototype, 'emit');
  await startChain({ preload_physics: false });
  expect(threadEvents).not.toHaveBeenCalledWith('online');
  await startChain();
  expect(threadEvents).toHaveBeenCalledWith(
    'message',
    expect.objectContaining({ snapshot: expect.anything() }),
  );
  threadEvents.mockRestore();
});

it('says why it refuses an order, and starts again with the last thing chosen', async () => {
  const { states, send, order, choose } = await startChain();
  expect(await choose('eg')).toEqual({ success: false, message: expect.stringContaining('full_can') });
  expect(await order('shake')).toEqual({ success: false, message: 'Lift it first' });
  send(0.015);
  await states.find((state) => state.crushed);
  await order('fill');
  expect((await order('fill')).success).toBe(false);
  const [, last] = await Promise.all([choose('soap'), choose('Tomato')]);
  expect(last.success).toBe(true);
  expect(await states.next()).toMatchObject({
    thing: 'tomato',
    crushed: false,
    finger_m: expect.closeTo(0.04),
    mass_kg: expect.closeTo(0.11),
    activity: 'resting',
  });
});

it('does not start with a thing that it lacks', async () => {
  await expect(startChain({ thing: 'anvil' })).rejects.toMatchObject({ code: 'THING_UNKNOWN' });
});
