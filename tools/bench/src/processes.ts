import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildTestInstallSpace, withoutNetwork } from '@taxelkit/ros';
import { parameters, repositoryRoot, SpawnedProcess } from '@taxelkit/testing';

export function startBin(
  name: string,
  commandArguments: readonly string[],
  env: NodeJS.ProcessEnv = {},
): SpawnedProcess {
  return new SpawnedProcess(join(repositoryRoot, 'node_modules/.bin', name), commandArguments, {
    env: { ...process.env, ...env },
  });
}

export function startScript(script: URL, ...scriptArguments: string[]): SpawnedProcess {
  return new SpawnedProcess(process.execPath, [fileURLToPath(script), ...scriptArguments]);
}

export async function startSimulator(
  model: string,
  periodMs: number,
): Promise<{ simulator: SpawnedProcess; port: number }> {
  const values = {
    model_name: model,
    bind_host: '127.0.0.1',
    bind_port: 0,
    publish_period_ms: periodMs,
    warmup_sec: 0,
    random_seed: 1,
  };
  const simulator = startBin('sim_xela_server_node', parameters(values), { TAXELKIT_BACKEND: 'embedded' });
  return { simulator, port: Number((await simulator.waitFor(/127\.0\.0\.1:(\d+)/))[1]) };
}

let rosEnvironment: NodeJS.ProcessEnv | undefined;

/** Runs a script on real ROS 2, setting that up if need be, and gives the JSON on its last line. */
export async function runOnRos(script: URL): Promise<unknown> {
  rosEnvironment ??= buildTestInstallSpace({ fromScratch: false }).overlay;
  const [command, commandArguments] = withoutNetwork(process.execPath, [fileURLToPath(script)]);
  const lines = await new SpawnedProcess(command, commandArguments, { env: rosEnvironment }).succeeded();
  return JSON.parse(lines.at(-1) ?? '');
}
