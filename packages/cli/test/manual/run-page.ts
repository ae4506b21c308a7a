import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nativeRequire, repositoryRoot, scratchFolder, SpawnedProcess } from '@taxelkit/testing';

const { transformSync } = nativeRequire('@swc/core');

const CONFINE_URL = pathToFileURL(join(__dirname, 'confine.js'));
/** A busy machine may stall a recording, which an export would rightly refuse. */
const ALLOW_STALLS = ['--max-gap', '60'];

/** An empty folder that looks enough like the checkout, and an environment without ROS. */
function createWorkplace() {
  const cwd = scratchFolder();
  for (const name of ['package.json', 'dist', 'node_modules', 'packages'])
    symlinkSync(join(repositoryRoot, name), join(cwd, name));
  const env = {
    PATH: process.env.PATH,
    HOME: cwd,
    TAXELKIT_BACKEND: 'embedded',
    NODE_OPTIONS: `--import=${CONFINE_URL}`,
    MANUAL_PORTS_FOLDER: scratchFolder(),
  };
  return { cwd, env };
}

function startProgram(source, workplace) {
  const jsc = { parser: { syntax: 'typescript' }, target: 'es2023' };
  const { code } = transformSync(source, { swcrc: false, jsc });
  writeFileSync(join(workplace.cwd, 'example.mjs'), code);
  return new SpawnedProcess(process.execPath, ['example.mjs'], workplace);
}

function startCommand([name, ...words], workplace) {
  const isDatasetExport = words[0] === 'export' && words.includes('lerobot');
  const allWords = isDatasetExport ? [...words, ...ALLOW_STALLS] : words;
  const started = new SpawnedProcess(join(repositoryRoot, 'node_modules/.bin', name), allWords, workplace);
  // The hands' tools ask before they calibrate or save. One that asks nothing may be gone before the answer.
  if (['rh56', 'inspire-ftp'].includes(words[0])) started.child.stdin.on('error', () => {}).end('y\n');
  return started;
}

function start({ command, source, reader }, workplace) {
  if (command !== undefined) return startCommand(command, workplace);
  if (source !== undefined) return startProgram(source, workplace);
  return new SpawnedProcess(process.execPath, [join(__dirname, `${reader}.js`)], workplace);
}

/** A parameter that no node knows gets only a warning, but it is a mistake in the manual. */
async function endedWell(started) {
  await started.succeeded();
  if (started.output.includes('Unknown parameter'))
    throw new Error(`${started.child.spawnargs.join(' ')} warned:\n${started.stderr.events.join('\n')}`);
}

async function interrupt({ started }) {
  await started.interrupt();
  await endedWell(started);
}

/**
 * Runs the steps in order, and fails with the output of the first that fails. A command that runs until Ctrl-C stays up for
 * the later ones, as in a second terminal, until its port is needed again or the page ends.
 */
export async function runPage(steps) {
  const workplace = createWorkplace();
  let running = [];
  for (const step of steps.filter(({ skip }) => skip === undefined)) {
    const { ready, ports, saveAs, source } = step;
    if (saveAs !== undefined) {
      writeFileSync(join(workplace.cwd, saveAs), source);
      continue;
    }
    const inTheWay = running.filter((server) => server.ports.some((port) => ports.includes(port)));
    for (const server of inTheWay) await interrupt(server);
    running = running.filter((server) => !inTheWay.includes(server));

    const started = start(step, workplace);
    if (ready === undefined) {
      await endedWell(started);
    } else {
      await Promise.all(ready.map((line) => started.waitFor(line)));
      running.push({ started, ports });
    }
  }
  for (const server of running.reverse()) await interrupt(server);
}
