import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as standardTypes from '@taxelkit/standard-msgs';
import { repositoryRoot, samplePath, samplesFolder, SpawnedProcess } from '@taxelkit/testing';
import { packagePrefix } from '../peers.js';

const packagesFolder = join(repositoryRoot, 'packages');
const rosPackages = readdirSync(packagesFolder, { recursive: true })
  .filter((path) => path.endsWith('/package.xml') && !path.includes('node_modules'))
  .map((path) => ({
    folder: join(packagesFolder, path, '..'),
    xml: readFileSync(join(packagesFolder, path), 'utf8'),
  }))
  .map((found) => ({ ...found, name: /<name>(.*)</.exec(found.xml)[1] }));

const filesIn = (folder) =>
  existsSync(folder) ? readdirSync(folder).filter((name) => name !== '__pycache__') : [];
const { version } = JSON.parse(readFileSync(join(packagesFolder, 'cli/package.json'), 'utf8'));

describe.each(rosPackages)('$name', ({ folder, xml, name }) => {
  const prefix = packagePrefix(name);

  it('has a valid package.xml with the version of the npm packages', async () => {
    const script =
      'import sys, catkin_pkg.package as p; w = []; p.parse_package(sys.argv[1], warnings=w).validate(w); print(w)';
    expect(await new SpawnedProcess('python3', ['-c', script, folder]).succeeded()).toEqual(['[]']);
    expect(xml).toContain(`<version>${version}</version>`);
  });

  it('installs its executables and shared files where ros2 run and ros2 launch look', async () => {
    const npmFolder = name === 'xela_server_ros2' ? join(packagesFolder, 'xela-bridge') : folder;
    const { bin = {} } = existsSync(join(npmFolder, 'package.json'))
      ? JSON.parse(readFileSync(join(npmFolder, 'package.json'), 'utf8'))
      : {};
    expect(filesIn(join(prefix, 'lib', name))).toEqual(Object.keys(bin).sort());
    for (const shared of ['launch', 'config', 'resource']) {
      expect(filesIn(join(prefix, 'share', name, shared))).toEqual(filesIn(join(folder, shared)));
    }
    const script =
      'import ast, importlib.util, sys; ast.parse(open(sys.argv[1]).read()); assert importlib.util.find_spec("taxelkit_launch")';
    for (const file of filesIn(join(folder, 'launch')).filter((path) => path.endsWith('.py'))) {
      await new SpawnedProcess('python3', [
        '-c',
        script,
        join(prefix, 'share', name, 'launch', file),
      ]).succeeded();
    }
  });
});

it('offers colcon no package that would hide a standard one', async () => {
  const standardNames = Object.values(standardTypes).map(({ typeName }) => typeName.split('/')[0]);
  const listing = ['--log-base', '/dev/null', 'list', '--names-only', '--base-paths', repositoryRoot];
  const offered = await new SpawnedProcess('colcon', listing).succeeded();
  expect([offered.includes('grasp_reflex'), standardNames.includes('control_msgs')]).toEqual([true, true]);
  expect(offered.filter((name) => standardNames.includes(name))).toEqual([]);
});

(samplesFolder ? it : it.skip)("gives every interface that has an original the original's type hash", () => {
  const expected = Object.entries(JSON.parse(readFileSync(samplePath('type-hashes.json'), 'utf8'))).filter(
    ([typeName]) => rosPackages.some(({ name }) => typeName.startsWith(`${name}/`)),
  );
  const built = expected.map(([typeName]) => {
    const path = join(packagePrefix(typeName.split('/')[0]), 'share', `${typeName}.json`);
    const { type_hashes } = JSON.parse(readFileSync(path, 'utf8'));
    return [typeName, type_hashes.find(({ type_name }) => type_name === typeName).hash_string];
  });
  expect(built).toEqual(expected);
  expect(expected.length).toBeGreaterThanOrEqual(9);
});

describe('taxelkit doctor', () => {
  const doctor = async (env) => {
    const run = new SpawnedProcess(join(repositoryRoot, 'node_modules/.bin/taxelkit'), ['doctor'], {
      env: { ...process.env, ...env },
    });
    await run.exited;
    return run.output;
  };

  it('finds rclnodejs and our interfaces', async () => {
    expect(await doctor()).toMatch(/ok +Back end +ros[^]*ok +rclnodejs[^]*ok +Interfaces/);
  });

  it('refuses an rclnodejs that was built for another distribution', async () => {
    const output = await doctor({ ROS_DISTRO: 'galactic' });
    expect(output).toContain(`rclnodejs was built for ${process.env.ROS_DISTRO}, but galactic is sourced`);
  });

  it('notices that the install space is not sourced', async () => {
    expect(await doctor({ AMENT_PREFIX_PATH: packagePrefix('rcl') })).toMatch(
      /FAIL +Interfaces .*xela_taxel_msgs.*\n.*npm run colcon/,
    );
  });
});
