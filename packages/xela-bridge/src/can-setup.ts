import { spawnSync } from 'node:child_process';
import { TaxelkitError, UsageError } from '@taxelkit/foundation';
import { reportFailure } from '@taxelkit/ros-runtime/internal';

const BITS_PER_SECOND = '1000000';
/** Linux allows 15 characters. A leading dash would make it an option. */
const INTERFACE_NAME = /^\w[\w.-]{0,14}$/;

/** Runs `ip` without a shell, and with sudo only if this user lacks the permission. */
function runIp(ipArguments: string[]): void {
  const options = { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } } as const;
  let result = spawnSync('ip', ipArguments, options);
  if (result.error === undefined && result.stderr.includes('not permitted') && process.getuid?.() !== 0) {
    result = spawnSync('sudo', ['ip', ...ipArguments], options);
  }
  if (result.status === 0) return;
  throw new TaxelkitError(
    'CAN_SETUP_FAILED',
    `"ip ${ipArguments.join(' ')}" failed: ${result.error?.message ?? result.stderr.trim()}\n` +
      'Is the adapter plugged in? This lists the CAN interfaces: ip link show type can',
  );
}

function bringUp(name: string): void {
  // A serial adapter got its bit rate from slcand, and refuses to take one from `ip`.
  if (name.startsWith('slcan')) {
    runIp(['link', 'set', name, 'up']);
    console.error(`${name} is up, at the bit rate that slcand gave it`);
    return;
  }
  const steps = [['down'], ['type', 'can', 'bitrate', BITS_PER_SECOND], ['up']];
  for (const step of steps) runIp(['link', 'set', name, ...step]);
  console.error(`${name} is up at ${BITS_PER_SECOND} bit/s`);
}

/**
 * The whole `main` of `xela_can_setup INTERFACE...`, which brings CAN interfaces up at the sensors' bit rate.
 * The launch files run it before the vendor's server.
 */
export function runCanSetup(argv: readonly string[] = process.argv.slice(2)): void {
  try {
    // A missing name is reported as an empty one.
    const names = argv.length > 0 ? argv : [''];
    const wrongName = names.find((name) => !INTERFACE_NAME.test(name));
    if (wrongName !== undefined) {
      throw new UsageError(
        'USAGE',
        `can_port takes one interface name such as can0, not ${JSON.stringify(wrongName)}`,
      );
    }
    for (const name of names) bringUp(name);
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}
