// From when to when an episode has all its streams, and what goes wrong in between.
import { firstCommandTimes, partsOn, problemAt } from './check-parts.js';
import type { CommandedJoints } from './commanded-joints.js';
import type { Survey } from './survey.js';
import { earliest, latest, NS_PER_SEC, secondsText } from './time.js';

/**
 * How long the start waits for a further command topic. A device that is first commanded later stood still on
 * purpose, as a hand does while its arm reaches, and waiting for it would cut off the reach.
 */
const MAX_WAIT_NS = { steady: 2n * NS_PER_SEC, occasional: NS_PER_SEC / 2n };
/** Commands that come at least this often on average are steady. */
const STEADY_PERIOD_NS = NS_PER_SEC / 2n;

export interface Span {
  startNs: bigint;
  endNs: bigint;
}

/** The time in which every part of every sensor has a reading. */
export function sensorSpan(survey: Survey, sensorTopics: readonly string[]): Span {
  const parts = sensorTopics.flatMap((topic) => partsOn(survey, topic));
  return {
    startNs: latest(parts.map(({ firstNs }) => firstNs)),
    endNs: earliest(parts.map(({ lastNs }) => lastNs)),
  };
}

/** Undefined if the topic has no command in this episode. */
function commandBegin(survey: Survey, topic: string): { beginNs: bigint; maxWaitNs: bigint } | undefined {
  const parts = partsOn(survey, topic);
  if (parts.length === 0) return undefined;
  const beginNs = earliest(parts.map(({ firstNs }) => firstNs));
  const lastNs = latest(parts.map(({ lastNs }) => lastNs));
  const pauseCount = BigInt((survey.topics.get(topic)?.messageCount ?? 1) - 1);
  const isSteady = pauseCount > 0n && lastNs - beginNs <= pauseCount * STEADY_PERIOD_NS;
  return { beginNs, maxWaitNs: isSteady ? MAX_WAIT_NS.steady : MAX_WAIT_NS.occasional };
}

/** Moves the start to when the commands have begun. Commands never move the end, because the last one holds. */
export function withCommandsBegun(span: Span, survey: Survey, commanded: CommandedJoints): Span {
  const begins = [...commanded.routes.keys()].flatMap((topic) => commandBegin(survey, topic) ?? []);
  if (begins.length === 0) return span;
  const firstCommandNs = earliest(begins.map(({ beginNs }) => beginNs));
  // Nothing can stand in for the command of a joint that is not measured.
  const unmeasured = [...firstCommandTimes(survey, commanded)].filter(
    ([joint]) => joint.measuredOn === undefined,
  );
  const possibleNs = latest([span.startNs, firstCommandNs, ...unmeasured.map(([, timeNs]) => timeNs)]);
  const halfOfRestNs = (span.endNs - possibleNs) / 2n;
  const awaited = begins.filter(
    ({ beginNs, maxWaitNs }) => beginNs - possibleNs <= earliest([maxWaitNs, halfOfRestNs]),
  );
  return { startNs: latest([possibleNs, ...awaited.map(({ beginNs }) => beginNs)]), endNs: span.endNs };
}

/** The first gap or bad value of each topic that would reach a frame. */
export function findFaults(survey: Survey, topics: readonly string[], { startNs, endNs }: Span): string[] {
  return topics.flatMap((topic) => {
    const faults = survey.topics.get(topic)?.faults ?? [];
    const fault = faults.find(({ fromNs, untilNs }) => fromNs <= endNs && untilNs > startNs);
    return fault === undefined ? [] : problemAt(survey, topic, fault.fromNs, fault.problem);
  });
}

/** The sensors that fall silent while other streams go on. */
export function findStops(
  survey: Survey,
  sensorTopics: readonly string[],
  commandTopics: readonly string[],
  maxGapNs: bigint,
): string[] {
  const allParts = [...sensorTopics, ...commandTopics].flatMap((topic) => partsOn(survey, topic));
  const endNs = latest(allParts.map(({ lastNs }) => lastNs));
  return sensorTopics.flatMap((topic) => {
    const parts = partsOn(survey, topic);
    const stopped = parts.filter(({ lastNs }) => endNs - lastNs > maxGapNs);
    const [first] = stopped;
    if (first === undefined) return [];
    const subject = stopped.length === parts.length ? 'it' : first.name;
    const problem = `${subject} stops ${secondsText(endNs - first.lastNs)} before the end, which is longer than --max-gap (${secondsText(maxGapNs)})`;
    return problemAt(survey, topic, first.lastNs, problem);
  });
}

export function findNoOverlap(survey: Survey, topics: readonly string[], { startNs, endNs }: Span): string[] {
  if (startNs <= endNs) return [];
  const late = topics.filter((topic) => partsOn(survey, topic).some(({ firstNs }) => firstNs === startNs));
  return late.map((topic) => problemAt(survey, topic, startNs, 'it begins only after a sensor has ended'));
}
