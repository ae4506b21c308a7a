// What the user should know about an episode, although it is no reason to refuse it.
import { firstCommandTimes, listNames, problemAt } from './check-parts.js';
import { topicsBeginningAt, type Span } from './check-times.js';
import type { CommandedJoints } from './commanded-joints.js';
import type { Settings } from './options.js';
import { partsOn, type Survey } from './survey.js';
import { earliest, latest, secondsText, toNs, toSec } from './time.js';

/** Of the frame rate. It is below a half, so that a camera at 15 Hz passes at 30 frames a second. */
const SLOW_SENSOR_SHARE = 0.4;

function describeLateStart(
  survey: Survey,
  sensorTopics: readonly string[],
  { routes }: CommandedJoints,
  { startNs }: Span,
  { maxGapSec, startWithSensors }: Settings,
): string[] {
  const delayNs = startNs - survey.beginNs;
  if (delayNs <= toNs(maxGapSec)) return [];
  const awaited = topicsBeginningAt(survey, [...sensorTopics, ...routes.keys()], startNs);
  const isForCommands = startWithSensors !== true && awaited.every((topic) => routes.has(topic));
  const advice = isForCommands ? '. --start-with-sensors keeps the time before' : '';
  return [`the episode starts at ${secondsText(delayNs)}, with ${listNames(awaited)}${advice}`];
}

function describeStandIns(survey: Survey, commanded: CommandedJoints, { startNs }: Span): string[] {
  const firstTimesNs = firstCommandTimes(survey, commanded);
  const waiting = commanded.joints.filter((joint) => {
    const firstNs = firstTimesNs.get(joint);
    return firstNs === undefined || firstNs > startNs;
  });
  if (waiting.length === 0) return [];
  const names = listNames(waiting.map(({ name }) => name));
  return [`until a command comes, the measured position is the action of ${names}`];
}

/** A teleoperation that has died looks the same as a slider that was let go, so only the user can judge a pause. */
function describePause(survey: Survey, topic: string, span: Span, { maxGapSec }: Settings): string[] {
  const pauses = survey.topics.get(topic)?.pauses ?? [];
  for (const { fromNs, untilNs } of pauses) {
    const heldNs = earliest([untilNs, span.endNs]) - latest([fromNs, span.startNs]);
    if (heldNs <= toNs(maxGapSec)) continue;
    const problem = `a steady stream of commands stops, and the action holds the last one for ${secondsText(heldNs)}`;
    return [problemAt(survey, topic, fromNs, problem)];
  }
  return [];
}

function describeSlowSensor(survey: Survey, topic: string, { fps }: Settings): string[] {
  for (const { firstNs, lastNs, readingCount } of partsOn(survey, topic)) {
    if (firstNs === lastNs) continue;
    const rateHz = (readingCount - 1) / toSec(lastNs - firstNs);
    if (rateHz < SLOW_SENSOR_SHARE * fps)
      return [`${topic} comes at only ${rateHz.toFixed(1)} Hz, so most frames repeat it at --fps ${fps}`];
  }
  return [];
}

export function remarksOn(
  survey: Survey,
  sensorTopics: readonly string[],
  commanded: CommandedJoints,
  span: Span,
  settings: Settings,
): string[] {
  const commandTopics = [...commanded.routes.keys()];
  const remarks = [
    ...describeLateStart(survey, sensorTopics, commanded, span, settings),
    ...describeStandIns(survey, commanded, span),
    ...commandTopics.flatMap((topic) => describePause(survey, topic, span, settings)),
    ...sensorTopics.flatMap((topic) => describeSlowSensor(survey, topic, settings)),
  ];
  return [...survey.losses, ...remarks.map((remark) => `${survey.path}: ${remark}`)];
}
