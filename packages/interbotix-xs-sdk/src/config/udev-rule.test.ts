import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot, scratchFolder } from '@taxelkit/testing';
import { DEFAULT_PORT } from './motor-config.js';

const packageFolder = join(repositoryRoot, 'packages/interbotix-xs-sdk');
const RULE = 'config/99-taxelkit-u2d2.rules';

const USB_DEVICE = 'devices/usb1/1-1';
const SERIAL_PORT = `${USB_DEVICE}/1-1:1.0/ttyUSB0`;
const TTY = `${SERIAL_PORT}/tty/ttyUSB0`;

const PRIVATE_MOUNTS = ['--map-root-user', '--mount'];
const canRunUdev = spawnSync('unshare', [...PRIVATE_MOUNTS, 'udevadm', '--version']).status === 0;

/** What Linux puts below /sys for an FTDI adapter. */
function createSysfs(idProduct) {
  const sysfs = scratchFolder();
  const addDevice = (path, subsystem, files) => {
    mkdirSync(join(sysfs, path), { recursive: true });
    symlinkSync(`/sys/${subsystem}`, join(sysfs, path, 'subsystem'));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(sysfs, path, name), `${text}\n`);
  };
  addDevice(USB_DEVICE, 'bus/usb', { uevent: '', idVendor: '0403', idProduct });
  addDevice(SERIAL_PORT, 'bus/usb-serial', { uevent: '', latency_timer: 16 });
  addDevice(TTY, 'class/tty', { uevent: 'MAJOR=188\nMINOR=0\nDEVNAME=ttyUSB0' });
  symlinkSync('../../../ttyUSB0', join(sysfs, TTY, 'device'));
  return sysfs;
}

/** Has the real udev handle that adapter. Its mounts are private, so it sees and changes none of this machine's devices. */
function plugIn(idProduct) {
  const sysfs = createSysfs(idProduct);
  const script = `set -e
    mount --bind "$1" /sys
    mount -t tmpfs none /dev
    mount -t tmpfs none /run
    mkdir -p /run/udev/rules.d
    cp "$2" /run/udev/rules.d
    SYSTEMD_DEVICE_VERIFY_SYSFS=0 udevadm test /sys/${TTY}`;
  const words = [...PRIVATE_MOUNTS, 'sh', '-c', script, 'sh', sysfs, join(packageFolder, RULE)];
  const { stdout, stderr } = spawnSync('unshare', words, { encoding: 'utf8' });
  return { properties: stdout, log: stderr };
}

(canRunUdev ? describe : describe.skip)('udev, with our rule', () => {
  it("gives a U2D2 the driver's default name and a latency of 1 ms", () => {
    const { properties, log } = plugIn('6014');
    expect(properties).toMatch(new RegExp(`^DEVLINKS=.*${DEFAULT_PORT}\\b`, 'm'));
    expect(properties).toContain('ID_MM_DEVICE_IGNORE=1');
    expect(log).toMatch(/latency_timer.*['"]1['"]/);
    expect(log).not.toMatch(/Failed.*latency_timer/);
  });

  it('leaves an adapter with another chip alone', () => {
    const { properties, log } = plugIn('6001');
    expect(properties).toContain('DEVNAME=/dev/ttyUSB0');
    expect(properties).not.toContain(DEFAULT_PORT);
    expect(log).not.toContain('latency_timer');
  });
});

it('is in the npm package', () => {
  const report = execFileSync('npm', ['pack', '--dry-run', '--json'], {
    cwd: packageFolder,
    encoding: 'utf8',
  });
  const [{ files }] = JSON.parse(report);
  expect(files.map(({ path }) => path)).toContain(RULE);
});
