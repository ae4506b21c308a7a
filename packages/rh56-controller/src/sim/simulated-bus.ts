import {
  SimulatedWire,
  type SimulatedReply,
  type SimulatorCommands,
  type WireTiming,
} from '@taxelkit/device-link/internal';
import {
  handCommands,
  RH56_FINGER,
  SimulatedHand,
  SWITCHES,
  type GraspedObject,
  type HandTraitOptions,
} from '@taxelkit/inspire-core/internal';
import {
  checksum,
  DATA_OFFSET,
  DEFAULT_BAUD_RATE,
  encodeFrame,
  FRAME_OVERHEAD_BYTES,
  ID_ADDRESS,
  MAX_READ_BYTES,
  OUTCOME,
  READ,
  readHead,
  REPLY_HEADER,
  REQUEST_HEADER,
  WRITE,
} from '../hand/frames.js';

const SAVE_MS = 1000;
const CALIBRATION_MS = 6000;

export interface SimulatedBusOptions extends Partial<WireTiming>, HandTraitOptions {
  /** Default 1 and 2. */
  handIds?: readonly number[];
  object?: GraspedObject;
}

/** RH56 hands on one RS-485 bus: real frames, in the time that they take on the wire. */
export class SimulatedRh56Bus extends SimulatedWire {
  readonly hands: ReadonlyMap<number, SimulatedHand>;

  constructor({
    handIds = [1, 2],
    object,
    baudRate = DEFAULT_BAUD_RATE,
    turnaroundMs = 0.2,
    isExact,
    seed,
    isIdeal,
  }: SimulatedBusOptions = {}) {
    super({ baudRate, turnaroundMs, isExact });
    this.hands = new Map(
      handIds.map((handId) => [handId, new SimulatedHand(RH56_FINGER, { seed, isIdeal })]),
    );
    for (const [handId, hand] of this.hands) {
      hand.write(ID_ADDRESS, Buffer.of(handId));
      hand.place(object);
    }
  }

  override get commands(): SimulatorCommands {
    return { ...handCommands(this.hands), ...super.commands };
  }

  protected findRequest(bytes: Buffer): { start: number; end: number } | undefined {
    const header = Uint8Array.from(REQUEST_HEADER);
    for (let start = bytes.indexOf(header); start >= 0; start = bytes.indexOf(header, start + 1)) {
      const end = start + (bytes[start + 3] ?? Infinity) + 5;
      const frame = bytes.subarray(start, end);
      if (end <= bytes.length && frame.length > FRAME_OVERHEAD_BYTES && frame.at(-1) === checksum(frame))
        return { start, end };
    }
    return undefined;
  }

  /** A hand has no way to refuse. It just stays silent. */
  protected answer(request: Buffer): SimulatedReply[] {
    const head = readHead(request);
    const data = request.subarray(DATA_OFFSET, -1);
    const hand = this.hands.get(head.handId);
    const reply = (replyData: Iterable<number>, afterMs?: number): SimulatedReply => ({
      bytes: encodeFrame(REPLY_HEADER, head, replyData),
      afterMs,
    });
    if (hand?.isPluggedIn !== true) return [];
    if (head.command === READ && data.readUInt8() <= MAX_READ_BYTES)
      return [reply(hand.read(head.address, data.readUInt8()))];
    if (head.command !== WRITE) return [];

    hand.write(head.address, data);
    const replies = [reply([OUTCOME.received])];
    if (head.address === SWITCHES.save)
      replies.push(reply([hand.failsToSave ? OUTCOME.notSaved : OUTCOME.saved], SAVE_MS));
    if (head.address === SWITCHES.calibrate) replies.push(reply([OUTCOME.received], CALIBRATION_MS));
    return replies;
  }

  protected strayReply(reply: Uint8Array): Uint8Array {
    const head = readHead(Buffer.from(reply));
    return encodeFrame(
      REPLY_HEADER,
      { ...head, address: head.address + 1 },
      reply.slice(DATA_OFFSET, -1).fill(1),
    );
  }
}
