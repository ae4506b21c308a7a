import { accessSync, constants, existsSync } from 'node:fs';
import type { Finding } from '@taxelkit/device-kit/probe';
import { listSerialPorts, permissionRemedy } from '@taxelkit/device-link/internal';

/** Looks at permissions only: opening a port can reset the device on it. */
function checkPort(path: string): Finding {
  const subject = 'Serial port';
  if (!existsSync(path))
    return { verdict: 'note', subject, text: `${path} points to an adapter that is gone` };
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
    return { verdict: 'ok', subject, text: `${path} can be read and written` };
  } catch {
    return {
      verdict: 'FAIL',
      subject,
      text: `this user may not use ${path}`,
      remedy: permissionRemedy(path),
    };
  }
}

export function checkSerialPorts(deviceFolder?: string): Finding[] {
  const paths = listSerialPorts(deviceFolder);
  return paths.length > 0
    ? paths.map(checkPort)
    : [{ verdict: 'note', subject: 'Serial ports', text: 'no adapter is plugged in' }];
}
