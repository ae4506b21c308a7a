import {
  encodeValues,
  GROUPS,
  JOINT_COUNT,
  SimulatedHand,
  SWITCHES,
  type FingerModel,
  type HandTraitOptions,
} from '@taxelkit/inspire-core/internal';
import { TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import { MAX_FORCE_LIMIT } from '../hand/command.js';
import { BAUD_RATES, DEFAULT_BAUD_RATE, SETTING_ADDRESSES, SIX_WORDS } from '../hand/settings.js';
import { simulateRegion } from './simulated-touch.js';

/** A full stroke in 600 ms, and roughly the peaks that one study measured on a rigid block. */
const FTP_FINGER: FingerModel = {
  unitsPerSecPerSpeed: 1.67,
  maxUnitsPerSec: 1670,
  maxForce: 3500,
  maxForceLimit: MAX_FORCE_LIMIT,
  depthAtMaxForce: 49,
  forceStopDelayMs: 20,
  refreshPeriodMs: 31,
  forceFilterShare: 1,
  commandDeadTimeMs: 55,
  // The study gives only the greatest bending force, and calls the ignored commands "small". The rest is made up.
  traitRanges: () => ({ bendingForce: [60, 230], ignoredOpening: [5, 15], refreshPhaseMs: [0, 30] }),
};

const SIX_THOUSANDS = encodeValues(SIX_WORDS, Array<number>(JOINT_COUNT).fill(1000));
const FACTORY_SETTINGS = new Map<number, Uint8Array>([
  [SETTING_ADDRESSES.handId, Uint8Array.of(1)],
  [SETTING_ADDRESSES.baudRate, Uint8Array.of(0)],
  [SETTING_ADDRESSES.powerOnSpeeds, SIX_THOUSANDS],
  [SETTING_ADDRESSES.powerOnForces, SIX_THOUSANDS],
  [SETTING_ADDRESSES.ip, Uint8Array.of(192, 168, 11, 210)],
]);

/** An FTP hand: the shared registers and fingers, with touch, and with settings that need saving and a restart. */
export class SimulatedFtpHand extends SimulatedHand {
  /** As at the last start. */
  readonly active = { handId: 1, baudRate: DEFAULT_BAUD_RATE };
  /** Gives one error, status or temperature a word, as one real hand was seen to. */
  hasWordPerValue = false;
  /** These regions, by name, read 0xFF00, as some real ones have. */
  readonly brokenRegions = new Set<string>();
  #flash = new Map(FACTORY_SETTINGS);
  #touchFrame = 0;

  constructor(handId: number, baudRate: number, options: HandTraitOptions = {}) {
    super(FTP_FINGER, options);
    this.#flash.set(SETTING_ADDRESSES.handId, Uint8Array.of(handId));
    this.#flash.set(SETTING_ADDRESSES.baudRate, Uint8Array.of(Math.max(0, BAUD_RATES.indexOf(baudRate))));
    this.restart();
  }

  /** A power cycle. What was not saved is lost. */
  override restart(): void {
    for (const [address, bytes] of this.#flash) this.memory.set(bytes, address);
    this.active.handId = this.memory.readUInt8(SETTING_ADDRESSES.handId);
    this.active.baudRate = BAUD_RATES[this.memory.readUInt8(SETTING_ADDRESSES.baudRate)] ?? DEFAULT_BAUD_RATE;
    super.restart();
  }

  override read(address: number, length: number): Buffer {
    this.advance();
    const forces = this.fingers.slice(0, -1).map(({ trueForce }) => trueForce);
    const palmForce = forces.reduce((sum, force) => sum + force) / forces.length;
    this.#touchFrame = (this.#touchFrame + 1) % 100_003;
    for (const region of TOUCH_REGIONS) {
      if (region.address >= address + length || region.address + 2 * region.taxelCount <= address) continue;
      const taxels = simulateRegion(region, forces[region.digit ?? -1] ?? palmForce, this.#touchFrame);
      if (this.brokenRegions.has(region.name)) taxels.fill(0xff00);
      this.memory.set(new Uint8Array(taxels.buffer), region.address);
    }
    return this.givesWordPerValueAt(address)
      ? Buffer.from(encodeValues(SIX_WORDS, [...super.read(address, length / 2)]))
      : super.read(address, length);
  }

  /** If so, each word of a read from there covers one address, and not two. */
  givesWordPerValueAt(address: number): boolean {
    const byteGroups = [GROUPS.errors, GROUPS.statuses, GROUPS.temperatures];
    return this.hasWordPerValue && byteGroups.some((group) => group.address === address);
  }

  override write(address: number, data: Buffer): void {
    super.write(address, data);
    if (data[0] !== 1) return;
    if (address === SWITCHES.save && !this.failsToSave)
      this.#flash = new Map([...FACTORY_SETTINGS].map(([at, { length }]) => [at, super.read(at, length)]));
    if (address === SWITCHES.factoryReset) {
      this.#flash = new Map(FACTORY_SETTINGS);
      for (const [at, bytes] of this.#flash) this.memory.set(bytes, at);
    }
  }

  /** It does not move. Whatever presses on a finger becomes its zero. */
  protected override calibrate(): void {
    for (const finger of this.fingers) finger.zeroSensor();
  }
}
