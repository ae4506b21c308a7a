import { describeError, hasCode } from '@taxelkit/foundation/internal';
import { Bag, type BagMessage } from '@taxelkit/recording';
import type { Settings } from './options.js';
import type { Reading } from './streams/stream-kind.js';
import { kindOf, topicReader } from './streams/topic-readers.js';
import { toNs } from './time.js';
import { TopicSurvey, type Part } from './topic-survey.js';

/** What the first pass has learnt about one recording. */
export interface Survey {
  path: string;
  /** The log time of its first message, from which the times in reports count. */
  beginNs: bigint;
  /** Those whose type has a place in a dataset. */
  topics: Map<string, TopicSurvey>;
  otherTopics: string[];
  /** Why the recording is not whole. */
  losses: string[];
  /** Why it cannot be read at all. */
  failure?: string;
}

export function partsOn(survey: Survey, topic: string): Part[] {
  const parts = survey.topics.get(topic)?.parts;
  return parts === undefined ? [] : [...parts.values()];
}

export const hasPartsOn = (survey: Survey, topic: string): boolean => partsOn(survey, topic).length > 0;

async function readTopics(
  bag: Bag,
  survey: Survey,
  { maxGapSec, devices }: Settings,
  onProgress: (share: number) => void,
): Promise<void> {
  const readers = new Map<string, (message: BagMessage) => Reading[]>();
  for (const { topic, type } of bag.topics.values()) {
    const kind = kindOf(topic, type, devices);
    if (kind === undefined) {
      survey.otherTopics.push(topic);
      continue;
    }
    survey.topics.set(topic, new TopicSurvey(kind, toNs(maxGapSec)));
    readers.set(topic, topicReader(kind));
  }
  const onDamage = (warning: string): void => void survey.losses.push(warning);
  let beginNs: bigint | undefined;
  for await (const message of bag.messages({ onProgress, onDamage })) {
    beginNs ??= message.timeNs;
    const read = readers.get(message.topic);
    if (read !== undefined) survey.topics.get(message.topic)?.add(message, read);
  }
  survey.beginNs = beginNs ?? 0n;
}

/** Reads a whole recording, but decodes no picture. */
export async function surveyRecording(
  path: string,
  settings: Settings,
  onProgress: (share: number) => void,
): Promise<Survey> {
  const { signal, devices } = settings;
  const survey: Survey = { path, beginNs: 0n, topics: new Map(), otherTopics: [], losses: [] };
  const onLoss = (warning: string): void => void survey.losses.push(warning);
  let bag: Bag | undefined;
  try {
    bag = await Bag.open(path, { signal, devices, onCutShort: onLoss, onDamage: onLoss });
    if (bag.lostMessageCount > 0)
      onLoss(`${path} lost ${bag.lostMessageCount} messages while it was recorded`);
    await readTopics(bag, survey, settings, onProgress);
  } catch (error) {
    if (!hasCode(error, 'BAG_UNREADABLE')) throw error;
    survey.failure = describeError(error);
  } finally {
    bag?.close();
  }
  return survey;
}
