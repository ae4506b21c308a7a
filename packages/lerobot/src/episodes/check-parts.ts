// Whether an episode has the same joints, pads and cameras as the others.
import type { Choice } from './choose-topics.js';
import type { CommandedJoint, CommandedJoints } from './commanded-joints.js';
import { hasPartsOn, partsOn, type Survey } from './survey.js';
import { secondsText } from './time.js';
import type { Part } from './topic-survey.js';
import type { UsualParts } from './usual-parts.js';

export function listNames(names: readonly string[], maxCount = 8): string {
  const listed = names.slice(0, maxCount).join(', ');
  return names.length > maxCount ? `${listed} and ${names.length - maxCount} more` : listed;
}

export const problemAt = (survey: Survey, topic: string, timeNs: bigint, problem: string): string =>
  `${topic} at ${secondsText(timeNs - survey.beginNs)}: ${problem}`;

function findOtherShape(survey: Survey, topic: string, usual: readonly Part[]): string | undefined {
  for (const { name, shape } of usual) {
    const own = survey.topics.get(topic)?.parts.get(name);
    if (own !== undefined && own.shape !== shape)
      return problemAt(
        survey,
        topic,
        own.firstNs,
        `${name} has ${own.shape}, where the dataset has ${shape}`,
      );
  }
  return undefined;
}

/** For a topic of which nothing could be read. */
function findUnusableMessage(survey: Survey, topic: string): string | undefined {
  const own = survey.topics.get(topic);
  const fault = own?.hasUnusableMessage === true && own.parts.size === 0 ? own.faults[0] : undefined;
  return fault && problemAt(survey, topic, fault.fromNs, fault.problem);
}

function findSensorProblem(survey: Survey, topic: string, usual: readonly Part[]): string | undefined {
  const own = partsOn(survey, topic);
  const [firstOwn] = own;
  if (firstOwn === undefined) {
    const absence = usual.length > 0 ? `${topic} is missing from start to end` : undefined;
    return findUnusableMessage(survey, topic) ?? absence;
  }
  if (usual.length === 0)
    return problemAt(
      survey,
      topic,
      firstOwn.firstNs,
      'most episodes lack this topic; --exclude leaves it out',
    );
  const without = (parts: readonly Part[], others: readonly Part[]): Part[] =>
    parts.filter(({ name }) => !others.some((other) => other.name === name));
  const missing = without(usual, own).map(({ name }) => name);
  if (missing.length > 0) return `${topic} lacks ${listNames(missing)} from start to end`;
  const [extra] = without(own, usual);
  if (extra !== undefined)
    return problemAt(survey, topic, extra.firstNs, `it has ${extra.name}, which most episodes lack`);
  return findOtherShape(survey, topic, usual);
}

export function findSensorProblems(survey: Survey, sensors: UsualParts): string[] {
  return [...sensors].flatMap(([topic, usual]) => findSensorProblem(survey, topic, usual) ?? []);
}

/** When each joint gets its first command in this episode. */
export function firstCommandTimes(survey: Survey, { routes }: CommandedJoints): Map<CommandedJoint, bigint> {
  const timesNs = new Map<CommandedJoint, bigint>();
  for (const [topic, route] of routes) {
    for (const { name, firstNs } of partsOn(survey, topic)) {
      for (const joint of route.get(name) ?? []) {
        const knownNs = timesNs.get(joint);
        if (knownNs === undefined || firstNs < knownNs) timesNs.set(joint, firstNs);
      }
    }
  }
  return timesNs;
}

export function findCommandProblems(
  survey: Survey,
  choice: Choice,
  commands: UsualParts,
  commanded: CommandedJoints,
): string[] {
  const topics = [...commands.keys()];
  const problems = [...commands].flatMap(
    ([topic, usual]) => findUnusableMessage(survey, topic) ?? findOtherShape(survey, topic, usual) ?? [],
  );
  if (problems.length > 0 || topics.length === 0) return problems;

  const timesNs = firstCommandTimes(survey, commanded);
  if (timesNs.size === 0)
    return [`no command comes on ${topics.join(' or ')} from start to end, so it has no action`];
  const silent = topics.filter((topic) => choice.named.has(topic) && !hasPartsOn(survey, topic));
  if (silent.length > 0) return silent.map((topic) => `${topic} is missing from start to end`);

  const isUnknown = (joint: CommandedJoint): boolean => joint.measuredOn === undefined && !timesNs.has(joint);
  for (const [topic, route] of commanded.routes) {
    const unknown = [...route.values()]
      .flat()
      .filter(isUnknown)
      .map(({ name }) => name);
    if (unknown.length > 0)
      problems.push(
        `${topic} never commands ${listNames(unknown)}, and no chosen state can stand in for that`,
      );
  }
  return problems;
}
