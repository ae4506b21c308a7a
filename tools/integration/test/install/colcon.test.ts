import { existsSync, readFileSync, realpathSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { sourcedEnvironment, withoutNetwork } from '@taxelkit/ros';
import { parameters, repositoryRoot, scratchFolder } from '@taxelkit/testing';
import { copyCheckout, run, SLOW_MS, start, userEnvironment, withoutRos } from '../checkout-copy.js';
import { executablePath } from '../peers.js';

const manifest = (name, more) =>
  `<package format="3"><name>${name}</name><version>1.0.0</version><description>A test's own</description>
   <maintainer email="test@example.invalid">test</maintainer><license>MIT</license>
   <buildtool_depend>ament_cmake</buildtool_depend>${more}<export><build_type>ament_cmake</build_type></export></package>`;
const cmake = (name, body) =>
  `cmake_minimum_required(VERSION 3.16)\nproject(${name})\nfind_package(ament_cmake REQUIRED)\n${body}\nament_package()`;

/** A user's workspace: their own xela_server_ros2, and a C++ program that uses our messages. */
const USER_PACKAGES = {
  'src/vendor/package.xml': manifest(
    'xela_server_ros2',
    '<member_of_group>rosidl_interface_packages</member_of_group>',
  ),
  'src/vendor/CMakeLists.txt': cmake(
    'xela_server_ros2',
    'find_package(rosidl_default_generators REQUIRED)\nrosidl_generate_interfaces(xela_server_ros2 msg/Taxel.msg msg/Forces.msg)',
  ),
  'src/vendor/msg/Taxel.msg': '# theirs\nuint16 x\nuint16 y\nuint16 z',
  'src/vendor/msg/Forces.msg': 'float32 x\nfloat32 y\nfloat32 z',
  'src/app/package.xml': manifest(
    'app',
    '<depend>xela_taxel_msgs</depend><exec_depend>xela_server2_ah</exec_depend>',
  ),
  'src/app/CMakeLists.txt': cmake(
    'app',
    'find_package(xela_taxel_msgs REQUIRED)\nadd_executable(app app.cpp)\n' +
      'target_link_libraries(app xela_taxel_msgs::xela_taxel_msgs__rosidl_generator_cpp)\ninstall(TARGETS app DESTINATION lib/app)',
  ),
  'src/app/app.cpp': `#include <iostream>
    #include <xela_taxel_msgs/msg/x_taxel_sensor_t.hpp>
    int main() { xela_taxel_msgs::msg::XTaxelSensorT m; m.taxels.emplace_back().z = 7; std::cout << m.taxels[0].z; }`,
};

/** Some of the files of a package that an earlier taxelkit installed to `prefix`. */
const earlierBuild = (prefix, name) => ({
  [`build/${name}/CMakeCache.txt`]: '',
  [`${prefix}/share/${name}/package.xml`]: '<maintainer email="maintainers@taxelkit.example"/>',
  [`${prefix}/share/ament_index/resource_index/packages/${name}`]: '',
  [`${prefix}/lib/lib${name}__rosidl_generator_c.so`]: '',
  [`${prefix}/lib/python3.11/site-packages/${name}/earlier.py`]: '',
});
const STAND_IN = earlierBuild('install/control_msgs', 'control_msgs');
const filesLeftOf = (files, space) => Object.keys(files).filter((path) => existsSync(join(space, path)));

async function expectToRun(rosPackage, values, readyLine, env) {
  const [command, commandArguments] = withoutNetwork(
    executablePath(rosPackage, `${rosPackage}_node`, env),
    parameters(values),
  );
  const node = start('/', [command, ...commandArguments], env);
  await node.waitFor(readyLine);
  expect(await node.interrupt()).toBe(0);
}
const SIM = { model_name: 'uSPa35', bind_host: '127.0.0.1', bind_port: 0 };

it('names the set-up command when no ROS is sourced', async () => {
  const colcon = start(repositoryRoot, ['npm', 'run', 'colcon'], withoutRos);
  expect(await colcon.exited).toBe(1);
  expect(colcon.output).toMatch(/No ROS 2 is sourced[^]*npm run ros:setup/);
});

it('names the test distributions when asked for another', async () => {
  const setup = start(repositoryRoot, ['npm', 'run', 'ros:setup', '--', 'galactic'], withoutRos);
  expect(await setup.exited).toBe(1);
  expect(setup.output).toContain('There is no test ROS named "galactic". Choose kilted or jazzy.');
});

it('builds one package alone, as links into the checkout, and keeps another distribution out of that build', async () => {
  const space = scratchFolder(STAND_IN);
  const folders = ['--build-base', join(space, 'build'), '--install-base', join(space, 'install')];
  const env = { ...userEnvironment, COLCON_LOG_PATH: join(space, 'log') };
  await run(
    repositoryRoot,
    ['npm', 'run', 'colcon', '--', '--packages-select', 'sim_xela_server', '--symlink-install', ...folders],
    env,
  );
  const overlay = sourcedEnvironment(join(space, 'install/setup.bash'), env);
  expect(realpathSync(executablePath('sim_xela_server', 'sim_xela_server_node', overlay))).toContain(
    repositoryRoot,
  );
  expect(existsSync(join(space, 'install/xela_taxel_msgs'))).toBe(false);
  expect(filesLeftOf(STAND_IN, space)).toEqual([]);
  await expectToRun('sim_xela_server', SIM, /Serving/, overlay);

  const otherRos = { ...env, ROS_DISTRO: 'galactic' };
  const rebuild = start(repositoryRoot, ['npm', 'run', 'colcon', '--', ...folders], otherRos);
  expect(await rebuild.exited).toBe(1);
  expect(rebuild.output).toContain(`was built for ROS 2 ${env.ROS_DISTRO}, but galactic is sourced`);
});

it.each([
  ['removes our former stand-in for control_msgs', {}, false],
  [
    'keeps a real one that was built over it',
    { 'install/share/control_msgs/package.xml': '<package/>' },
    true,
  ],
])('a plain colcon build %s', async (_, overwritten, isKept) => {
  const standIn = earlierBuild('install', 'control_msgs');
  const neighbour = earlierBuild('install', 'control_msgs_extra');
  const space = scratchFolder({
    ...standIn,
    ...neighbour,
    ...overwritten,
    'install/.colcon_install_layout': 'merged',
  });
  const reflex = join(repositoryRoot, 'packages/grasp-reflex');
  await run(space, ['colcon', 'build', '--merge-install', '--symlink-install', '--paths', reflex]);
  expect(filesLeftOf(standIn, space)).toEqual(isKept ? Object.keys(standIn) : []);
  expect(filesLeftOf(neighbour, space)).toEqual(Object.keys(neighbour));
});

describe("a fresh clone in a user's workspace", () => {
  const replaced = earlierBuild('install', 'xela_server_ros2');
  const workspace = scratchFolder({
    ...USER_PACKAGES,
    ...replaced,
    'install/.colcon_install_layout': 'merged',
  });
  const moved = join(scratchFolder(), 'taxelkit');
  let overlay;

  beforeAll(async () => {
    const clone = copyCheckout(join(workspace, 'src/taxelkit'));
    await run(clone, ['npm', 'run', 'colcon:prepare']);
    await run(workspace, ['colcon', 'build', '--merge-install', '--packages-up-to', 'app']);
    renameSync(clone, moved);
    overlay = sourcedEnvironment(join(workspace, 'install/setup.bash'), userEnvironment);
  }, SLOW_MS);

  it("uses the workspace's own interface package, in place of our earlier build", () => {
    expect(filesLeftOf(replaced, workspace).filter((path) => path.endsWith('earlier.py'))).toEqual([]);
    expect(readFileSync(join(workspace, 'install/share/xela_server_ros2/msg/Taxel.msg'), 'utf8')).toContain(
      '# theirs',
    );
  });

  it('lets C++ use our messages', async () => {
    expect(await run(workspace, [executablePath('app', 'app', overlay)], overlay)).toBe('7');
  });

  it('runs after the checkout has moved away', async () => {
    await expectToRun('sim_xela_server', SIM, /Serving/, overlay);
    const capture = join(workspace, 'install/share/sim_xela_server/resource/XR23AHLCPP.json');
    await expectToRun(
      'xela_server2_ah',
      { input_json_path: capture, playback_loop: false },
      /Playback finished/,
      overlay,
    );
  });

  it("uses an underlay's interface package, and ours again without that underlay", async () => {
    const namesWith = async (env) => {
      await run(moved, ['npm', 'run', 'colcon:prepare'], env);
      return (await run(moved, ['colcon', 'list', '--names-only'], env))
        .split('\n')
        .filter((name) => /_(ros2|msgs)$/.test(name) && /xela/.test(name));
    };
    expect(await namesWith(overlay)).toEqual(['xela_taxel_msgs']);
    expect(await namesWith(userEnvironment)).toEqual(['xela_server_ros2', 'xela_taxel_msgs']);
  });
});
