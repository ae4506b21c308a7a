import type { Bus } from '@taxelkit/device-link';
import { sleep, TaxelkitError } from '@taxelkit/foundation';
import {
  decodeGroup,
  encodeValues,
  GROUPS,
  JOINT_COUNT,
  JOINT_NAMES,
  RAW_OPEN,
  requireHandId,
  requireRestingForces,
  SWITCHES,
  type GroupName,
} from '@taxelkit/inspire-core';
import { MAX_TOUCH, TOUCH_REGIONS, type TouchField } from '@taxelkit/inspire-core/touch';
import { ModbusClient } from '../modbus/modbus-client.js';
import { SpanReader } from '../modbus/span-reader.js';
import { checkedCommand, COMMAND_FIELDS, type HandCommand } from './command.js';
import { baudRateOf, createFtpBus, protocolOf, type FtpBusOptions, type FtpLink } from './link.js';
import { readSettings, SETTING_ADDRESSES, type FtpSettings, type SettingName } from './settings.js';
import { STATE_FIELDS, StateReader, type FtpState, type StateField } from './state-reader.js';
import { writeSettings } from './write-settings.js';

/** The hand sends no outcome, so this is waited out. */
const SAVE_MS = 1000;
/** As on the RH56DFX; this hand's manual gives no time. */
const CALIBRATION_MS = 6000;
const OPEN_ENOUGH = 980;
const OPENING_POLL_MS = 100;
const OPENING_STALL_MS = 1500;
const OPENING_LIMIT_MS = 20_000;
const MAX_UNSENT_COMMANDS = 256;

/** A region that was not read, or had a value beyond 0 to 4095, is empty. */
export type FtpTouch = Record<TouchField, Int16Array>;

export interface FtpHandOptions {
  /** Default 1. */
  handId?: number;
  /** Default all. */
  stateFields?: readonly StateField[];
  /** False gives one read for each group and region. By default it finds out what the hand allows. */
  mergesReads?: boolean;
}

/** One Inspire FTP hand. Six values are pinky, ring, middle, index, thumb bend and thumb rotation. */
export class FtpHand {
  isCalibrating = false;
  readonly #client: ModbusClient;
  readonly #state: StateReader;
  readonly #touch: SpanReader;
  #lastCommand = Promise.resolve();
  #unsentCount = 0;

  /** One hand on a link of its own. Close it with `hand.bus.close()`. */
  static async open(link: FtpLink, options: FtpHandOptions & FtpBusOptions = {}): Promise<FtpHand> {
    const hand = new FtpHand(createFtpBus(link, options), link, options);
    await hand.bus.openOrClose();
    return hand;
  }

