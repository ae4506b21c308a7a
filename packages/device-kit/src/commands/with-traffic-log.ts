import { openTrafficLog, type TrafficLog } from '@taxelkit/device-link/internal';
import { silentLogger } from '@taxelkit/foundation/internal';
import { Option } from 'commander';

export const trafficLogOption = (): Option =>
  new Option('--traffic-log <file>', 'write every byte sent and received there, for a bug report');

/** Runs a task with the log of `--traffic-log`, if that was given, and closes the log however the task ends. */
export async function withTrafficLog(
  path: string | undefined,
  task: (trafficLog: TrafficLog | undefined) => Promise<void>,
): Promise<void> {
  let closeLog: (() => Promise<void>) | undefined;
  const user = {
    logger: { ...silentLogger, warn: console.error },
    onStop(hook: () => Promise<void>): void {
      closeLog = hook;
    },
  };
  const trafficLog = await openTrafficLog(user, { traffic_log: path });
  await task(trafficLog).finally(closeLog);
}
