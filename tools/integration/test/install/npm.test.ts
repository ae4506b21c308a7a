import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '@taxelkit/ros';
import {
  freePort,
  killSpawnedProcesses,
  parameters,
  repositoryRoot,
  scratchFile,
  scratchFolder,
} from '@taxelkit/testing';
import { copyCheckout, run, SLOW_MS, start, withoutRos } from '../checkout-copy.js';
import { MAIN_OUTPUT, OTHER_ZOD, TSC, writeUserProject } from './user-project.js';

// The last line of Verdaccio that runs on Node 20. It is not a devDependency, to keep `npm start` quick.
const VERDACCIO = 'verdaccio@6.2.9';
const packageNames = readdirSync(join(repositoryRoot, 'packages'));
const clone = scratchFolder();
let registry;
let registryUrl;
let env;

async function installInEmptyFolder(...specifiers) {
  const folder = scratchFolder({ 'package.json': '{ "type": "module" }' });
  await run(folder, ['npm', 'install', '--prefer-offline', ...specifiers], env);
  return folder;
}

beforeAll(async () => {
  const home = cacheFolder('verdaccio', VERDACCIO);
  const verdaccio = join(home, 'node_modules/.bin/verdaccio');
  mkdirSync(home, { recursive: true });
  if (!existsSync(verdaccio)) await run(home, ['npm', 'install', '--prefix', home, VERDACCIO], withoutRos);

  // It has no uplink and serves our scope alone, so its log shows every look-up of that scope.
  const address = `127.0.0.1:${await freePort()}`;
  const config = {
    storage: './storage',
    web: { enable: false },
    packages: { '**': { access: '$all', publish: '$all' } },
    log: { type: 'stdout', level: 'http' },
  };
  const folder = scratchFolder({ 'config.yaml': JSON.stringify(config) });
  registry = start(
    folder,
    [verdaccio, '--config', join(folder, 'config.yaml'), '--listen', address],
    withoutRos,
  );
  await registry.waitFor(/http address/);
  registryUrl = `http://${address}/`;
  const ownConfig = await run(home, ['npm', 'config', 'get', 'userconfig'], withoutRos);
  const settings = `\n@taxelkit:registry=${registryUrl}\n//${address}/:_authToken=none\n`;
  env = {
    ...withoutRos,
    npm_config_userconfig: scratchFile(
      'npmrc',
      (existsSync(ownConfig) ? readFileSync(ownConfig, 'utf8') : '') + settings,
    ),
    // No compiler either.
    CC: 'false',
    CXX: 'false',
  };
  copyCheckout(clone);
}, SLOW_MS);

afterAll(killSpawnedProcesses);

async function expectWorkingCommand(folder) {
  const taxelkit = join(folder, 'node_modules/.bin/taxelkit');
  const demo = start(folder, [taxelkit, 'demo', '--port', '0'], env);
  const [url] = await demo.waitFor(/http:\S+/);
  const [, script] = /src="(.*?)"/.exec(await (await fetch(url)).text());
  expect(await (await fetch(new URL(script, url))).text()).toContain('rosapi');
  await demo.waitFor(/x_taxel_2f frame/);
  expect(await demo.interrupt()).toBe(0);
  const port = await freePort();
  const values = {
    model_name: 'XR23AHLCPP',
    bind_host: '127.0.0.1',
    bind_port: port,
    ws_host: '127.0.0.1',
    ws_port: port,
  };
  const nodes = ['sim_xela_server_node', 'xela_server2_ah_node', '--echo', '/x_taxel_ah', '--count', '1'];
  expect(
    JSON.parse(await run(folder, [taxelkit, 'run', ...nodes, ...parameters(values)], env)).x_modules,
  ).toHaveLength(18);
  expect(registry.output).not.toMatch(/@taxelkit/);
}

async function expectWorkingLibrary(folder, prefix, tscFlags = []) {
  writeUserProject(folder, prefix);
  await run(folder, [...TSC, ...tscFlags], env);
  await run(folder, ['node', 'every-entry.js'], env);
  expect(await run(folder, ['node', 'main.js'], env)).toBe(MAIN_OUTPUT);

  const runMyNode = ['node_modules/.bin/taxelkit', 'run', './my-node.js'];
  const greeting = await run(folder, [...runMyNode, '--echo', '/greeting', '--count', '1'], env);
  expect(JSON.parse(greeting)).toEqual({ data: 'hello' });
  // A UsageError from a second copy of the packages would be an unforeseen error to the command, with exit code 1.
  const refused = start(folder, [...runMyNode, ...parameters({ text: 'rude' })], env);
  expect(await refused.exited).toBe(2);
}

