// CMake remembers where it found ROS, so building again for another distribution would mix the two without a word.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TaxelkitError } from '@taxelkit/foundation';

/** colcon leaves in each package's build folder the environment that it built in. */
function distributionOfBuild(packageFolder: string): string | undefined {
  const environmentFile = join(packageFolder, 'colcon_command_prefix_build.sh.env');
  if (!existsSync(environmentFile)) return undefined;
  const environment = readFileSync(environmentFile, 'utf8');
  return /^ROS_DISTRO=(.+)$/m.exec(environment)?.[1];
}

export function refuseBuildOfOtherDistribution(
  distribution: string,
  buildFolder: string,
  installFolder: string,
): void {
  if (!existsSync(buildFolder)) return;
  for (const name of readdirSync(buildFolder)) {
    const builtFor = distributionOfBuild(join(buildFolder, name));
    if (builtFor === undefined || builtFor === distribution) continue;
    throw new TaxelkitError(
      'OTHER_DISTRIBUTION',
      `${buildFolder} was built for ROS 2 ${builtFor}, but ${distribution} is sourced.\n` +
        `Delete it and ${installFolder}, or choose other folders:\n` +
        `  npm run colcon -- --build-base ~/${distribution}/build --install-base ~/${distribution}/install`,
    );
  }
}
