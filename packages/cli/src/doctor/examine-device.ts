import type { Device } from '@taxelkit/device-kit';
import { progressLine, runTool } from '@taxelkit/device-kit/commands';
import {
  formatFindings,
  formatStart,
  NothingFound,
  type DeviceOptions,
  type DriverStart,
  type Examination,
  type Finding,
} from '@taxelkit/device-kit/probe';
import { TaxelkitError, UsageError } from '@taxelkit/foundation';

/** Each wait has its own limit. This one ends a search in which very many of them add up. */
const MAX_DURATION_SEC = 120;
/** A quick look needs no progress. */
const PROGRESS_DELAY_MS = 1500;

function describeFailure(error: unknown): Finding {
  if (error instanceof NothingFound) {
    const causes = error.causes.map((cause, index) => `${index + 1}. ${cause}`);
    const remedy = ['The causes, the likeliest first:', ...causes].join('\n');
    return { verdict: 'FAIL', subject: 'No contact', text: error.message, remedy };
  }
  if (!(error instanceof TaxelkitError) || error instanceof UsageError) throw error;
  const remedy = 'It answered at first. Check its power and cables, and that no two devices share an ID.';
  return { verdict: 'FAIL', subject: 'Contact lost', text: error.message, remedy };
}

/** A device's own words must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?');

/** Runs one device's probe. The text is for standard output. Only the signal and wrong usage make it throw. */
export async function examine(
  { name, probe, path }: Device & { path?: string },
  options: DeviceOptions,
  { signal, showProgress }: Omit<Examination, 'report'>,
): Promise<{ text: string; isWell: boolean }> {
  if (probe === undefined)
    throw new UsageError('USAGE', `${name} has no probe, so the doctor cannot read it`);
  const findings: Finding[] = [];
  const deadline = AbortSignal.timeout(1000 * MAX_DURATION_SEC);
  let starts: DriverStart[] | undefined;
  try {
    starts = await probe(options, {
      signal: AbortSignal.any([signal, deadline]),
      showProgress,
      report: (...more) => findings.push(...more),
    });
  } catch (error) {
    const text = `gave up after ${MAX_DURATION_SEC} s. Narrow it with --baud, or for a hand with --id`;
    if (deadline.aborted) findings.push({ verdict: 'FAIL', subject: 'Search', text });
    else if (!signal.aborted) findings.push(describeFailure(error));
  }
  if (signal.aborted)
    throw new TaxelkitError('STOPPED', 'Stopped. The port is closed, and nothing was written.');
  const commands = starts?.map((start) => formatStart(start, path)) ?? [];
  const text = [formatFindings(findings), ...commands].join('\n\n');
  return { text: printable(text), isWell: findings.every(({ verdict }) => verdict !== 'FAIL') };
}

export function examineDevice(device: Device, options: DeviceOptions): Promise<never> {
  return runTool(async (signal) => {
    const drawProgress = progressLine();
    const quietUntilMs = performance.now() + PROGRESS_DELAY_MS;
    const showProgress = (text: string): void => {
      if (performance.now() >= quietUntilMs) drawProgress(text);
    };
    const { text, isWell } = await examine(device, options, { signal, showProgress });
    console.log(text);
    if (!isWell)
      throw new TaxelkitError('CHECK_FAILED', 'A check failed; see FAIL above. Nothing was written.');
  });
}
