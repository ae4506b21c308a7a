import { python } from '../peers.js';
import { taxelkit } from '../web-stack.js';

it("lets rclpy's parameter client tune the reflex's cap", async () => {
  taxelkit(['run', 'grasp_reflex_node'], 'ros');
  const [line] = await python('tuning_peer.py').succeeded();
  expect(JSON.parse(line)).toEqual({
    names: expect.arrayContaining(['max_force', 'joint', 'use_sim_time']),
    read_only: [false, true],
    first: '10.0',
    integer: 'set',
    nan: expect.stringMatching(/cannot be NaN/),
    text: expect.stringMatching(/takes a number above 0/),
    fixed: expect.stringMatching(/read-only/),
    atomic: expect.stringMatching(/no parameter "absent"/),
    last: '6.0',
  });
});
