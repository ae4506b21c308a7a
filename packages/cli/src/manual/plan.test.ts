// Decides, without running anything, which of the manual's examples the manual suite runs.
import { MANUAL_PAGES, readPage } from '../../test/manual/markdown.js';
import { planPage } from '../../test/manual/plan-page.js';

/** A little below what the manual has, so that a change which hides examples from the suite is noticed. */
const FEWEST_COMMANDS = 40;
const FEWEST_PROGRAMS = 4;

const block = (language, ...lines) => ['```' + language, ...lines, '```\n'].join('\n');

it('runs each example of the manual or says why not, and runs about as many as there are', async () => {
  const plans = await Promise.all(MANUAL_PAGES.map((page) => planPage(readPage(page))));
  const steps = plans.flat();
  expect(steps.filter(({ command }) => command).length).toBeGreaterThanOrEqual(FEWEST_COMMANDS);
  expect(steps.filter(({ source }) => source).length).toBeGreaterThanOrEqual(FEWEST_PROGRAMS);
});

describe('the plan', () => {
  it.each([
    ['run xs_sdk --web 9090 --ros-args -p robot_model:=px100', /default device/],
    ['run xs_sdk --ros-args -p port:=sim -p port:=/dev/ttyDXL', /ttyDXL/],
    ['run xs_sdk --ros-args -p port:=sim -p xs_sdk:port:=/dev/ttyDXL', /link of its own/],
    ['run xs_sdk --ros-args -p port:=sim --params-file arm.yaml', /parameter file/],
    ['run rh56_driver --ros-args -p left_serial_port:=sim', /default device/],
    ['run inspire_hand_driver --ros-args -p ip:=sim', /DDS/],
    ['run inspire_hand_driver --ros-args -p ip:=sim -p use_serial:=true', /default device/],
    ['run inspire_hand_driver --ros-args -p left_ip:=sim -p side:=both', /default device/],
    ['run xela_server2_2f_node --echo /x_taxel_2f', /localhost:5000/],
    ['run sim_xela_server_node --ros-args -p model_name:=uSPa46', /beyond loopback/],
    ['run xs_sdk_sim --web 9090 --ros-args -p listen_host:=0.0.0.0', /beyond loopback/],
    ['inspire-ftp state --ip 192.0.2.1', /192.0.2.1:6000/],
    ['rh56 state --port tcp://127.0.0.1:7001', /does not simulate/],
    ['doctor arm', /default device/],
  ])('leaves out taxelkit %s', async (words, reason) => {
    const steps = await planPage(block('sh', `npx taxelkit ${words}`));
    expect(steps).toEqual([{ text: `taxelkit ${words}`, skip: expect.stringMatching(reason) }]);
  });

  it.each([
    block('sh', 'npx taxelkit fly'),
    block('sh', 'npx taxelkit run new_driver --web 9090'),
    block('sh', 'cd /tmp && npx taxelkit demo'),
    block('sh', 'npx taxelkit export $FILE'),
    block('sh', 'frobnicate --all'),
    block('sh', 'npm run no-such-script'),
    block('', 'npx taxelkit demo'),
    block('ts', "import { exec } from 'node:child_process';"),
  ])('fails on what it cannot judge: %j', async (markdown) => {
    await expect(planPage(markdown)).rejects.toThrow('Cannot judge');
  });

  it('reads continued lines, quotes and comments, and says why another program is not run', async () => {
    const lines = [
      "ros2 topic pub /a b/msg/C '{d:",
      "  1}' # the reader's",
      '# A comment',
      'npx taxelkit export a.mcap \\',
      `  --task "Pick it" > log # that's why`,
    ];
    const steps = await planPage(block('sh', ...lines));
    expect(steps.map(({ command, skip }) => command ?? skip)).toEqual([
      'it needs ROS',
      ['taxelkit', 'export', 'a.mcap', '--task', 'Pick it'],
    ]);
  });
});
