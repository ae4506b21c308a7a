// The real LeRobot with PyTorch, about 6 GB, in a Python of its own.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cacheFolder, run } from '@taxelkit/ros';

const PYTHON_VERSION = '3.12';
const REQUIREMENTS = ['lerobot[dataset,training]==0.7.1', 'rosbags==0.11.9'];

function isInstalled(command: string): boolean {
  return spawnSync(command, ['--version']).status === 0;
}

function createPython(prefix: string): void {
  const packages = [`python=${PYTHON_VERSION}`, 'pip'];
  if (isInstalled('micromamba'))
    run('micromamba', [
      'create',
      '--yes',
      '--quiet',
      '--prefix',
      prefix,
      '--channel',
      'conda-forge',
      ...packages,
    ]);
  else if (isInstalled('uv')) run('uv', ['venv', '--seed', '--python', PYTHON_VERSION, prefix]);
  else if (isInstalled(`python${PYTHON_VERSION}`)) run(`python${PYTHON_VERSION}`, ['-m', 'venv', prefix]);
  else
    throw new Error(
      `LeRobot needs Python ${PYTHON_VERSION}. Install that, or uv or micromamba, which fetch it.`,
    );
}

/** Installs it unless it is there already, and gives an environment in which `python3` has it. */
export function lerobotEnvironment(): NodeJS.ProcessEnv {
  const prefix = cacheFolder('lerobot', `python=${PYTHON_VERSION}`, ...REQUIREMENTS);
  const env = {
    ...process.env,
    PATH: [join(prefix, 'bin'), process.env.PATH].join(delimiter),
    // A sourced ROS puts the packages of another Python here.
    PYTHONPATH: undefined,
    HF_HOME: join(prefix, 'huggingface'),
    HF_HUB_OFFLINE: '1',
  };
  const stamp = join(prefix, '.installed');
  if (existsSync(stamp)) return env;

  console.error(`Installing LeRobot in ${prefix}. It takes about 6 GB.`);
  rmSync(prefix, { recursive: true, force: true });
  createPython(prefix);
  const python = join(prefix, 'bin/python');
  run(python, ['-m', 'pip', 'install', '--quiet', 'uv'], { env });
  run(python, ['-m', 'uv', 'pip', 'install', '--quiet', '--python', python, ...REQUIREMENTS], { env });
  writeFileSync(stamp, '');
  return env;
}
