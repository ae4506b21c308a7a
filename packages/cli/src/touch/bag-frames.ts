import {
  cdrConverter,
  channelsOf,
  findChannel,
  hasPads,
  type CaptureOptions,
  type FileFrame,
  type TaxelMessage,
} from '@taxelkit/device-kit/internal';
import { DEVICES } from '@taxelkit/devices';
import { describeError, TaxelkitError, UsageError } from '@taxelkit/foundation/internal';
import { Bag, requireTopics, type BagMessage } from '@taxelkit/recording/internal';
import { timeToSeconds } from '@taxelkit/ros-runtime/internal';

type RecordedType = NonNullable<BagMessage['type']>;
type TaxelReader = (cdr: Uint8Array) => TaxelMessage;

export interface ReadOptions extends CaptureOptions {
  signal: AbortSignal;
  /** By default, every topic that holds taxels. */
  topics?: readonly string[];
  /** With the share of the file that has been read. */
  onProgress: (share: number) => void;
}

const TYPE_NAMES = channelsOf(DEVICES)
  .filter(hasPads)
  .map(({ type }) => type.typeName);
const KNOWN_TYPES = `The types with taxels are ${TYPE_NAMES.join(', ')}`;

/** Undefined for a type that holds no taxels. */
function readerFor(topic: string, recorded: RecordedType): TaxelReader | undefined {
  const channel = findChannel(DEVICES, topic, recorded);
  if (!hasPads(channel)) return undefined;
  const convert = cdrConverter(recorded, channel.type);
  return (cdr) => channel.readPads(convert(cdr));
}

function chooseTopics(bag: Bag, path: string, named: ReadOptions['topics']): Set<string> {
  const hasTaxels = (topic: string): boolean =>
    hasPads(findChannel(DEVICES, topic, bag.topics.get(topic)?.type));
  const topics = named ? requireTopics(named, bag.topics) : [...bag.topics.keys()].filter(hasTaxels);
  const withoutTaxels = topics.find((topic) => !hasTaxels(topic));
  if (withoutTaxels !== undefined)
    throw new UsageError('USAGE', `${withoutTaxels} holds no taxels. ${KNOWN_TYPES}`);
  if (topics.length === 0) throw new TaxelkitError('NO_FRAMES', `${path} has no taxel topic. ${KNOWN_TYPES}`);
  return new Set(topics);
}

/** The messages of a bag's taxel topics, in the order in which they were recorded. */
export async function* bagFrames(path: string, options: ReadOptions): AsyncGenerator<FileFrame> {
  const { signal, warnings, onProgress } = options;
  const onDamage = (warning: string): void => warnings.warn(warning, warning);
  const readers = new Map<RecordedType, TaxelReader | undefined>();
  const toFrame = ({ topic, type, cdr, timeNs }: BagMessage): FileFrame => {
    if (type !== undefined && !readers.has(type)) readers.set(type, readerFor(topic, type));
    const read = type && readers.get(type);
    if (read === undefined) throw new Error('it has another type than the rest of its topic');
    const { header, frames } = read(cdr);
    const headerSec = header === undefined ? 0 : timeToSeconds(header.stamp);
    const recordedSec = Number(timeNs) / 1e9;
    return { stampSec: headerSec || recordedSec, messages: [{ topic, frames }] };
  };

  const bag = await Bag.open(path, { signal, onCutShort: onDamage, onDamage });
  try {
    const topics = chooseTopics(bag, path, options.topics);
    for await (const message of bag.messages({ topics, onProgress, onDamage })) {
      let frame: FileFrame;
      try {
        frame = toFrame(message);
      } catch (error) {
        warnings.warn(message.topic, `Left out a message on ${message.topic}: ${describeError(error)}`);
        options.onLeftOut();
        continue;
      }
      yield frame;
    }
  } finally {
    bag.close();
  }
}
