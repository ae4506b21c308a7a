import { runOnRos } from '../processes.js';
import type { Row } from '../report.js';

export async function benchDds(): Promise<Row[]> {
  return (await runOnRos(new URL('dds-session.js', import.meta.url))) as Row[];
}
