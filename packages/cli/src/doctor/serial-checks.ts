import { accessSync, constants, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding } from './finding.js';

/** USB adapters on Linux and macOS, the UARTs of Raspberry Pi and Jetson, and Interbotix's udev name. */
const PORT_NAME = /^(tty(USB|ACM|AMA|THS|CH\d+USB)\d+|ttyDXL.*|cu\.usb.*)$/;
const GROUP_READ_WRITE = 0o060;

function groupName(groupId: number): string {
  const groups = existsSync('/etc/group') ? readFileSync('/etc/group', 'utf8') : '';
  return new RegExp(`^([^:]+):[^:]*:${groupId}:`, 'm').exec(groups)?.[1] ?? 'dialout';
}

/** Looks at permissions only: opening a port can reset the device on it. */
function checkPort(path: string): Finding {
  const subject = 'Serial port';
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
    return { verdict: 'ok', subject, text: `${path} can be read and written` };
  } catch {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats === undefined)
      return { verdict: 'note', subject, text: `${path} points to an adapter that is gone` };
    const remedy =
      stats.gid !== 0 && (stats.mode & GROUP_READ_WRITE) === GROUP_READ_WRITE
        ? `Run: sudo usermod -aG ${groupName(stats.gid)} $USER, then log in again`
        : `Run: sudo chown $USER ${path}`;
    return { verdict: 'FAIL', subject, text: `this user may not use ${path}`, remedy };
  }
}

export function checkSerialPorts(deviceFolder = '/dev'): Finding[] {
  const names = (existsSync(deviceFolder) ? readdirSync(deviceFolder) : []).filter((name) =>
    PORT_NAME.test(name),
  );
  if (names.length === 0)
    return [{ verdict: 'note', subject: 'Serial ports', text: 'no adapter is plugged in' }];
  return names.sort().map((name) => checkPort(join(deviceFolder, name)));
}
