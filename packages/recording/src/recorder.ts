import { TaxelkitError } from '@taxelkit/foundation';
import type { Health, Runtime } from '@taxelkit/ros-runtime';
import { RecordingFile, reserveFile } from './recording-file.js';
import { TopicCollector } from './topic-collector.js';

export interface RecordOptions {
  /** By default, all that the runtime's nodes publish or subscribe to. */
  topics?: readonly string[];
  overwrite?: boolean;
}

export function healthLevel({ failure, counts }: RecordingFile): Health['level'] {
  if (failure !== undefined) return 'error';
  return counts.lost > 0 ? 'warn' : 'ok';
}

/** Records until the runtime stops. Call it once the nodes are added, and before they start. */
export async function recordTopics(
  runtime: Runtime,
  path: string,
  { topics, overwrite = false }: RecordOptions = {},
): Promise<void> {
  const node = runtime.createNode(`taxelkit_recorder_${process.pid}`);
  const chosen = topics?.map((topic) => node.names.resolve(topic));
  const disk = await reserveFile(path, overwrite, runtime.started);
  const file = new RecordingFile(disk, node.logger);
  const collector = new TopicCollector(runtime, node, file, { chosen });
  node.onStop(async () => {
    collector.close();
    await file.closeNotingFailure();
    const hasStarted = await runtime.started;
    if (!hasStarted) return;
    const summary = `Recorded ${file.counts.written} messages to ${path}, and lost ${file.counts.lost}`;
    if (file.failure !== undefined)
      node.fail(new TaxelkitError('FILE_UNWRITABLE', `${summary}: ${file.failure}`));
    else if (file.counts.lost > 0) node.logger.warn(summary);
    else node.logger.info(summary);
  });
  collector.followTopics();
  node.reportHealth('file', () => ({
    level: healthLevel(file),
    message: file.failure ?? 'Recording',
    hardwareId: path,
    values: file.counts,
  }));
}
