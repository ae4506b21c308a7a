import { parameters } from '@taxelkit/testing';
import { python, rclpy, rosRun } from '../peers.js';

const STATE = ['/sim_gripper/state', 'taxelkit_msgs/msg/SimGripperState'];

async function stateWhen(matches) {
  for (;;) {
    const [state] = await rclpy('echo', ...STATE);
    if (matches(state)) return state;
  }
}

it('lets rclpy choose a can, grip it and lift it', async () => {
  const values = { bind_host: '127.0.0.1', bind_port: 0 };
  const simulator = rosRun('sim_gripper', 'sim_gripper_node', parameters(values));
  const choice = { name: 'full_can' };
  const [chosen] = await rclpy('call', '/sim_gripper/choose', 'taxelkit_msgs/srv/ChooseThing', choice);
  expect(chosen.success).toBe(true);

  const commands = ['/gripper_controller/commands', 'std_msgs/msg/Float64MultiArray'];
  python('rclpy_peer.py', 'publish', ...commands, '{"data": [0.031]}', '--count', '3000');
  await stateWhen((state) => state.grip_force_n > 7);
  await rclpy('call', '/sim_gripper/lift', 'std_srvs/srv/Trigger');
  const lifted = await stateWhen((state) => state.lift_m > 0.049);
  expect(lifted).toMatchObject({ thing: 'full_can', dropped: false, thing_z_m: expect.closeTo(0.05, 2) });
  expect(await simulator.interrupt()).toBe(0);
});
