import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { killSpawnedProcesses, repositoryRoot, SpawnedProcess } from '@taxelkit/testing';

afterEach(killSpawnedProcesses);

/** Finds a package as `ros2 run` does: through the ament index. */
export function packagePrefix(rosPackage, env = process.env) {
  const marker = `share/ament_index/resource_index/packages/${rosPackage}`;
  return env.AMENT_PREFIX_PATH.split(':').find((prefix) => existsSync(join(prefix, marker)));
}

export const executablePath = (rosPackage, name, env) =>
  join(packagePrefix(rosPackage, env), 'lib', rosPackage, name);

export const rosRun = (rosPackage, name, commandArguments = []) =>
  new SpawnedProcess(executablePath(rosPackage, name), commandArguments);

export const python = (script, ...commandArguments) =>
  new SpawnedProcess('python3', [
    join(repositoryRoot, 'tools/integration/peers', script),
    ...commandArguments,
  ]);

/** Runs the rclpy peer to its end, and gives what it printed. */
export async function rclpy(command, name, type, values = {}, ...options) {
  const lines = await python(
    'rclpy_peer.py',
    command,
    name,
    type,
    JSON.stringify(values),
    ...options,
  ).succeeded();
  return lines.map((line) => JSON.parse(line));
}
