import type { Finding } from './finding.js';
import type { DriverStart } from './start-command.js';

/** Where to look, as the command line gives it. */
export interface DeviceOptions {
  port?: string;
  serial?: string;
  ip?: string;
  baud?: number;
  id?: number[];
  allIds?: true;
}

/** What a probe works with. Findings are handed over one by one, so that a later failure loses none. */
export interface Examination {
  signal: AbortSignal;
  showProgress: (text: string) => void;
  report: (...findings: Finding[]) => void;
}

/** Reads one kind of device, and gives the drivers to start. It throws `NothingFound`, or a `UsageError`. */
export type Probe = (options: DeviceOptions, examination: Examination) => Promise<DriverStart[] | undefined>;

export class NothingFound extends Error {
  /** The message says what happened. The causes are in order of likelihood. */
  constructor(
    message: string,
    readonly causes: readonly string[],
  ) {
    super(message);
  }
}
