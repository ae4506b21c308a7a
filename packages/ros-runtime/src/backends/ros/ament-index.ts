import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { TaxelkitError } from '@taxelkit/foundation';
import { splitTypeName } from '@taxelkit/ros-interfaces/internal';

/** The `.msg`, `.srv` or `.action` file of a type in the sourced ROS. */
export function findInterfaceFile(typeName: string): string {
  const { rosPackage, kind, name } = splitTypeName(typeName);
  const path = (process.env.AMENT_PREFIX_PATH ?? '')
    .split(delimiter)
    .map((prefix) => join(prefix, 'share', rosPackage, kind, `${name}.${kind}`))
    .find((candidate) => existsSync(candidate));
  if (path !== undefined) return path;
  throw new TaxelkitError(
    'TYPE_UNKNOWN',
    `The sourced ROS has no ${typeName}. Build the package ${rosPackage} ` +
      '(for those of taxelkit: npm run colcon), then run: source install/setup.bash',
  );
}
