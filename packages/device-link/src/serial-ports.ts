import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { shellWord } from './shell-word.js';

/** USB adapters on Linux and macOS, the UARTs of Raspberry Pi and Jetson, and Interbotix's udev name. */
const PORT_NAME = /^(tty(USB|ACM|AMA|THS|CH\d+USB)\d+|ttyDXL.*|cu\.usb.*)$/;
const GROUP_READ_WRITE = 0o060;

/** By name only: opening a port can reset the device on it. */
export function listSerialPorts(deviceFolder = '/dev'): string[] {
  const names = existsSync(deviceFolder) ? readdirSync(deviceFolder) : [];
  return names
    .filter((name) => PORT_NAME.test(name))
    .sort()
    .map((name) => join(deviceFolder, name));
}

/** The command that lets this user open a port. */
export function permissionRemedy(path: string): string {
  const { gid = 0, mode = 0 } = statSync(path, { throwIfNoEntry: false }) ?? {};
  const groups = existsSync('/etc/group') ? readFileSync('/etc/group', 'utf8') : '';
  const group = new RegExp(`^([^:]+):[^:]*:${gid}:`, 'm').exec(groups)?.[1] ?? 'dialout';
  return gid !== 0 && (mode & GROUP_READ_WRITE) === GROUP_READ_WRITE
    ? `Run: sudo usermod -aG ${group} $USER, then log in again`
    : `No group such as dialout has access to it. Run: sudo chown $USER ${shellWord(path)}`;
}