/** Saves the page's files and types its commands, as they are written. */
async function followOwnDevicePage(folder) {
  const page = readFileSync(join(repositoryRoot, 'docs/own-device.md'), 'utf8');
  for (const [, name, source] of page.matchAll(/<!-- saved as: (\S+) -->\s+```js\n([^]*?)```/g))
    writeFileSync(join(folder, name), source);
  const outputs = [];
  for (const [line] of page.matchAll(/^npx taxelkit .*/gm)) {
    // A busy machine may stall a recording, which an export would rightly refuse.
    const allowStalls = line.includes('lerobot') ? ['--max-gap', '60'] : [];
    outputs.push(await run(folder, [...line.split(' '), ...allowStalls], env));
  }
  expect(outputs.join('\n')).toMatch(/^ok +Strip +on sim: \d+, \d+, \d+, \d+ kPa$/m);
  const { features } = JSON.parse(readFileSync(join(folder, 'strip-dataset/meta/info.json'), 'utf8'));
  expect(features['observation.tactile.strip_pressures'].names).toEqual([
    'strip.0',
    'strip.1',
    'strip.2',
    'strip.3',
  ]);
}

it(
  'runs the demo in a fresh clone with only Node',
  async () => {
    expect(await run(clone, ['npm', 'start', '--', '--duration', '2', '--port', '0'], env)).toMatch(
      /x_taxel_2f frame/,
    );
  },
  SLOW_MS,
);

it(
  "installs from the root's tarball",
  async () => {
    const destination = scratchFolder();
    await run(clone, ['npm', 'pack', '--pack-destination', destination], env);
    const folder = await installInEmptyFolder(join(destination, readdirSync(destination)[0]), OTHER_ZOD);
    await expectWorkingCommand(folder);
    await expectWorkingLibrary(folder, 'taxelkit/');
    await followOwnDevicePage(folder);
    // colcon would build a ROS package in here, if the project lies in a workspace.
    const paths = readdirSync(join(folder, 'node_modules/taxelkit'), { recursive: true });
    expect(paths.filter((path) => path.endsWith('control_msgs/package.xml'))).toEqual([]);
  },
  SLOW_MS,
);

it(
  'installs from git',
  async () => {
    const folder = await installInEmptyFolder(`git+file://${clone}`);
    await expectWorkingCommand(folder);
    await expectWorkingLibrary(folder, 'taxelkit/');
  },
  SLOW_MS,
);

describe('published with nx release', () => {
  let everything;

  beforeAll(async () => {
    await run(clone, ['npx', 'nx', 'release', 'publish', '--first-release', '--registry', registryUrl], env);
    rmSync(join(clone, 'packages'), { recursive: true });
    expect(registry.output).toMatch(/@taxelkit/);
    everything = await installInEmptyFolder(...packageNames.map((name) => `@taxelkit/${name}`));
  }, SLOW_MS);

  it(
    'compiles and runs a program',
    () => expectWorkingLibrary(everything, '@taxelkit/', ['--types', 'node']),
    SLOW_MS,
  );

  it('runs a node package installed alone', async () => {
    const folder = await installInEmptyFolder('@taxelkit/sim-xela-server');
    const sim = start(
      folder,
      [
        'node_modules/.bin/sim_xela_server_node',
        ...parameters({ model_name: 'uSPa46', bind_host: '127.0.0.1', bind_port: 0 }),
      ],
      env,
    );
    await sim.waitFor(/Serving/);
    expect(await sim.interrupt()).toBe(0);
  });

  it('imports a core package, installed alone, from strict TypeScript', async () => {
    const folder = await installInEmptyFolder('@taxelkit/xela-core');
    writeFileSync(
      join(folder, 'main.ts'),
      `import { decodeFrame, type DecodeResult } from '@taxelkit/xela-core';
       const result: DecodeResult = decodeFrame('{"message":1,"1":{"sensor":1,"model":"m","data":"A,B,C"}}');
       // @ts-expect-error: the types are real, not any
       result.nothing;
       if (result.kind === 'frame') console.log(result.frame.modules[0]?.counts.join());`,
    );
    await run(
      folder,
      [
        join(repositoryRoot, 'node_modules/.bin/tsc'),
        '--strict',
        '--module',
        'nodenext',
        '--types',
        'node',
        'main.ts',
      ],
      env,
    );
    expect(await run(folder, ['node', 'main.js'], env)).toBe('10,11,12');
  });

  it.each(packageNames)('%s is complete, has no stray files, and its README example runs', async (name) => {
    const folder = join(everything, 'node_modules/@taxelkit', name);
    const files = readdirSync(folder, { recursive: true }).filter((path) => !path.startsWith('node_modules'));
    expect(files).toEqual(expect.arrayContaining(['LICENSE', 'README.md', 'dist']));
    expect(files.filter((path) => /\.test\.|^(src|test)|tsconfig|CMakeLists|tsbuildinfo/.test(path))).toEqual(
      [],
    );
    expect(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))).toMatchObject({
      license: 'Apache-2.0',
      engines: { node: expect.any(String) },
      exports: expect.any(Object),
    });

    const [, language, example] = /```(js|sh)\n([^]*?)```/.exec(
      readFileSync(join(folder, 'README.md'), 'utf8'),
    );
    const command =
      language === 'js' ? ['node', '--input-type=module', '-e', example] : ['sh', '-ec', example];
    expect(await run(everything, command, env)).not.toBe('');
  });
});
