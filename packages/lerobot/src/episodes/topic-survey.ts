import { describeError, hasCode } from '@taxelkit/foundation/internal';
import type { BagMessage } from '@taxelkit/recording';
import type { Reading, StreamKind } from './streams/stream-kind.js';
import { secondsText } from './time.js';

/** Further faults are joined to the last one, so that memory stays bounded. */
const MAX_FAULTS = 64;
/** Far above the 60 joints of a humanoid. It stops a topic whose names change with every message. */
const MAX_PARTS = 1000;
const MAX_NUMBERS_OF_PART = 100_000;
/** So many commands without a pause are a stream, and no longer single goals. */
const STEADY_MESSAGE_COUNT = 10;
const FOR_EVER_NS = 2n ** 64n;

/** A part of a topic, as its first reading showed it. */
export interface Part extends Pick<Reading, 'shape' | 'form' | 'pictureSize'> {
  name: string;
  numberCount: number;
  readingCount: number;
  /** The first part of that message. Publishers that share a topic are ordered by it, whichever came first. */
  firstInMessage: string;
  firstNs: bigint;
  lastNs: bigint;
}

interface Period {
  fromNs: bigint;
  untilNs: bigint;
}

/** It spoils the frames between two times. */
export interface Fault extends Period {
  problem: string;
}

/** A dataset holds float32, which ends sooner than a double. */
const isBadNumber = (value: number): boolean => !Number.isFinite(Math.fround(value));

/** What one topic holds in one recording, and what is wrong with it. It keeps no message. */
export class TopicSurvey {
  readonly kind: StreamKind;
  readonly parts = new Map<string, Part>();
  readonly faults: Fault[] = [];
  hasUnusableMessage = false;
  messageCount = 0;
  readonly #endedPauses: Period[] = [];
  #countSincePause = 0;
  readonly #maxGapNs: bigint;
  #lastMessageNs: bigint | undefined;

  constructor(kind: StreamKind, maxGapNs: bigint) {
    this.kind = kind;
    this.#maxGapNs = maxGapNs;
  }

  /** The long silences that follow a steady stream of messages. The one after the last message lasts for ever. */
  get pauses(): Period[] {
    const lastPause = this.#pauseUntil(FOR_EVER_NS);
    return lastPause === undefined ? this.#endedPauses : [...this.#endedPauses, lastPause];
  }

  add(message: BagMessage, read: (message: BagMessage) => Reading[]): void {
    const { timeNs } = message;
    this.#checkGap('no message comes', this.#lastMessageNs ?? timeNs, timeNs);
    this.#notePause(timeNs);
    this.#lastMessageNs = timeNs;
    this.messageCount += 1;
    try {
      const readings = read(message);
      const firstInMessage = readings[0]?.part ?? '';
      for (const reading of readings) this.#addReading(reading, firstInMessage, timeNs);
    } catch (error) {
      if (hasCode(error, 'CHANNEL_INVALID')) throw error;
      this.hasUnusableMessage = true;
      this.#addBadValue(`a message cannot be used: ${describeError(error)}`, timeNs);
    }
  }

  #pauseUntil(untilNs: bigint): Period | undefined {
    const fromNs = this.#lastMessageNs;
    const wasSteady = this.#countSincePause >= STEADY_MESSAGE_COUNT;
    return wasSteady && fromNs !== undefined ? { fromNs, untilNs } : undefined;
  }

  #notePause(timeNs: bigint): void {
    const silenceNs = timeNs - (this.#lastMessageNs ?? timeNs);
    if (silenceNs > this.#maxGapNs) {
      const pause = this.#pauseUntil(timeNs);
      if (pause !== undefined && this.#endedPauses.length < MAX_FAULTS) this.#endedPauses.push(pause);
      this.#countSincePause = 0;
    }
    this.#countSincePause += 1;
  }

  #addReading(reading: Reading, firstInMessage: string, timeNs: bigint): void {
    const part = this.parts.get(reading.part) ?? this.#addPart(reading, firstInMessage, timeNs);
    this.#checkGap(`${part.name} is missing`, part.lastNs, timeNs);
    part.lastNs = timeNs;
    part.readingCount += 1;
    if (reading.shape !== part.shape)
      this.#addBadValue(`${part.name} changes from ${part.shape} to ${reading.shape}`, timeNs);
    const badNumber = reading.values.find(isBadNumber);
    if (badNumber !== undefined) this.#addBadValue(`${part.name} has the value ${badNumber}`, timeNs);
  }

  #addPart(reading: Reading, firstInMessage: string, timeNs: bigint): Part {
    const { part: name, shape, form, pictureSize, values } = reading;
    if (this.parts.size >= MAX_PARTS) throw new Error(`its topic has over ${MAX_PARTS} joints or pads`);
    if (values.length > MAX_NUMBERS_OF_PART)
      throw new Error(`${name} has over ${MAX_NUMBERS_OF_PART} numbers`);
    const numberCount = values.length;
    const part = {
      name,
      shape,
      form,
      pictureSize,
      numberCount,
      readingCount: 0,
      firstInMessage,
      firstNs: timeNs,
      lastNs: timeNs,
    };
    this.parts.set(name, part);
    return part;
  }

  #checkGap(silence: string, fromNs: bigint, untilNs: bigint): void {
    const gapNs = untilNs - fromNs;
    if (this.kind.role === 'command' || gapNs <= this.#maxGapNs) return;
    const problem = `${silence} for ${secondsText(gapNs)}, a gap longer than --max-gap (${secondsText(this.#maxGapNs)})`;
    this.#addFault({ fromNs, untilNs, problem });
  }

  /** It counts for as long as a frame could still hold it. */
  #addBadValue(problem: string, timeNs: bigint): void {
    const untilNs = this.kind.role === 'command' ? FOR_EVER_NS : timeNs + this.#maxGapNs + 1n;
    this.#addFault({ fromNs: timeNs, untilNs, problem });
  }

  #addFault(fault: Fault): void {
    const last = this.faults.at(-1);
    const isApart = last !== undefined && fault.fromNs > last.untilNs;
    const hasRoom = this.faults.length < MAX_FAULTS;
    if (last === undefined || (isApart && hasRoom)) {
      this.faults.push(fault);
      return;
    }
    if (fault.fromNs < last.fromNs) Object.assign(last, { fromNs: fault.fromNs, problem: fault.problem });
    if (fault.untilNs > last.untilNs) last.untilNs = fault.untilNs;
  }
}
