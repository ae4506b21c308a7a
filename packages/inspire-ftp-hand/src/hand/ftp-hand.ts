import { patiently } from '@taxelkit/device-link/internal';
import type { Bus } from '@taxelkit/device-link';
import { sleep, TaxelkitError } from '@taxelkit/foundation/internal';
import {
  decodeGroup,
  encodeValues,
  GROUPS,
  HandKeeper,
  JOINT_COUNT,
  JOINT_NAMES,
  RAW_OPEN,
  requireHandId,
  requireRestingForces,
  SWITCHES,
  type GroupName,
  type HandWishes,
} from '@taxelkit/inspire-core/internal';
import { MAX_TOUCH, TOUCH_REGIONS, type TouchField } from '@taxelkit/inspire-core/touch';
import { ModbusClient } from '../modbus/modbus-client.js';
import { SpanReader } from '../modbus/span-reader.js';
import { checkedCommand, type HandCommand } from './command.js';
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
  /** Keeps the speeds and limits that were sent, and restores them before a move if the hand has lost them. */
  readonly keeper: HandKeeper;
  readonly #client: ModbusClient;
  readonly #state: StateReader;
  readonly #touch: SpanReader;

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
    this.keeper = new HandKeeper({
      bus,
      replyTimer: this.#client.replyTimer,
      // Only for moves is -1 known to work, and writing a single joint is not.
      writesSingleLimits: false,
      limitOrder: ['forceLimits', 'speeds'],
      read: (group) => this.#readGroup(group, true),
      poll: (group) => this.#readGroup(group),
      write: (group, values, isStillWanted) =>
        this.#client.write(GROUPS[group].address, encodeValues(GROUPS[group], values), isStillWanted),
    });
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
   * Resolves when the hand has acknowledged, which is before it has moved. Commands that wait merge, and fail together.
   * A move that failed is not repeated, but limits stay wanted, and are in place before any later move.
   */
  async send(command: HandCommand, askedMs?: number): Promise<void> {
    await this.keeper.deliver(this.admit(command), { askedMs });
  }

  /** What the command asks of the keeper. During a calibration it throws, but the command's limits are kept. */
  admit(command: HandCommand): HandWishes {
    const wishes = checkedCommand(command);
    if (!this.isCalibrating) return wishes;
    this.keeper.offer({ speeds: wishes.speeds, forceLimits: wishes.forceLimits });
    throw new TaxelkitError('HAND_BUSY', 'The hand is calibrating, so only speeds and force limits are kept');
  }

  readSettings(): Promise<FtpSettings> {
    return patiently(() => readSettings(this.#client));
  }

  /** Writes those that differ, and gives their names. They take effect after `save` and a restart of the hand. */
  async writeSettings(wanted: Partial<FtpSettings>): Promise<SettingName[]> {
    this.keeper.noteSettingsChange();
    const written = await writeSettings(this.#client, wanted);
    this.keeper.noteSettingsChange({ speeds: wanted.powerOnSpeeds, forceLimits: wanted.powerOnForces });
    return written;
  }

  /** Resolves when the hand has had time to write its flash. It does not say whether that worked. */
  async save(): Promise<void> {
    this.keeper.noteSettingsChange();
    await this.#client.writeByte(SWITCHES.save, 1);
    await sleep(SAVE_MS);
  }

  /** The ID, the baud rate and perhaps the IP address go back to the factory's. */
  factoryReset(): Promise<void> {
    this.keeper.noteSettingsChange();
    return this.#client.writeByte(SWITCHES.factoryReset, 1);
  }

  /** Over-temperature stays until the joint has cooled. */
  clearErrors(): Promise<void> {
    return this.#client.writeByte(SWITCHES.clearErrors, 1);
  }

  /** Opens the hand, which must then touch nothing, and zeroes its force sensors. Returns the forces afterwards. */
  async calibrate({
    waitMs = CALIBRATION_MS,
    signal,
  }: { waitMs?: number; signal?: AbortSignal } = {}): Promise<number[]> {
    if (this.isCalibrating) throw new TaxelkitError('HAND_BUSY', 'The hand is calibrating');
    this.isCalibrating = true;
    try {
      // A move that is still on its way would close the hand again.
      await this.keeper.settle();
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
    await this.keeper.deliver({ targetAngles: JOINT_NAMES.map(() => RAW_OPEN) });
    const startMs = performance.now();
    let best = { sum: -Infinity, atMs: startMs };
    for (;;) {
      const angles = await this.#readGroup('angles');
      if (signal?.aborted === true)
        throw new TaxelkitError('STOPPED', 'Stopped before the calibration began');
      const closed = JOINT_NAMES.filter((_, joint) => Number(angles[joint]) < OPEN_ENOUGH);
      if (closed.length === 0) return;
      const sum = angles.reduce((total, angle) => total + angle);
      const atMs = performance.now();
      if (sum > best.sum) best = { sum, atMs };
      if (atMs - best.atMs > OPENING_STALL_MS || atMs - startMs > OPENING_LIMIT_MS)
        throw new TaxelkitError(
          'CALIBRATION_FAILED',
          `Not calibrated, because ${closed.join(', ')} did not open`,
        );
      await sleep(OPENING_POLL_MS, signal);
    }
  }

  async #readGroup(name: GroupName, isUrgent = false): Promise<number[]> {
    const { address, bytesPerJoint } = GROUPS[name];
    const bytes = await this.#client.read(
      address,
      (JOINT_COUNT * bytesPerJoint) / 2,
      bytesPerJoint === 1,
      isUrgent,
    );
    return decodeGroup(GROUPS[name], bytes);
  }
}
