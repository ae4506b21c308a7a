import { callExactlyAt, callRoughlyAt, type PendingCall } from '@taxelkit/foundation/internal';
import { z } from 'zod';
import type { DeviceSession, SimulatedDevice } from './simulated-device.js';
import { simulatorCommand, type SimulatorCommands } from './simulator-commands.js';
import { wireTimeMs } from './wire-time.js';

const LATE_MS = 60;
const MAX_BACKLOG_MS = 100;
const MAX_UNREAD_BYTES = 2048;
const MAX_REPLIES_UNDER_WAY = 256;
/** The most that an FTDI adapter's timer takes. */
const MAX_LATENCY_MS = 255;
const MAX_FAULT_COUNT = 10_000;

const REPLY_FAULTS = {
  drop: 'lose the next replies',
  corrupt: 'flip a bit in them',
  noise: 'put noise before them',
  split: 'send them in two pieces',
  late: `send them ${LATE_MS} ms late`,
  unrequested: 'put a well-formed wrong reply before them',
};
export type ReplyFault = keyof typeof REPLY_FAULTS;

const REQUEST_FAULTS = {
  drop: 'lose the next requests',
  corrupt: 'flip a bit in them',
};
export type RequestFault = keyof typeof REQUEST_FAULTS;

export interface WireTiming {
  /** Infinity for Ethernet. */
  baudRate: number;
  /** From the end of a request to the start of its reply. */
  turnaroundMs: number;
  /** How long a USB adapter holds each reply back. An FTDI adapter's latency timer is 16 ms until it is lowered. */
  latencyMs?: number;
  /** Times replies exactly instead of to the millisecond, for a few more wake-ups of the processor. */
  isExact?: boolean;
}

export interface SimulatedReply {
  bytes: Uint8Array;
  /** Silence before it, beyond the turnaround. */
  pauseMs?: number;
  /** Sends it this long after the request, out of turn. */
  afterMs?: number;
}

/** One command for each fault, which adds it to the list a number of times. */
function faultCommands<Fault extends string>(
  meanings: Readonly<Record<Fault, string>>,
  suffix: string,
  pending: Fault[],
): SimulatorCommands {
  const count = z.tuple([z.coerce.number().int().min(1).max(MAX_FAULT_COUNT).default(1)]);
  const commands = Object.entries<string>(meanings).map(([fault, meaning]) => {
    const add = (times: number): void => {
      const room = MAX_FAULT_COUNT - pending.length;
      pending.push(...Array<Fault>(Math.max(0, Math.min(times, room))).fill(fault as Fault));
    };
    return [fault + suffix, simulatorCommand('[COUNT]', meaning, count, add)] as const;
  });
  return Object.fromEntries(commands);
}

function withFlippedBit(bytes: Uint8Array, index: number): Buffer {
  const copy = Buffer.from(bytes);
  copy.writeUInt8(copy.readUInt8(index) ^ 0x40, index);
  return copy;
}

/** What simulated devices share: requests found among any bytes, replies in wire time, and faults on demand. */
export abstract class SimulatedWire implements SimulatedDevice {
  /** Each entry spoils one of the next replies. */
  readonly nextFaults: ReplyFault[] = [];
  /** Each entry spoils one of the next requests. */
  readonly nextRequestFaults: RequestFault[] = [];
  /** A cut wire carries nothing either way, and tells nobody. */
  isCut = false;
  onRequest: ((frame: Uint8Array) => void) | undefined;

  #generation = 0;
  /** A request that comes while the wire still carries the last one waits for it. */
  #freeAtMs = 0;

  constructor(readonly timing: WireTiming) {}

  get commands(): SimulatorCommands {
    const setCut = (isCut: boolean) => (): void => {
      this.isCut = isCut;
    };
    const latency = z.tuple([z.coerce.number().min(0).max(MAX_LATENCY_MS)]);
    return {
      cut: simulatorCommand('', 'cut the cable', z.tuple([]), setCut(true)),
      mend: simulatorCommand('', 'mend it', z.tuple([]), setCut(false)),
      latency: simulatorCommand('MS', 'hold each reply back, as a USB adapter does', latency, (latencyMs) => {
        this.timing.latencyMs = latencyMs;
      }),
      ...faultCommands(REPLY_FAULTS, '', this.nextFaults),
      ...faultCommands(REQUEST_FAULTS, '-request', this.nextRequestFaults),
    };
  }

