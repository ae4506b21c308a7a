import { decodeGroup, GROUPS, JOINT_COUNT, type GroupName } from '@taxelkit/inspire-core/internal';
import type { ModbusClient } from '../modbus/modbus-client.js';
import { SpanReader } from '../modbus/span-reader.js';

/** In the order of the messages, and of their addresses. */
export const STATE_FIELDS = [
  'pos_act',
  'angle_act',
  'force_act',
  'current',
  'err',
  'status',
  'temperature',
] as const;
export type StateField = (typeof STATE_FIELDS)[number];

/** A group that was not read is empty. */
export type FtpState = Record<StateField, number[]>;

const GROUP_NAMES: Record<StateField, GroupName> = {
  pos_act: 'positions',
  angle_act: 'angles',
  force_act: 'forces',
  current: 'currents',
  err: 'errors',
  status: 'statuses',
  temperature: 'temperatures',
};

/** One lost reply must not settle the layout for good. */
const PROBE_TRIES = 3;

/** Most hands pack two one-byte values into a word. One was seen to give one a word, which shows as 0 °C on every second joint. */
export function showsWordPerValue(temperatureBytes: Uint8Array): boolean {
  return temperatureBytes.every((byte, index) => (byte === 0) === (index % 2 === 1));
}

/** Reads the state groups, in whichever of the two known layouts the hand has its one-byte values. */
export class StateReader {
  readonly #client: ModbusClient;
  readonly #fields: readonly StateField[];
  readonly #ping: () => Promise<unknown>;
  readonly #mayMerge: boolean;
  #plan: { spans: SpanReader; hasWordPerValue: boolean } | undefined;

  constructor(
    client: ModbusClient,
    fields: readonly StateField[],
    ping: () => Promise<unknown>,
    mayMerge: boolean,
  ) {
    this.#client = client;
    this.#fields = STATE_FIELDS.filter((field) => fields.includes(field));
    this.#ping = ping;
    this.#mayMerge = mayMerge;
  }

  get isMerging(): boolean {
    return this.#plan?.spans.isMerging ?? this.#mayMerge;
  }

  async read(): Promise<FtpState> {
    this.#plan ??= await this.#makePlan();
    const { spans, hasWordPerValue } = this.#plan;
    const parts = await spans.read();
    const values = (field: StateField): number[] => {
      const bytes = parts[this.#fields.indexOf(field)];
      const bytesPerJoint = hasWordPerValue ? 2 : GROUPS[GROUP_NAMES[field]].bytesPerJoint;
      return bytes === undefined ? [] : decodeGroup({ bytesPerJoint }, bytes);
    };
    return Object.fromEntries(STATE_FIELDS.map((field) => [field, values(field)])) as FtpState;
  }

  async #makePlan(): Promise<{ spans: SpanReader; hasWordPerValue: boolean }> {
    const prober = new SpanReader(
      this.#client,
      [{ address: GROUPS.temperatures.address, wordCount: JOINT_COUNT / 2, isWhole: true }],
      this.#ping,
      false,
    );
    let probe: Buffer | undefined;
    for (let tries = 0; probe === undefined && tries < PROBE_TRIES; tries++) [probe] = await prober.read();
    const hasWordPerValue = probe !== undefined && showsWordPerValue(probe);
    const spans = this.#fields.map((field) => {
      const { address, bytesPerJoint } = GROUPS[GROUP_NAMES[field]];
      return hasWordPerValue
        ? { address, wordCount: JOINT_COUNT, isWhole: bytesPerJoint === 1 }
        : { address, wordCount: (JOINT_COUNT * bytesPerJoint) / 2 };
    });
    return {
      spans: new SpanReader(this.#client, spans, this.#ping, this.#mayMerge && !hasWordPerValue),
      hasWordPerValue,
    };
  }
}
