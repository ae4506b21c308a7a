// From when to when an episode has all its streams, and what goes wrong in between.
import { firstCommandTimes, problemAt } from './check-parts.js';
import type { CommandedJoints } from './commanded-joints.js';
import type { Settings } from './options.js';
import { partsOn, type Survey } from './survey.js';
import { earliest, latest, secondsText } from './time.js';

export interface Span {
  startNs: bigint;
  endNs: bigint;
}

/** The time in which every part of every sensor has a reading. */
function sensorSpan(survey: Survey, sensorTopics: readonly string[]): Span {
  const parts = sensorTopics.flatMap((topic) => partsOn(survey, topic));
  return {
    startNs: latest(parts.map(({ firstNs }) => firstNs)),
    endNs: earliest(parts.map(({ lastNs }) => lastNs)),
  };
}

/** When each command topic that is used in this episode has its first message. */
function commandBeginsNs(survey: Survey, commanded: CommandedJoints): bigint[] {
  return [...commanded.routes.keys()].flatMap((topic) => {
    const firstTimesNs = partsOn(survey, topic).map(({ firstNs }) => firstNs);
    return firstTimesNs.length === 0 ? [] : earliest(firstTimesNs);
  });
}

/** It starts when the sensors and the commands have begun. Commands never move the end, because the last one holds. */
export function episodeSpan(
  survey: Survey,
  sensorTopics: readonly string[],
  commanded: CommandedJoints,
  { startWithSensors }: Settings,
): Span {
  const span = sensorSpan(survey, sensorTopics);
  const topicBeginsNs = startWithSensors === true ? [] : commandBeginsNs(survey, commanded);
  // Nothing can stand in for the command of a joint that is not measured.
  const unmeasured = [...firstCommandTimes(survey, commanded)].filter(
    ([joint]) => joint.measuredOn === undefined,
  );
  const unmeasuredBeginsNs = unmeasured.map(([, timeNs]) => timeNs);
  return { startNs: latest([span.startNs, ...topicBeginsNs, ...unmeasuredBeginsNs]), endNs: span.endNs };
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

export function topicsBeginningAt(survey: Survey, topics: readonly string[], timeNs: bigint): string[] {
  return topics.filter((topic) => partsOn(survey, topic).some(({ firstNs }) => firstNs === timeNs));
}

export function findNoOverlap(survey: Survey, topics: readonly string[], { startNs, endNs }: Span): string[] {
  if (startNs <= endNs) return [];
  const late = topicsBeginningAt(survey, topics, startNs);
  return late.map((topic) => problemAt(survey, topic, startNs, 'it begins only after a sensor has ended'));
}
