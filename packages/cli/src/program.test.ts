import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot, scratchFolder } from '@taxelkit/testing';
import { bin } from '../test/taxelkit.js';

const devicePackages = readdirSync(join(repositoryRoot, 'packages')).filter((name) =>
  readFileSync(join(repositoryRoot, 'packages', name, 'package.json'), 'utf8').includes('"kind:device"'),
);

/** The device packages of which more than the description was loaded. V8's coverage names every script that ran. */
async function driversLoadedBy(...words) {
  const folder = scratchFolder();
  await bin('taxelkit', words, { NODE_V8_COVERAGE: folder }).succeeded();
  const urls = readdirSync(folder).flatMap((name) =>
    JSON.parse(readFileSync(join(folder, name), 'utf8')).result.map(({ url }) => url),
  );
  const isDriverOf = (name) => new RegExp(`/packages/${name}/dist/(?!device/|generated/)`);
  return devicePackages.filter((name) => urls.some((url) => isDriverOf(name).test(url)));
}

it.each([
  ['--help', []],
  ['doctor --help', []],
  ['help rh56', ['rh56-controller']],
  ['sim inspire-ftp --help', ['inspire-ftp-hand']],
  ['run xs_sdk_sim --echo /joint_states --count 1 --ros-args -p robot_model:=px100', ['interbotix-xs-sdk']],
])('taxelkit %s loads the drivers %j', async (words, drivers) => {
  expect(await driversLoadedBy(...words.split(' '))).toEqual(drivers);
});
