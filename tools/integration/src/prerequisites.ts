import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, run } from '@taxelkit/ros';

/** Debian packages, each with a shell test for what it provides. */
const SYSTEM_PACKAGES: Readonly<Record<string, string>> = {
  'g++': 'command -v g++',
  make: 'command -v make',
  cmake: 'command -v cmake',
  iproute2: 'command -v ip',
  'python3-venv': "python3 -c 'import ensurepip'",
  'python3-dev': `test -f "$(python3 -c 'import sysconfig; print(sysconfig.get_config_var("INCLUDEPY"))')/Python.h"`,
  chromium:
    'test -n "$TAXELKIT_CHROMIUM" || command -v chromium || command -v chromium-browser || command -v google-chrome',
  libddsc0debian: 'test -n "$CYCLONEDDS_HOME" || /sbin/ldconfig -p | grep -q libddsc.so.0',
  // The C++ example needs Cyclone's headers and its IDL compiler.
  'cyclonedds-dev': 'test -f "${CYCLONEDDS_HOME:-/usr}/include/dds/dds.h"',
  'cyclonedds-tools': 'test -x "${CYCLONEDDS_HOME:-/usr}/bin/idlc"',
  socat: 'command -v socat',
  'libnss3-tools': 'command -v certutil',
};

/** The independent clients that judge us. */
const PYTHON_CLIENTS = [
  'roslibpy==2.1.0',
  'pymodbus==3.16.3',
  'pyserial==3.5',
  'cyclonedds==11.0.1',
  'dynamixel-sdk==4.1.0',
  'mcap-ros2-support==0.6.0',
  'rosbags==0.11.9',
  'pyarrow==22.0.0',
  'pillow==12.0.0',
];

export function installSystemPackages(): void {
  const missing = Object.entries(SYSTEM_PACKAGES).flatMap(([name, test]) =>
    spawnSync('sh', ['-c', test]).status === 0 ? [] : [name],
  );
  if (missing.length === 0) return;
  console.error(`Installing with apt-get: ${missing.join(' ')}`);
  const [command, ...prefix] = process.getuid?.() === 0 ? (['env'] as const) : (['sudo', 'env'] as const);
  const aptGet = [...prefix, 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  run(command, [...aptGet, 'update']);
  run(command, [...aptGet, 'install', '--yes', '--no-install-recommends', ...missing]);
}

/** Gives the folder to put on PYTHONPATH. It is apart from ROS, which may be the user's own. */
export function installPythonClients(env: NodeJS.ProcessEnv): string {
  const folder = cacheFolder('python-clients', env.AMENT_PREFIX_PATH ?? '', ...PYTHON_CLIENTS);
  const stamp = join(folder, '.installed');
  if (!existsSync(stamp)) {
    run('python3', ['-m', 'pip', 'install', '--quiet', '--upgrade', '--target', folder, ...PYTHON_CLIENTS], {
      env,
    });
    writeFileSync(stamp, '');
  }
  return folder;
}
