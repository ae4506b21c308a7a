import { once } from 'node:events';
import { createRequire } from 'node:module';
import type * as Foxglove from '@foxglove/ws-protocol';
import { describeError, sleep } from '@taxelkit/foundation/internal';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { JointState } from '@taxelkit/standard-msgs';
import { GraspState } from '@taxelkit/taxelkit-msgs';
import { WebSocket } from 'ws';
import type { Row } from '../report.js';
import { isArmInPlace } from './devices.js';
import { Findings } from './findings.js';
import { REFLEX_STATE } from './gripper-rig.js';
import { stampMsOf, type Stamped } from './stamps.js';
import { describeWait, MAX_RECOVERY_MS, msUntil } from './waiting.js';

// Its ES module build leaves out file extensions, so Node can load only the other one.
const { FoxgloveClient } = createRequire(import.meta.url)('@foxglove/ws-protocol') as typeof Foxglove;

const ARM_STATE = '/joint_states';
const TOPICS = ['/x_taxel_2f', '/hands/state', '/inspire_hand/r/touch', '/touch', ARM_STATE, REFLEX_STATE];
const MAX_STAY_MS = 8000;

/** Subscribes to everything through rosbridge, may stop reading, and leaves without a word. */
export async function visitByRosbridge(url: string, random: () => number): Promise<void> {
  const isSlow = random() < 0.5;
  const staysMs = MAX_STAY_MS * random();
  const socket = new WebSocket(url).on('error', () => undefined);
  await once(socket, 'open');
  for (const topic of TOPICS) socket.send(JSON.stringify({ op: 'subscribe', topic }));
  if (isSlow) socket.pause();
  await sleep(staysMs);
  socket.terminate();
}

/** One connection of Foxglove's own client, which subscribes to everything and judges the arm's and the reflex's states. */
class FoxgloveVisitor {
  readonly socket: WebSocket;
  judgedCount = 0;
  readonly #topics = new Map<number, string>();
  readonly #newestStampsMs = new Map<string, number>();

  constructor(url: string, wrong: Findings) {
    this.socket = new WebSocket(url, [FoxgloveClient.SUPPORTED_SUBPROTOCOL]);
    const client = new FoxgloveClient({ ws: this.socket });
    client.on('error', (error) => wrong.add(() => describeError(error)));
    client.on('advertise', (channels) => {
      for (const { id, topic } of channels) {
        if (TOPICS.includes(topic)) this.#topics.set(client.subscribe(id), topic);
      }
    });
    client.on('message', ({ subscriptionId, data }) => {
      try {
        this.#judge(subscriptionId, new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
      } catch (error) {
        wrong.add(() => describeError(error));
      }
    });
  }

  /** How long until it has every topic, and a state of the reflex that is newer than this call. */
  untilUpToDate(): Promise<number> {
    const askedMs = Date.now();
    const isFresh = (): boolean => (this.#newestStampsMs.get(REFLEX_STATE) ?? 0) > askedMs;
    return msUntil(() => this.#topics.size === TOPICS.length && isFresh());
  }

  #judge(subscriptionId: number, cdr: Uint8Array): void {
    const topic = this.#topics.get(subscriptionId);
    if (topic === undefined) throw new Error(`a message came for the unknown subscription ${subscriptionId}`);
    if (topic === REFLEX_STATE) this.#requireNewest(topic, codecFor(GraspState).decode(cdr));
    if (topic !== ARM_STATE) return;
    const joints = codecFor(JointState).decode(cdr);
    if (!isArmInPlace(joints)) throw new Error(`the arm seems to be at ${joints.position.join()}`);
    this.#requireNewest(topic, joints);
  }

  #requireNewest(topic: string, message: Stamped): void {
    const stampMs = stampMsOf(message);
    const newestMs = this.#newestStampsMs.get(topic) ?? 0;
    if (stampMs <= newestMs) throw new Error(`a message on ${topic} came twice or out of order`);
    this.#newestStampsMs.set(topic, stampMs);
    this.judgedCount += 1;
  }
}

/** Clients of Foxglove's protocol. Some stop reading, and some of those read again. All leave without a word. */
export class FoxgloveVisits {
  readonly #wrong = new Findings('Foxglove');
  #visitCount = 0;
  #judgedCount = 0;
  #slowestMs = 0;

  async visit(url: string, random: () => number): Promise<void> {
    const isSlow = random() < 0.5;
    const vanishesUnread = isSlow && random() < 0.5;
    const staysMs = MAX_STAY_MS * random();
    this.#visitCount += 1;
    const visitor = new FoxgloveVisitor(url, this.#wrong);
    await this.#timeCatchingUp(visitor);
    if (isSlow) visitor.socket.pause();
    await sleep(staysMs);
    if (!vanishesUnread) {
      visitor.socket.resume();
      await this.#timeCatchingUp(visitor);
    }
    visitor.socket.terminate();
    this.#judgedCount += visitor.judgedCount;
  }

  rows(): Row[] {
    return [
      {
        what: `Foxglove: ${this.#visitCount} clients, ${this.#judgedCount} messages judged`,
        result: `${this.#wrong.count} wrong; slowest to be up to date ${describeWait(this.#slowestMs)}`,
        target: {
          text: `0; ≤ ${MAX_RECOVERY_MS} ms`,
          isMet: this.#visitCount > 0 && this.#wrong.count === 0 && this.#slowestMs <= MAX_RECOVERY_MS,
          isMetButForTime: this.#visitCount > 0 && this.#wrong.count === 0 && this.#slowestMs < Infinity,
        },
      },
    ];
  }

  async #timeCatchingUp(visitor: FoxgloveVisitor): Promise<void> {
    const tookMs = await visitor.untilUpToDate();
    this.#slowestMs = Math.max(this.#slowestMs, tookMs);
  }
}
