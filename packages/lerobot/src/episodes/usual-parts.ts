import { inNaturalOrder } from '@taxelkit/foundation/internal';
import { hasPartsOn, partsOn, type Survey } from './survey.js';
import type { Part } from './topic-survey.js';

/** The parts that every episode must have, for each topic. */
export type UsualParts = ReadonlyMap<string, readonly Part[]>;

/** An episode with faults counts less, so that it loses a tie against a sound one. Two of them still outvote it. */
const SOUND_WEIGHT = 3;
const FAULTY_WEIGHT = 2;

interface Vote {
  part: Part;
  weight: number;
}

interface Voter {
  survey: Survey;
  weight: number;
}

const totalWeight = (votes: readonly { weight: number }[]): number =>
  votes.reduce((sum, { weight }) => sum + weight, 0);

function votersAmong(surveys: readonly Survey[], topics: readonly string[]): Voter[] {
  const hasData = (survey: Survey): boolean => topics.some((topic) => hasPartsOn(survey, topic));
  const voters = surveys.filter(hasData).map((survey) => {
    const hasFaults = topics.some((topic) => survey.topics.get(topic)?.faults.length);
    const isSound = !hasFaults && survey.losses.length === 0;
    return { survey, weight: isSound ? SOUND_WEIGHT : FAULTY_WEIGHT };
  });
  // The first voter decides the order of the joints, and ties between shapes.
  return voters.sort((first, second) => second.weight - first.weight);
}

function commonestShape(votes: readonly Vote[]): Part | undefined {
  const weights = new Map<string, number>();
  for (const { part, weight } of votes) weights.set(part.shape, (weights.get(part.shape) ?? 0) + weight);
  const mostWeight = Math.max(...weights.values());
  return votes.find(({ part }) => weights.get(part.shape) === mostWeight)?.part;
}

function partsOfTopic(voters: readonly Voter[], topic: string, leastShare: number): Part[] {
  const votesByName = new Map<string, Vote[]>();
  for (const { survey, weight } of voters) {
    const parts = partsOn(survey, topic);
    parts.sort((first, second) => inNaturalOrder(first.firstInMessage, second.firstInMessage));
    for (const part of parts) {
      const votes = votesByName.get(part.name) ?? [];
      votes.push({ part, weight });
      votesByName.set(part.name, votes);
    }
  }
  const leastWeight = leastShare * totalWeight(voters);
  const elected = [...votesByName.values()].filter((votes) => totalWeight(votes) >= leastWeight);
  return elected.flatMap((votes) => commonestShape(votes) ?? []);
}

/** What at least half of the episodes have, in its commonest shape. So one odd episode cannot make the others look bad. */
export function usualSensorParts(
  surveys: readonly Survey[],
  topics: readonly string[],
  named: ReadonlySet<string>,
): UsualParts {
  const voters = votersAmong(surveys, topics);
  const votersOn = (topic: string): Voter[] =>
    named.has(topic) ? voters.filter(({ survey }) => hasPartsOn(survey, topic)) : voters;
  return new Map(topics.map((topic) => [topic, partsOfTopic(votersOn(topic), topic, 0.5)]));
}

/** What any of the episodes commands, in its commonest shape. */
export function usualCommandParts(surveys: readonly Survey[], topics: readonly string[]): UsualParts {
  const voters = votersAmong(surveys, topics);
  return new Map(topics.map((topic) => [topic, partsOfTopic(voters, topic, 0)]));
}
