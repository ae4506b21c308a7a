import { formatFindings, type Finding } from '@taxelkit/device-kit/probe';
import { manifest } from '../manifest.js';
import { checkRos } from './ros-checks.js';
import { checkSerialPorts } from './serial-checks.js';

function checkNode(version: string): Finding {
  const oldest = manifest.engines.node.replace('>=', '');
  if (version.localeCompare(oldest, 'en', { numeric: true }) >= 0)
    return { verdict: 'ok', subject: 'Node', text: version };
  const remedy = 'Install a newer one from https://nodejs.org, or run: nvm install 22';
  return { verdict: 'FAIL', subject: 'Node', text: `${version} is older than ${oldest}`, remedy };
}

export function examineInstallation(): void {
  const findings = [checkNode(process.versions.node), ...checkRos(), ...checkSerialPorts()];
  console.log(formatFindings(findings));
  if (findings.some(({ verdict }) => verdict === 'FAIL')) process.exitCode = 1;
}
