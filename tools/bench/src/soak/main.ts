// `npm run soak [-- --minutes N --seed S --beside-compiler]`: sets up ROS 2, and runs the soak where there is no network but loopback.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildTestInstallSpace, withoutNetwork } from '@taxelkit/ros';

const { overlay } = buildTestInstallSpace({ fromScratch: false });
const [command, commandArguments] = withoutNetwork(process.execPath, [
  fileURLToPath(new URL('soak.js', import.meta.url)),
  ...process.argv.slice(2),
]);
process.exitCode = spawnSync(command, commandArguments, { env: overlay, stdio: 'inherit' }).status ?? 1;