  connect(send: (bytes: Uint8Array) => void): DeviceSession {
    const timers = new Set<PendingCall>();
    const generation = this.#generation;
    let unread: Buffer = Buffer.alloc(0);
    const sendAt = (dueMs: number, bytes: Uint8Array): void => {
      if (timers.size >= MAX_REPLIES_UNDER_WAY) return;
      const callAt = this.timing.isExact === true ? callExactlyAt : callRoughlyAt;
      const timer = callAt(dueMs + (this.timing.latencyMs ?? 0), () => {
        timers.delete(timer);
        if (!this.isCut) send(bytes);
      });
      timers.add(timer);
    };
    return {
      receive: (bytes) => {
        if (this.isCut || generation !== this.#generation) return;
        const fault = this.nextRequestFaults.shift();
        if (fault === 'drop') return;
        const heard = fault === 'corrupt' ? withFlippedBit(bytes, Math.max(0, bytes.length - 3)) : bytes;
        unread = Buffer.concat([unread, heard]);
        for (let found = this.findRequest(unread); found !== undefined; found = this.findRequest(unread)) {
          this.#serve(unread.subarray(found.start, found.end), sendAt);
          unread = unread.subarray(found.end);
        }
        unread = unread.subarray(-MAX_UNREAD_BYTES);
      },
      close: () => {
        for (const timer of timers) timer.cancel();
        timers.clear();
      },
    };
  }

  /** Leaves every connection open but dead, as a reboot does. */
  protected forgetSessions(): void {
    this.#generation += 1;
  }

  /** Where the first whole, sound request lies. */
  protected abstract findRequest(bytes: Buffer): { start: number; end: number } | undefined;

  protected abstract answer(request: Buffer): SimulatedReply[];

  /** A sound reply that nobody asked for, as like this one as can be told apart. */
  protected abstract strayReply(reply: Uint8Array): Uint8Array;

  /** The byte that `corrupt` damages. */
  protected fragileByte(reply: Uint8Array): number {
    return reply.length - 3;
  }

  #serve(request: Buffer, sendAt: (dueMs: number, bytes: Uint8Array) => void): void {
    const { baudRate, turnaroundMs } = this.timing;
    const startMs = Math.max(performance.now(), this.#freeAtMs);
    this.onRequest?.(request);
    let dueMs = startMs + wireTimeMs(request.length, baudRate) + turnaroundMs;
    // Replies that follow each other arrive as one piece, as they do from a USB adapter.
    const burst: Uint8Array[] = [];
    for (const { bytes, afterMs, pauseMs = 0 } of this.answer(request)) {
      if (afterMs !== undefined) {
        sendAt(startMs + afterMs, bytes);
        continue;
      }
      const fault = this.nextFaults.shift();
      const sent = fault === 'corrupt' ? withFlippedBit(bytes, this.fragileByte(bytes)) : bytes;
      // The noise begins like the reply, which is the worst case for a parser.
      if (fault === 'noise') burst.push(Uint8Array.of(0, ...bytes.subarray(0, 5), 0xff));
      if (fault === 'unrequested') burst.push(this.strayReply(bytes));
      if (fault === 'split') sendAt(startMs, Buffer.concat([...burst.splice(0), bytes.subarray(0, 3)]));
      dueMs += pauseMs + wireTimeMs(bytes.length, baudRate);
      if (fault === 'late') sendAt(dueMs + LATE_MS, sent);
      else if (fault !== 'drop') burst.push(sent.subarray(fault === 'split' ? 3 : 0));
    }
    this.#freeAtMs = Math.min(dueMs, performance.now() + MAX_BACKLOG_MS);
    if (burst.length > 0) sendAt(dueMs, Buffer.concat(burst));
  }
}
