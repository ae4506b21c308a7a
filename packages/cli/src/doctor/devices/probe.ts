import type { Finding } from '../finding.js';
import type { DeviceOptions } from './device-options.js';
import type { DriverStart } from './start-command.js';

/** What a probe works with. Findings are handed over one by one, so that a later failure loses none. */
export interface Examination {
  signal: AbortSignal;
  showProgress: (text: string) => void;
  report: (...findings: Finding[]) => void;
}

/** Reads one kind of device, and gives the drivers to start. It throws `NothingFound`, or a `UsageError`. */
export type Probe = (options: DeviceOptions, examination: Examination) => Promise<DriverStart[]>;

export class NothingFound extends Error {
  /** The message says what happened. The causes are in order of likelihood. */
  constructor(
    message: string,
    readonly causes: readonly string[],
  ) {
    super(message);
  }
}
