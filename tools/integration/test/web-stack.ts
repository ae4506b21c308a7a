import { join } from 'node:path';
import {
  freePort,
  parameters,
  repositoryRoot,
  scratchFile,
  scratchFolder,
  SpawnedProcess,
  whenSimulating,
} from '@taxelkit/testing';

export const TOKEN = 'a+token/for-tests-only';

export const taxelkit = (commandArguments, backend = 'embedded') =>
  new SpawnedProcess(join(repositoryRoot, 'node_modules/.bin/taxelkit'), commandArguments, {
    env: { ...process.env, TAXELKIT_BACKEND: backend },
  });

/** The words of `taxelkit run` for a simulated gripper, its skin and the reflex. */
export async function simulatedGrasp() {
  const port = await freePort();
  const nodes = ['sim_gripper_node', 'xela_server2_2f_node', 'touch_processor_node', 'grasp_reflex_node'];
  const skin = { bind_host: '127.0.0.1', bind_port: port, ws_host: '127.0.0.1', ws_port: port };
  return [...nodes, ...parameters({ ...skin, max_force: 20 })];
}

export async function makeCertificates() {
  const folder = scratchFolder();
  await taxelkit(['certs', '--dir', folder, '--dns', 'robot.test']).succeeded();
  return { folder, ca: join(folder, 'ca.crt') };
}

/** Simulator, bridge and server in one process, with TLS and a token. */
export async function startSecureStack(certificates, backend) {
  const port = await freePort();
  const values = {
    model_name: 'uSPa46',
    bind_host: '127.0.0.1',
    bind_port: port,
    ws_host: '127.0.0.1',
    ws_port: port,
    publish_period_ms: 20,
  };
  const server = {
    listen_port: 0,
    cert_dir: certificates.folder,
    token_file: scratchFile('token', `${TOKEN}\n`),
  };
  const stack = taxelkit(
    [
      'run',
      'sim_xela_server_node',
      'xela_server2_2f_node',
      'websocket_server_node',
      ...parameters({ ...values, ...server }),
    ],
    backend,
  );
  return { stack, port: (await stack.waitFor(/https:\/\/127\.0\.0\.1:(\d+)/))[1] };
}

export const simulate = (...words) => whenSimulating(taxelkit(['sim', ...words, '--tcp', '0']));

/** Runs `taxelkit run ...` with the viewer on a free port, and opens that in the page. */
export async function openViewer(page, [command, ...commandArguments]) {
  const [url] = await taxelkit([command, '--web', '0', ...commandArguments]).waitFor(/http:\S+\d\//);
  await page.goto(url);
}
