import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { describeError, TaxelkitError } from '@taxelkit/foundation/internal';
import type { RclAddon, Rclnodejs } from './rclnodejs-api.js';

const require = createRequire(import.meta.url);

/** Our build leaves this file in rclnodejs's folder. It names the ROS distribution that the folder was made for. */
export const RCLNODEJS_DISTRIBUTION_FILE = '.taxelkit-ros-distribution';

export class RosUnusableError extends TaxelkitError {
  constructor(
    readonly problem: string,
    readonly remedy: string,
  ) {
    super(
      'ROS_UNUSABLE',
      `Cannot use ROS 2: ${problem}.\n${remedy}\nTo run without ROS instead, set TAXELKIT_BACKEND=embedded.`,
    );
  }
}

/** Where rclnodejs is installed, if it is: npm leaves it out when its install script fails. */
function rclnodejsFolder(): string | undefined {
  try {
    return dirname(require.resolve('rclnodejs/package.json'));
  } catch {
    return undefined;
  }
}

/** The binary that rclnodejs would load: one that it ships for this Ubuntu and ROS, or else one built here. */
export function rclnodejsAddon(folder: string): string | undefined {
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  const codename = /^VERSION_CODENAME=(\w+)/m.exec(release)?.[1] ?? '';
  const prebuilds = join(folder, 'prebuilds', `${process.platform}-${process.arch}`);
  const prebuilt = existsSync(prebuilds) ? readdirSync(prebuilds) : [];
  const prefix = `${process.env.ROS_DISTRO ?? ''}-${codename}-${process.arch}-node-`;
  const shipped = prebuilt.filter((name) => name.startsWith(prefix));
  const candidates = [
    ...shipped.map((name) => join(prebuilds, name)),
    join(folder, 'build/Release/rclnodejs.node'),
  ];
  return candidates.find((path) => existsSync(path));
}

/** The binary and the message classes of one distribution may load under another, and then misread its memory. */
function refuseOtherDistribution(folder: string, sourced: string): void {
  const file = join(folder, RCLNODEJS_DISTRIBUTION_FILE);
  if (!existsSync(file)) return;
  const builtFor = readFileSync(file, 'utf8');
  if (builtFor === sourced) return;
  throw new RosUnusableError(
    `rclnodejs was built for ${builtFor}, but ${sourced} is sourced`,
    `Source ${builtFor} in a new terminal. Or, to change to ${sourced}, run in the taxelkit checkout: npm run colcon`,
  );
}

/** Loads rclnodejs and its binary, or says how to mend them. It never falls back: that would publish to nobody. */
export function loadRclnodejs(): { rcl: Rclnodejs; addon: RclAddon } {
  if (!process.env.ROS_DISTRO || !process.env.AMENT_PREFIX_PATH) {
    throw new RosUnusableError('no ROS 2 is sourced', 'Run: source /opt/ros/<distribution>/setup.bash');
  }
  const inCheckout = 'In a taxelkit checkout, run: npm run colcon';
  const folder = rclnodejsFolder();
  if (folder === undefined) {
    throw new RosUnusableError(
      'rclnodejs is not installed',
      `${inCheckout}\nIn an npm project, run: npm install rclnodejs@2`,
    );
  }
  refuseOtherDistribution(folder, process.env.ROS_DISTRO);
  const rebuild = `${inCheckout}\nIn an npm project, run: npm rebuild rclnodejs`;
  const addonPath = rclnodejsAddon(folder);
  if (addonPath === undefined)
    throw new RosUnusableError(`rclnodejs is not built for ${process.env.ROS_DISTRO}`, rebuild);
  try {
    // Tried first, because rclnodejs answers a binary that does not load by starting a compiler.
    const addon = require(addonPath) as RclAddon;
    const exported = require('rclnodejs') as Rclnodejs & { default?: Rclnodejs };
    return { rcl: exported.default ?? exported, addon };
  } catch (error) {
    const [firstLine = ''] = describeError(error).split('\n');
    throw new RosUnusableError(`rclnodejs does not load (${firstLine})`, rebuild);
  }
}
