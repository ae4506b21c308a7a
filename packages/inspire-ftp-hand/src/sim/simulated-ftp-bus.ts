import {
  SimulatedWire,
  simulatorCommand,
  wordFor,
  type SimulatedReply,
  type SimulatorCommands,
  type WireTiming,
} from '@taxelkit/device-link/internal';
import {
  GROUPS,
  handCommands,
  JOINT_COUNT,
  type GraspedObject,
  type HandTraitOptions,
} from '@taxelkit/inspire-core/internal';
import { TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import { z } from 'zod';
import { DEFAULT_BAUD_RATE } from '../hand/settings.js';
import {
  CRC_BYTES,
  encodeFrame,
  EXCEPTION_FLAG,
  hasSoundCrc,
  MAX_READ_WORDS,
  READ,
  swapBytes,
  TCP_HEADER_BYTES,
  WRITE_MANY,
  WRITE_ONE,
  type Envelope,
  type Protocol,
} from '../modbus/framing.js';
import { SimulatedFtpHand } from './simulated-ftp-hand.js';

/** With these, a six-word read takes the 0.63 ms and the 10.2 ms that one study measured. */
const TURNAROUND_MS = { tcp: 0.63, rtu: 8 };
const ILLEGAL_FUNCTION = 1;
const ILLEGAL_ADDRESS = 2;
const ILLEGAL_VALUE = 3;
const FIRST_ADDRESS = 1000;
const END_ADDRESS = 5124;
const MAX_WRITE_WORDS = 120;
const MAX_PDU_BYTES = 253;
/** Function, address and count. */
const PDU_HEAD_BYTES = 5;

const GROUP_ENDS = [
  ...Object.values(GROUPS).map(({ address, bytesPerJoint }) => address + JOINT_COUNT * bytesPerJoint),
  ...TOUCH_REGIONS.map(({ address, taxelCount }) => address + 2 * taxelCount),
];
const MERGED_READS = ['answer', 'refuse', 'ignore'] as const;

export interface SimulatedFtpOptions extends Partial<WireTiming>, HandTraitOptions {
  /** Default TCP, where there is one hand and it answers to any unit. */
  protocol?: Protocol;
  /** Default 1. */
  handIds?: readonly number[];
  object?: GraspedObject;
}

/** FTP hands behind Modbus TCP, or on one RS-485 bus. */
export class SimulatedFtpBus extends SimulatedWire {
  readonly protocol: Protocol;
  /** By the ID that each began with. */
  readonly hands: ReadonlyMap<number, SimulatedFtpHand>;
  /** What happens to a read across several groups. Real hands are not known to answer it. */
  mergedReads: (typeof MERGED_READS)[number] = 'answer';

  constructor({
    protocol = 'tcp',
    handIds = [1],
    baudRate = DEFAULT_BAUD_RATE,
    turnaroundMs = TURNAROUND_MS[protocol],
    isExact,
    object,
    seed,
    isIdeal,
  }: SimulatedFtpOptions = {}) {
    super({ baudRate: protocol === 'tcp' ? Infinity : baudRate, turnaroundMs, isExact });
    this.protocol = protocol;
    this.hands = new Map(
      handIds
        .slice(0, protocol === 'tcp' ? 1 : undefined)
        .map((handId) => [handId, new SimulatedFtpHand(handId, baudRate, { seed, isIdeal })]),
    );
    for (const hand of this.hands.values()) hand.place(object);
  }

  override get commands(): SimulatorCommands {
    return {
      ...handCommands(this.hands),
      restart: simulatorCommand(
        'ID',
        'cycle its power: saved settings take effect',
        z.tuple([wordFor(this.hands)]),
        (hand) => this.restart(hand),
      ),
      'break-region': simulatorCommand(
        'ID REGION',
        'make a region, such as palm, read out of range',
        z.tuple([wordFor(this.hands), z.enum(TOUCH_REGIONS.map(({ name }) => name))]),
        (hand, region) => hand.brokenRegions.add(region),
      ),
      'merged-reads': simulatorCommand(
        MERGED_READS.join('|'),
        'what happens to a read across several groups',
        z.tuple([z.enum(MERGED_READS)]),
        (choice) => {
          this.mergedReads = choice;
        },
      ),
      ...super.commands,
    };
  }

  /** On TCP the hand forgets its connections without closing them. */
  restart(hand: SimulatedFtpHand): void {
    hand.restart();
    if (this.protocol === 'tcp') this.forgetSessions();
    else this.timing.baudRate = hand.active.baudRate;
  }

  protected findRequest(bytes: Buffer): { start: number; end: number } | undefined {
    for (let start = 0; start + 8 <= bytes.length; start++) {
      if (this.protocol === 'tcp') {
        const pduLength = bytes.readUInt16BE(start + 4) - 1;
        const end = start + TCP_HEADER_BYTES + pduLength;
        if (bytes.readUInt16BE(start + 2) === 0 && pduLength > 0 && pduLength <= MAX_PDU_BYTES)
          return end <= bytes.length ? { start, end } : undefined;
      } else {
        const end =
          start +
          1 +
          PDU_HEAD_BYTES +
          CRC_BYTES +
          (bytes[start + 1] === WRITE_MANY ? 1 + bytes.readUInt8(start + 6) : 0);
        if (end <= bytes.length && hasSoundCrc(bytes.subarray(start, end))) return { start, end };
      }
    }
    return undefined;
  }

  protected answer(request: Buffer): SimulatedReply[] {
    const { envelope, pdu } = this.#unwrap(request);
    const addressed = [...this.hands.values()].filter(
      ({ isPluggedIn, active }) =>
        isPluggedIn && (this.protocol === 'tcp' || active.handId === envelope.unitId),
    );
    return addressed.flatMap((hand) => {
      const outcome = this.#perform(hand, pdu);
      if (outcome === undefined) return [];
      const replyPdu = typeof outcome === 'number' ? [pdu.readUInt8() | EXCEPTION_FLAG, outcome] : outcome;
      return [{ bytes: encodeFrame(envelope, replyPdu) }];
    });
  }

  protected strayReply(reply: Uint8Array): Uint8Array {
    const { envelope, pdu } = this.#unwrap(Buffer.from(reply));
    return encodeFrame(
      { ...envelope, unitId: envelope.unitId ^ 0x80, transaction: envelope.transaction ^ 0x8000 },
      [...pdu.fill(1, 2)],
    );
  }

  /** TCP has its own checksum, so only the header can be wrong. */
  protected override fragileByte(reply: Uint8Array): number {
    return this.protocol === 'tcp' ? 0 : super.fragileByte(reply);
  }

  #unwrap(frame: Buffer): { envelope: Envelope; pdu: Buffer } {
    const { protocol } = this;
    return protocol === 'tcp'
      ? {
          envelope: {
            protocol,
            transaction: frame.readUInt16BE(),
            unitId: frame.readUInt8(TCP_HEADER_BYTES - 1),
          },
          pdu: frame.subarray(TCP_HEADER_BYTES),
        }
      : {
          envelope: { protocol, transaction: 0, unitId: frame.readUInt8() },
          pdu: frame.subarray(1, -CRC_BYTES),
        };
  }

  /** The reply's PDU, an exception code, or undefined for silence. */
  #perform(hand: SimulatedFtpHand, pdu: Buffer): number[] | number | undefined {
    const code = pdu.readUInt8();
    if (![READ, WRITE_ONE, WRITE_MANY].includes(code)) return ILLEGAL_FUNCTION;
    if (pdu.length < PDU_HEAD_BYTES) return ILLEGAL_VALUE;
    const address = pdu.readUInt16BE(1);
    const wordCount = code === WRITE_ONE ? 1 : pdu.readUInt16BE(3);
    const addressesPerWord = hand.givesWordPerValueAt(address) ? 1 : 2;
    const end = address + addressesPerWord * wordCount;
    if (wordCount < 1 || wordCount > (code === READ ? MAX_READ_WORDS : MAX_WRITE_WORDS)) return ILLEGAL_VALUE;
    if (address < FIRST_ADDRESS || end > END_ADDRESS) return ILLEGAL_ADDRESS;
    if (code === READ) {
      if (
        this.mergedReads !== 'answer' &&
        GROUP_ENDS.some((groupEnd) => address < groupEnd && groupEnd < end)
      )
        return this.mergedReads === 'refuse' ? ILLEGAL_ADDRESS : undefined;
      return [READ, 2 * wordCount, ...swapBytes(hand.read(address, 2 * wordCount))];
    }
    const data = pdu.subarray(code === WRITE_ONE ? 3 : PDU_HEAD_BYTES + 1);
    if (data.length !== 2 * wordCount) return ILLEGAL_VALUE;
    hand.write(address, swapBytes(data));
    return [...pdu.subarray(0, PDU_HEAD_BYTES)];
  }
}
