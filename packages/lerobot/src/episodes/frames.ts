import { describeError, TaxelkitError } from '@taxelkit/foundation/internal';
import { Bag, type BagMessage } from '@taxelkit/recording';
import type { FrameValues } from '../dataset/features.js';
import type { Picture } from '../images/picture.js';
import { HeldCommands } from './held-commands.js';
import type { Layout, NumbersColumn, Source } from './layout.js';
import type { Settings } from './options.js';
import type { Episode } from './plan.js';
import type { Reading } from './streams/stream-kind.js';
import { kindOf, topicReader } from './streams/topic-readers.js';
import { frameTimeNs, secondsText } from './time.js';

interface Stream {
  read(message: BagMessage): Reading[];
  /** The newest numbers of each part. */
  parts: Map<string, ArrayLike<number>>;
}

/** The newest of everything in one recording, as its messages go by. */
class Sampler {
  readonly topics: ReadonlySet<string>;
  readonly #layout: Layout;
  readonly #episode: Episode;
  readonly #devices: Settings['devices'];
  readonly #streams = new Map<string, Stream>();
  readonly #commands = new HeldCommands();
  /** A picture is made only when a frame needs it, and once. */
  readonly #images = new Map<string, { message: BagMessage; picture?: Picture }>();

  constructor(bag: Bag, layout: Layout, episode: Episode, devices: Settings['devices']) {
    this.#devices = devices;
    this.#layout = layout;
    this.#episode = episode;
    for (const topic of layout.numbers.flatMap(({ topics }) => topics)) {
      const kind = kindOf(topic, bag.topics.get(topic)?.type, devices);
      if (kind !== undefined) this.#streams.set(topic, { read: topicReader(kind), parts: new Map() });
    }
    this.topics = new Set([...this.#streams.keys(), ...layout.cameras.map(({ topic }) => topic)]);
  }

  add(message: BagMessage): void {
    const { topic, timeNs } = message;
    const stream = this.#streams.get(topic);
    if (stream === undefined) {
      this.#images.set(topic, { message });
      return;
    }
    let readings: Reading[];
    try {
      readings = stream.read(message);
    } catch {
      // The first pass has refused the episode if a frame depends on such a message.
      return;
    }
    const route = this.#layout.routes.get(topic);
    if (route !== undefined) this.#commands.add(topic, readings, route, timeNs);
    else for (const { part, values } of readings) stream.parts.set(part, values);
  }

  async frameAt(timeNs: bigint): Promise<FrameValues> {
    this.#commands.advanceTo(timeNs);
    const frame: Record<string, Float32Array | Picture> = {};
    for (const column of this.#layout.numbers) frame[column.key] = this.#numbersOf(column);
    for (const { key, topic } of this.#layout.cameras) frame[key] = await this.#pictureOn(topic);
    return frame;
  }

  #numbersOf({ names, sources }: NumbersColumn): Float32Array {
    const numbers = new Float32Array(names.length);
    let offset = 0;
    for (const source of sources) {
      const values = this.#valuesOf(source);
      numbers.set(values, offset);
      offset += values.length;
    }
    return numbers;
  }

  #valuesOf(source: Source): ArrayLike<number> {
    if ('topic' in source)
      return this.#streams.get(source.topic)?.parts.get(source.part) ?? this.#failAsChanged();
    const { joint } = source;
    const goal = this.#commands.goalOf(joint);
    if (goal !== undefined) return [goal];
    return this.#valuesOf({ topic: joint.measuredOn ?? this.#failAsChanged(), part: joint.name });
  }

  async #pictureOn(topic: string): Promise<Picture> {
    const image = this.#images.get(topic) ?? this.#failAsChanged();
    const { type, cdr, timeNs } = image.message;
    try {
      image.picture ??= type && (await kindOf(topic, type, this.#devices)?.toPicture?.(type, cdr));
    } catch (cause) {
      const { path, beginNs } = this.#episode;
      const place = `${path}: ${topic} at ${secondsText(timeNs - beginNs)}`;
      throw new TaxelkitError('BAD_EPISODE', `${place}: ${describeError(cause)}`, { cause });
    }
    return image.picture ?? this.#failAsChanged();
  }

  #failAsChanged(): never {
    throw new TaxelkitError('BAD_EPISODE', `${this.#episode.path} has changed since it was checked`);
  }
}

/** The second pass. Each frame has the newest message of each stream at or before its time. */
export async function* episodeFrames(
  episode: Episode,
  layout: Layout,
  { signal, devices }: Settings,
): AsyncGenerator<FrameValues> {
  const { path, grid } = episode;
  const bag = await Bag.open(path, { signal, devices });
  try {
    const sampler = new Sampler(bag, layout, episode, devices);
    const messages = bag.messages({ topics: sampler.topics });
    let next = await messages.next();
    for (let frameIndex = 0; frameIndex < grid.frameCount; frameIndex++) {
      const timeNs = frameTimeNs(grid, frameIndex);
      while (next.done !== true && next.value.timeNs <= timeNs) {
        sampler.add(next.value);
        next = await messages.next();
      }
      yield await sampler.frameAt(timeNs);
    }
  } finally {
    bag.close();
  }
}
