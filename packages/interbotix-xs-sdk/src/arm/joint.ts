import { DRIVE_BITS, FIRST_FIRMWARE } from '@taxelkit/dynamixel/internal';
import { MODES, type ModeSetting } from '../config/modes.js';
import type { UnmetRequest } from './arm.js';
import { nextState, type JointEvent, type JointState } from './joint-state.js';
import { belongsToMode, type Servo } from './servo.js';

export type TorqueWish =
  | 'off'
  /** To be turned on: a user asked for it, or the driver released the joint. */
  | 'pending'
  /** It is confirmed. If it goes now, the driver did not take it, and does not give it back. */
  | 'on'
  /** It went by itself, as with the power. It stays so until a user asks. */
  | 'lost'
  /** Whatever the servos turn out to have, as after a reboot. */
  | 'as found';

/** A master servo with its shadows, and what is wanted of them. Nothing here sends a byte. */
export class Joint {
  readonly name: string;
  /** The master first. */
  readonly servos: readonly Servo[];
  /** The other axis of a two-in-one servo, whose torque locks this one's EEPROM too. */
  sister: Joint | undefined;
  setting: ModeSetting;
  /** The config's setting, while it waits for the joint to be limp. Changing to it sooner would let the arm sag. */
  postponed: ModeSetting | undefined;
  torque: TorqueWish = 'as found';
  /** When the driver released it to change its EEPROM, until it has its torque back. */
  releasedForChangeMs: number | undefined;
  /** Why the driver has left it limp, although torque was asked for. */
  torqueRefusal: string | undefined;
  /** Whether it was rebooted since torque was asked for, to make it forget its old goal. */
  hasRebootedForGoal = false;
  /** Its position in the sleep pose. */
  sleepSteps: number | undefined;
  /** For the modes in which a trip only brakes. 0 turns the watchdog off. */
  watchdogMs = 0;
  /** It may have an effort that nobody commands any more, which its next round looks for. */
  mayHaveLeftoverEffort = false;
  /** Where it stood when such an effort was left on, because it may bear a load. */
  keptEffortAtSteps: number | undefined;
  /** A sentence, if its servos were found holding it at different angles. */
  misalignment: string | undefined;
  /** It is read, and nothing is written to it, not even a stop. The first command or call for it ends that. */
  isOnlyWatched = false;
  /** When a user asked for its release, until that has reached a servo. */
  releaseAskedMs: number | undefined;
  /** All that is known of it is to be read again in its next round. Until then, it still serves for a stop. */
  needsRereading = false;
  /** The last mode request, if these servos cannot follow it. */
  unmet: UnmetRequest | undefined;
  /** Its shadows are to be aligned with its master before torque comes on. */
  needsAligning = false;
  /** Each try at changing EEPROM releases the joint, so failed ones are repeated ever more rarely. */
  failedChanges = { count: 0, retryAtMs: 0, reason: '' };
  /** Why the joint is being restored, until it is. */
  trouble: string | undefined;
  /** Values that a servo refused, and that are no longer wanted. The call that waits for the joint reports them. */
  readonly refusals: string[] = [];
  onChange: () => void = () => undefined;
  #state: JointState = { name: 'due' };

  constructor(
    readonly master: Servo,
    readonly shadows: readonly Servo[],
    readonly isGripper: boolean,
    setting: ModeSetting,
  ) {
    this.name = master.name;
    this.servos = [master, ...shadows];
    this.setting = setting;
    master.followers = shadows;
    for (const servo of this.servos) servo.onDoubt = () => this.note({ name: 'changed' });
  }

  get state(): JointState {
    return this.#state;
  }

  /** This joint and its sister. A change to the EEPROM of either needs both limp. */
  get axes(): Joint[] {
    return this.sister === undefined ? [this] : [this, this.sister];
  }

  /** A sentence, if a shadow is known to be set up so that it would work against its master. */
  get shadowProblem(): string | undefined {
    const { master } = this;
    for (const { label, known, opposesMaster } of this.shadows) {
      if ((known.get('Secondary_ID') ?? master.id) !== master.id)
        return `${label} does not follow ${master.name}. Check its Secondary_ID, or start with load_configs`;
      const masterMode = master.known.get('Drive_Mode');
      const ownMode = known.get('Drive_Mode');
      if (opposesMaster === undefined || masterMode === undefined || ownMode === undefined) continue;
      if (((masterMode ^ ownMode) & DRIVE_BITS.reversed) !== Number(opposesMaster))
        return `${label} would turn against ${master.name}. Check their Drive_Mode, or start with load_configs`;
    }
    return this.misalignment;
  }

  get answeringServos(): Servo[] {
    return this.servos.filter(({ isMissing }) => !isMissing);
  }

  get missingServo(): Servo | undefined {
    return this.servos.find(({ isMissing }) => isMissing);
  }

  /** Rules 1 and 2: a move is written only while the mode and the limits are known to be the wanted ones. */
  get takesMoves(): boolean {
    return this.#state.name === 'ready' && this.servos.every(({ wasHeardLately }) => wasHeardLately);
  }

  get isDrivenBySpeedOrEffort(): boolean {
    return MODES[this.setting.mode].goal !== 'Goal_Position';
  }

  /** The wanted `Drive_Mode`: this one, with the bit for the wanted kind of profile. */
  withProfileBit(driveMode: number): number {
    const profileBit = this.setting.profileType === 'time' ? DRIVE_BITS.timeProfile : 0;
    return (driveMode & ~DRIVE_BITS.timeProfile) | profileBit;
  }

  isKnownInMode({ known }: Servo): boolean {
    const driveMode = known.get('Drive_Mode');
    const hasProfileType = driveMode !== undefined && driveMode === this.withProfileBit(driveMode);
    return hasProfileType && known.get('Operating_Mode') === MODES[this.setting.mode].code;
  }

  /** A sentence, if one of its servos lacks what this setting needs. */
  findLack({ mode, profileType }: ModeSetting): string | undefined {
    for (const { name, model, firmware } of this.servos) {
      if (!model.operatingModes.includes(MODES[mode].code))
        return `${name} is an ${model.name}, which has no ${mode} mode`;
      if (profileType === 'time' && firmware < FIRST_FIRMWARE.timeProfile)
        return `${name} has firmware ${firmware}, and a time profile needs ${FIRST_FIRMWARE.timeProfile}`;
    }
    return undefined;
  }

  note(event: JointEvent): void {
    this.#state = nextState(this.#state, event);
    this.onChange();
  }

  wantSetting(setting: ModeSetting): void {
    const isNewMode = MODES[setting.mode].code !== MODES[this.setting.mode].code;
    for (const { wanted } of isNewMode ? this.servos : [])
      for (const name of wanted.keys()) if (belongsToMode(name)) wanted.delete(name);
    if (isNewMode) this.keptEffortAtSteps = undefined;
    this.setting = setting;
    this.note({ name: 'changed' });
  }

  wantTorque(wish: TorqueWish): void {
    this.torque = wish;
    if (wish !== 'pending') this.releasedForChangeMs = undefined;
    this.torqueRefusal = undefined;
    this.hasRebootedForGoal = false;
    this.releaseAskedMs = wish === 'off' ? performance.now() : undefined;
    for (const { uptime } of this.servos) uptime.forget();
    this.note({ name: 'changed' });
  }

  /** For a user's call, which is rare and may follow another program's work: all is read again, and tried at once. */
  startAfresh(): void {
    this.needsRereading = true;
    this.forgetFailedChanges();
  }

  forgetFailedChanges(): void {
    this.failedChanges = { count: 0, retryAtMs: 0, reason: '' };
  }
}
