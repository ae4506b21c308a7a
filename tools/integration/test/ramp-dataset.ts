import { join } from 'node:path';
import { scratchFolder } from '@taxelkit/testing';
import { python } from './peers.js';
import { taxelkit } from './web-stack.js';

export const TASK = 'Put the "Würfel" down';

/** Exports the bags of ramp_bags.py with the real command, and gives the dataset's folder. */
export async function exportRamps() {
  const bags = scratchFolder();
  const dataset = join(scratchFolder(), 'dataset');
  await python('ramp_bags.py', bags).succeeded();
  const options = ['--fps', '10', '--task', TASK, '--environment-state'];
  await taxelkit(['export', bags, '--format', 'lerobot', '--out', dataset, ...options]).succeeded();
  return dataset;
}

/** Runs a peer that fails on a wrong value, and gives the JSON on its last line. */
export async function judge(script, dataset) {
  const lines = await python(script, dataset).succeeded();
  return JSON.parse(lines.at(-1));
}
