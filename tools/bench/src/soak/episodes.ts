import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { describeError, sleep } from '@taxelkit/foundation/internal';
import { readBag } from '@taxelkit/recording';
import { codecFor, stringifyJson, toExactJsonValue, type RosNode } from '@taxelkit/ros-runtime/internal';
import { JointState, Trigger } from '@taxelkit/standard-msgs';
import { GraspState } from '@taxelkit/taxelkit-msgs';
import type { Row } from '../report.js';
import { Findings } from './findings.js';
import { REFLEX_STATE } from './gripper-rig.js';
import { stampMsOf, type Stamped } from './stamps.js';
import { WAIT_LONG } from './waiting.js';

/** The soak listens to these too, so it knows what an episode must have. The reflex's state comes whatever fails. */
const WITNESSED = [
  { topic: '/joint_states', type: JointState },
  { topic: REFLEX_STATE, type: GraspState },
];
const RECORDED_TOPICS = [...WITNESSED.map(({ topic }) => topic), '/x_taxel_2f', '/hands/state', '/touch'];
const DISCARD_EVERY = 3;
const SAVED = /^Saved (\S+): \S+ s, (\d+) messages\./;

/** It is equal only for equal messages, each of which has its own stamp. */
const textOf = (topic: string, message: unknown): string =>
  `${topic} ${stringifyJson(toExactJsonValue(message))}`;

/** It throws if the file is damaged or unfinished. */
async function readEpisode(path: string): Promise<{ messageCount: number; witnessed: string[] }> {
  let messageCount = 0;
  const witnessed: string[] = [];
  const onCutShort = (warning: string): never => {
    throw new Error(warning);
  };
  for await (const { topic, type, cdr } of readBag(path, { onCutShort })) {
    messageCount += 1;
    if (type === undefined) throw new Error(`${topic} has no type`);
    const isWitnessed = WITNESSED.some((each) => each.topic === topic);
    if (isWitnessed) witnessed.push(textOf(topic, codecFor(type).decode(cdr)));
  }
  return { messageCount, witnessed };
}

/** Starts, stops and discards episodes, and compares each file with what ROS delivered meanwhile. */
export class Episodes {
  readonly #observer: RosNode;
  readonly #folder: string;
  readonly #random: () => number;
  readonly #faulty = new Findings('episodes');
  #keptName: string | undefined;
  #heard: string[] = [];
  #recordsSinceMs = Infinity;
  #savedCount = 0;
  #discardedCount = 0;
  #comparedCount = 0;

  constructor(observer: RosNode, folder: string, random: () => number) {
    this.#observer = observer;
    this.#folder = folder;
    this.#random = random;
    for (const { topic, type } of WITNESSED) {
      observer.subscribe<Stamped>(type, topic, (message) => {
        if (stampMsOf(message) > this.#recordsSinceMs) this.#heard.push(textOf(topic, message));
      });
    }
  }

  get benchArguments(): string[] {
    return ['--episodes', this.#folder, '--record-topics', RECORDED_TOPICS.join(',')];
  }

  async recordOne(): Promise<void> {
    const lastsMs = 1000 + 6000 * this.#random();
    const pauseMs = 3000 * this.#random();
    const isDiscarded = (this.#savedCount + this.#discardedCount) % DISCARD_EVERY === 1;
    try {
      await this.#call('start');
      this.#heard = [];
      this.#recordsSinceMs = Date.now();
      await sleep(lastsMs);
      this.#recordsSinceMs = Infinity;
      await (isDiscarded ? this.#discard() : this.#save());
    } catch (error) {
      this.#faulty.add(() => describeError(error));
    }
    await sleep(pauseMs);
  }

  rows(): Row[] {
    const hasTriedAll = this.#savedCount > 0 && this.#discardedCount > 0;
    return [
      {
        what: `Episodes: ${this.#savedCount} saved, ${this.#discardedCount} discarded`,
        result: `${this.#faulty.count} faulty; ${this.#comparedCount} messages compared`,
        target: { text: '0', isMet: hasTriedAll && this.#faulty.count === 0 },
      },
    ];
  }

  async #call(action: 'start' | 'stop' | 'discard'): Promise<string> {
    const { success, message } = await this.#observer.callService(
      Trigger,
      `/episodes/${action}`,
      {},
      WAIT_LONG,
    );
    if (!success) throw new Error(`${action} failed: ${message}`);
    return message;
  }

  async #discard(): Promise<void> {
    this.#discardedCount += 1;
    await this.#call('discard');
    await this.#requireOnlyKeptFile();
  }

  async #save(): Promise<void> {
    this.#savedCount += 1;
    const answer = await this.#call('stop');
    const [, name, countText] = SAVED.exec(answer) ?? [];
    if (name === undefined || answer.includes('lost')) throw new Error(`stop answered: ${answer}`);
    // One episode stays, which a discard must spare. The others go, so that a long run fills no disk.
    const olderName = this.#keptName;
    this.#keptName = name;
    if (olderName !== undefined) await rm(join(this.#folder, olderName));
    await this.#requireOnlyKeptFile();
    await this.#judgeFile(name, Number(countText));
  }

  async #requireOnlyKeptFile(): Promise<void> {
    const names = await readdir(this.#folder);
    if (names.join() !== this.#keptName)
      throw new Error(`the folder has [${names.join()}], not just ${String(this.#keptName)}`);
  }

  async #judgeFile(name: string, promisedCount: number): Promise<void> {
    const { messageCount, witnessed } = await readEpisode(join(this.#folder, name));
    if (messageCount !== promisedCount)
      throw new Error(`${name} has ${messageCount} messages, not ${promisedCount}`);
    const distinct = new Set(witnessed);
    if (distinct.size < witnessed.length) throw new Error(`${name} has a message twice`);
    if (this.#heard.length === 0) throw new Error(`nothing was heard during ${name}`);
    const lacking = this.#heard.filter((text) => !distinct.has(text));
    if (lacking.length > 0)
      throw new Error(`${name} lacks ${lacking.length} messages, such as ${String(lacking[0])}`);
    this.#comparedCount += this.#heard.length;
  }
}