  constructor(
    readonly bus: Bus,
    link: FtpLink,
    { handId = 1, stateFields = STATE_FIELDS, mergesReads = true }: FtpHandOptions = {},
  ) {
    requireHandId(handId);
    this.#client = new ModbusClient(bus, protocolOf(link), handId, baudRateOf(link));
    const ping = (): Promise<void> => this.ping();
    this.#state = new StateReader(this.#client, stateFields, ping, mergesReads);
    this.#touch = new SpanReader(
      this.#client,
      TOUCH_REGIONS.map(({ address, taxelCount }) => ({ address, wordCount: taxelCount })),
      ping,
      mergesReads,
    );
  }

  get handId(): number {
    return this.#client.unitId;
  }

  get isMergingReads(): boolean {
    return this.#state.isMerging && this.#touch.isMerging;
  }

  /** Throws unless the hand answers. */
  async ping(): Promise<void> {
    await this.#client.read(SETTING_ADDRESSES.handId, 1);
  }

  readState(): Promise<FtpState> {
    return this.#state.read();
  }

  async readTouch(): Promise<FtpTouch> {
    const parts = await this.#touch.read();
    const taxels = (bytes: Uint8Array = new Uint8Array()): Int16Array => {
      const values = new Int16Array(Uint8Array.from(bytes).buffer);
      return values.every((value) => value >= 0 && value <= MAX_TOUCH) ? values : new Int16Array();
    };
    return Object.fromEntries(
      TOUCH_REGIONS.map(({ field }, index) => [field, taxels(parts[index])]),
    ) as FtpTouch;
  }

  /**
   * Resolves when the hand has acknowledged, which is before it has moved. Commands go one at a time, because each takes
   * several requests. Those behind one that fails fail with it: they may count on its limits.
   */
  async send(command: HandCommand): Promise<void> {
    if (this.isCalibrating) throw new TaxelkitError('HAND_BUSY', 'The hand is calibrating');
    const checked = checkedCommand(command);
    if (this.#unsentCount >= MAX_UNSENT_COMMANDS)
      throw new TaxelkitError('HAND_BUSY', `${MAX_UNSENT_COMMANDS} commands are already waiting`);
    this.#unsentCount += 1;
    this.#lastCommand = this.#lastCommand
      .then(() => this.#writeCommand(checked))
      .finally(() => {
        if (--this.#unsentCount === 0) this.#lastCommand = Promise.resolve();
      });
    await this.#lastCommand;
  }

  async #writeCommand(checked: ReturnType<typeof checkedCommand>): Promise<void> {
    for (const { field, group, isMove } of COMMAND_FIELDS) {
      const values = checked[field];
      if (values === undefined || values.every((value) => value < 0)) continue;
      // Only for moves is -1 known to work, and writing a single joint is not, so other limits are written back.
      const present = !isMove && values.some((value) => value < 0) ? await this.#readGroup(group) : values;
      await this.#writeGroup(
        group,
        values.map((value, joint) => (value < 0 ? (present[joint] ?? value) : value)),
      );
    }
  }

  readSettings(): Promise<FtpSettings> {
    return readSettings(this.#client);
  }

  /** Writes those that differ, and gives their names. They take effect after `save` and a restart of the hand. */
  writeSettings(wanted: Partial<FtpSettings>): Promise<SettingName[]> {
    return writeSettings(this.#client, wanted);
  }

  /** Resolves when the hand has had time to write its flash. It does not say whether that worked. */
  async save(): Promise<void> {
    await this.#client.writeByte(SWITCHES.save, 1);
    await sleep(SAVE_MS);
  }

  /** The ID, the baud rate and perhaps the IP address go back to the factory's. */
  factoryReset(): Promise<void> {
    return this.#client.writeByte(SWITCHES.factoryReset, 1);
  }

  /** Over-temperature stays until the joint has cooled. */
  clearErrors(): Promise<void> {
    return this.#client.writeByte(SWITCHES.clearErrors, 1);
  }

  /** Opens the hand, which must then touch nothing, and zeroes its force sensors. Gives the forces afterwards. */
  async calibrate({
    waitMs = CALIBRATION_MS,
    signal,
  }: { waitMs?: number; signal?: AbortSignal } = {}): Promise<number[]> {
    if (this.isCalibrating) throw new TaxelkitError('HAND_BUSY', 'The hand is calibrating');
    this.isCalibrating = true;
    try {
      // A move that is still on its way would close the hand again.
      await Promise.allSettled([this.#lastCommand]);
      await this.#openFully(signal);
      await this.#client.writeByte(SWITCHES.calibrate, 1);
      await sleep(waitMs, signal);
      if (signal?.aborted === true)
        throw new TaxelkitError('STOPPED', 'Stopped waiting; the hand finishes its calibration by itself');
      return requireRestingForces(await this.#readGroup('forces'));
    } finally {
      this.isCalibrating = false;
    }
  }

  async #openFully(signal: AbortSignal | undefined): Promise<void> {
    await this.#writeGroup(
      'targetAngles',
      JOINT_NAMES.map(() => RAW_OPEN),
    );
    const startMs = performance.now();
    let best = { sum: -Infinity, atMs: startMs };
    for (;;) {
      const angles = await this.#readGroup('angles');
      if (signal?.aborted === true)
        throw new TaxelkitError('STOPPED', 'Stopped before the calibration began');
      const closed = JOINT_NAMES.filter((_, joint) => (angles[joint] ?? 0) < OPEN_ENOUGH);
      if (closed.length === 0) return;
      const [sum, atMs] = [angles.reduce((total, angle) => total + angle), performance.now()];
      if (sum > best.sum) best = { sum, atMs };
      if (atMs - best.atMs > OPENING_STALL_MS || atMs - startMs > OPENING_LIMIT_MS)
        throw new TaxelkitError(
          'CALIBRATION_FAILED',
          `Not calibrated, because ${closed.join(', ')} did not open`,
        );
      await sleep(OPENING_POLL_MS, signal);
    }
  }

  async #readGroup(name: GroupName): Promise<number[]> {
    return decodeGroup(GROUPS[name], await this.#client.read(GROUPS[name].address, JOINT_COUNT));
  }

  #writeGroup(name: GroupName, values: readonly number[]): Promise<void> {
    return this.#client.write(GROUPS[name].address, encodeValues(GROUPS[name], values));
  }
}
