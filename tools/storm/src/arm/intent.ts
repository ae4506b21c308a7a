import { DRIVE_BITS, OPERATING_MODES } from '@taxelkit/dynamixel/internal';
import { GRIPPER, type SimulatedJoint } from './arms.js';
import type { ModeName } from './events.js';

export type Unit = 'position' | 'velocity' | 'pwm' | 'current';

export const MODE_CODES: Readonly<Record<ModeName, number>> = {
  ...OPERATING_MODES,
  ext_position: OPERATING_MODES.extendedPosition,
  current_based_position: OPERATING_MODES.currentBasedPosition,
};

export const unitOf = (mode: ModeName): Unit => (mode.endsWith('position') ? 'position' : (mode as Unit));

/** What the driver may give a joint whose wanted profile waits for a release: a speed, or a duration. */
export const GENTLE_PROFILES = [20, 2000];

/** The fields of an `Intent` that `remember` puts back as they were. */
const WISHES = [
  'mode',
  'profileType',
  'profiles',
  'isHeldAsFound',
  'isModeOfGroup',
  'torque',
  'torqueAskedMs',
  'releaseAllowedMs',
] as const;

/** Leave for a joint to move, which a command gave. */
export interface Permit {
  unit: Unit;
  raw: number;
  atMs: number;
  /** False for a point that a trajectory must not end on. */
  mayLast: boolean;
  /** The trajectory that it is a point of. */
  source?: object;
}

/** All that the user has asked of one joint. It is kept from the calls alone, and knows nothing of the driver. */
export class Intent {
  /** Its own, and its sister's. */
  axes: readonly Intent[] = [this];
  mode: ModeName = 'position';
  profileType: 'time' | 'velocity' = 'time';
  /** It held something when the driver started, so its config's mode and profile may wait for a release. */
  isHeldAsFound = false;
  /** Its last mode request came too late, so it may ignore numbers. */
  hasMissedMode = false;
  /** False while its last mode request was for it alone, so that its group's numbers may still apply. */
  isModeOfGroup = true;
  torque: 'on' | 'released' | 'unpowered' | 'either' = 'on';
  torqueAskedMs = -Infinity;
  /** When the driver was last given a reason to release it. Undefined once that reason is gone. */
  releaseAllowedMs: number | undefined;
  permits: Permit[] = [];
  /** No permit from before this still holds at the end. */
  supersededMs = -Infinity;
  profiles: { value: number; untilMs: number }[] = [];

  constructor(readonly joint: SimulatedJoint) {}

  /** Whether its servos have the mode and the kind of profile that were asked for. */
  get isInAskedMode(): boolean {
    return this.joint.servos.every(({ registers }) => {
      const hasTimeProfile = (registers.get('Drive_Mode') & DRIVE_BITS.timeProfile) !== 0;
      return (
        registers.get('Operating_Mode') === MODE_CODES[this.mode] &&
        hasTimeProfile === (this.profileType === 'time')
      );
    });
  }

  /** The mode config is all that a driver is asked for at its start. Only a closing gripper's hold outlasts that. */
  askConfig(armProfileMs: number, isHolding: boolean): void {
    this.mode = this.isGripper ? 'pwm' : 'position';
    this.profileType = this.isGripper ? 'velocity' : 'time';
    this.isModeOfGroup = true;
    this.hasMissedMode = false;
    this.isHeldAsFound = isHolding && !this.isInAskedMode;
    this.releaseAllowedMs = undefined;
    this.supersededMs = performance.now();
    this.permits = this.permits.filter(({ atMs }) => atMs <= performance.now());
    this.askProfile(this.isGripper ? 0 : armProfileMs);
    this.askTorque('on');
  }

  get isGripper(): boolean {
    return this.joint.name === GRIPPER;
  }

  get hasMode(): boolean {
    return this.joint.servos.every(({ registers }) =>
      registers.model.operatingModes.includes(MODE_CODES[this.mode]),
    );
  }

  askMode(
    mode: ModeName,
    profile: { type: Intent['profileType']; value: number },
    isForGroup: boolean,
  ): void {
    const hadMode = this.hasMode;
    const isNewUnit = unitOf(mode) !== unitOf(this.mode) && !this.isHeldAsFound;
    this.mode = mode;
    this.isModeOfGroup = isForGroup;
    this.isHeldAsFound = false;
    this.hasMissedMode = false;
    this.allowRelease();
    if (this.hasMode) {
      this.profileType = profile.type;
      this.askProfile(profile.value);
    }
    // A gripper that lacks the mode keeps its hold.
    const keepsHold = this.isGripper && !this.hasMode;
    if (hadMode && isNewUnit && !keepsHold) this.supersededMs = performance.now();
    this.askTorque('on');
  }

  askProfile(value: number): void {
    for (const profile of this.profiles) profile.untilMs = Math.min(profile.untilMs, performance.now());
    for (const allowed of [value, ...(this.isHeldAsFound ? GENTLE_PROFILES : [])])
      this.profiles.push({ value: allowed, untilMs: Infinity });
  }

  askTorque(torque: Intent['torque']): void {
    this.torque = torque;
    this.torqueAskedMs = performance.now();
    if (torque !== 'on') this.allowRelease();
  }

  /** Returns a function that takes back all that is asked from now on, or all but the stops. */
  remember(): (options: { keepsStops: boolean }) => void {
    const wishes = Object.fromEntries(WISHES.map((field) => [field, structuredClone(this[field])]));
    const { supersededMs } = this;
    const permits = [...this.permits];
    return ({ keepsStops }) => {
      const isNewStop = (permit: Permit): boolean =>
        !permits.includes(permit) && permit.unit !== 'position' && permit.raw === 0;
      const stops = keepsStops ? this.permits.filter(isNewStop) : [];
      Object.assign(this, wishes, { permits: [...permits, ...stops] });
      if (stops.length === 0) this.supersededMs = supersededMs;
    };
  }

  /** The reason lasts until `untilMs` at least. */
  allowRelease(untilMs = performance.now()): void {
    this.releaseAllowedMs = untilMs;
  }

  /** Whether a number in this unit is for the joint: surely, not at all, or as the driver sees fit. */
  takes(unit: Unit, isFromArmGroup: boolean): 'surely' | 'maybe' | 'no' {
    if (this.hasMissedMode && this.hasMode) return unitOf(this.mode) === unit ? 'maybe' : 'no';
    if (this.isHeldAsFound) return unitOf(this.mode) === unit ? 'maybe' : 'no';
    if (this.hasMode) return unitOf(this.mode) === unit ? 'surely' : 'no';
    return isFromArmGroup && !this.isModeOfGroup ? 'maybe' : 'no';
  }

  permit(unit: Unit, value: number, details: Partial<Permit> = {}): void {
    this.permits.push({
      unit,
      raw: this.#toRaw(unit, value),
      atMs: performance.now(),
      mayLast: true,
      ...details,
    });
  }

  /** From the e-manual's units. */
  #toRaw(unit: Unit, value: number): number {
    if (unit === 'position') return 2048 + (value * 2048) / Math.PI;
    if (unit === 'velocity') return value / 0.0239808;
    const milliampsPerUnit = this.joint.servos.at(0)?.registers.model.milliampsPerUnit ?? NaN;
    return unit === 'current' ? value / milliampsPerUnit : value;
  }
}
