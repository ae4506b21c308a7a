import { EEPROM_END, REGISTERS, type RegisterName } from '../control-table.js';
import {
  DRIVE_BITS,
  FIRST_FIRMWARE,
  foldIntoOneTurn,
  homingShift,
  OPERATING_MODES,
  STEPS_PER_TURN,
  TICK_PERIOD_MS,
  WATCHDOG_UNIT_MS,
  type ServoModel,
} from '../models.js';
import { ERROR_NUMBERS } from '../packets.js';
import { planProfile, STEPS_PER_MS_PER_UNIT } from './profile.js';
import { ServoRegisters } from './servo-registers.js';
import {
  effortLaw,
  FULL_CURRENT,
  FULL_PWM,
  TOP_SPEED,
  tripOutcome,
  velocityLaw,
  type SpeedLaw,
} from './speed-law.js';

/** Made up. */
const BOOT_MS = 300;
/** Of `Startup_Configuration`. */
const TORQUE_ON_AT_BOOT = 1;
const STEP_MS = 2;
/** A longer pause is crossed in coarser steps. */
const MAX_STEPS = 2000;

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export interface ServoOptions {
  id: number;
  model: ServoModel;
  /** EEPROM values in place of the factory's. */
  eeprom?: Partial<Record<RegisterName, number>>;
  /** In steps, before the homing offset. Default 2048. */
  position?: number;
  /** Where something is in the way, in steps. */
  endStops?: readonly [number, number];
}

/** One X-series servo without mass or gravity. Its public fields are there to be changed. */
export class SimulatedServo {
  readonly registers: ServoRegisters;
  isPluggedIn = true;
  /**
   * What a servo does with its goal when torque comes on is unconfirmed. It always obeys one that was written while
   * it was limp. With this set it takes the most dangerous reading, and obeys whatever goal it has.
   */
  keepsOldGoals = false;
  /** The other axis of a two-in-one servo. */
  sister: SimulatedServo | undefined;
  readonly counts = { eepromWrites: 0, releases: 0, engagements: 0 };
  readonly #endStops: readonly [number, number];
  #shaft: number;
  /** The servos that are bolted to its joint, itself among them. */
  #bracket: readonly SimulatedServo[] = [this];
  /** -1 if it is mounted so that its own forward turns the joint backwards. */
  #mounting = 1;
  #speed = 0;
  #effort = 0;
  #profile: { startMs: number; setPointAt: (elapsedMs: number) => number } | undefined;
  /** Those that were written since it last had torque. */
  readonly #newGoals = new Set<RegisterName>();
  #timeMs = performance.now();
  #heardMs = performance.now();
  #bootedMs = performance.now();

  constructor({
    id,
    model,
    eeprom,
    position = STEPS_PER_TURN / 2,
    endStops = [-Infinity, Infinity],
  }: ServoOptions) {
    this.registers = new ServoRegisters(model);
    for (const [name, value] of Object.entries({ ...eeprom, ID: id }))
      this.registers.set(name as RegisterName, value);
    this.#shaft = position;
    this.#endStops = endStops;
    this.#resetRam();
  }

  get isListening(): boolean {
    return this.isPluggedIn && performance.now() >= this.#bootedMs;
  }

  get hasTorque(): boolean {
    return this.registers.get('Torque_Enable') === 1;
  }

  /** In steps, in the direction that `Drive_Mode` gives. Setting it turns its whole joint, as a hand would. */
  get shaft(): number {
    return this.#shaft;
  }

  set shaft(steps: number) {
    this.#turnJoint((steps - this.#shaft) * this.#direction);
    this.#shaft = steps;
  }

  /** False if nothing keeps its joint from falling: it is limp, or its watchdog has let the motor go free. */
  get bearsLoad(): boolean {
    return this.hasTorque && !(this.#isTripped && tripOutcome(this.registers) === 'goes free');
  }

  /** Bolts a shadow to this servo's joint, so that the two turn the same way with the `Drive_Mode` that each has now. */
  shareBracket(shadow: SimulatedServo): void {
    this.advance();
    shadow.advance();
    shadow.#mounting *= shadow.#direction * this.#direction;
    shadow.#timeMs = this.#timeMs;
    const bracket = [...this.#bracket, shadow];
    for (const servo of bracket) servo.#bracket = bracket;
  }

  /** Any packet on the bus feeds the watchdog. */
  hear(): void {
    this.advance();
    this.#heardMs = performance.now();
  }

  reboot(): void {
    this.advance();
    this.#setTorque(false);
    this.#resetRam();
    this.#bootedMs = performance.now() + BOOT_MS;
    if (this.registers.get('Startup_Configuration') & TORQUE_ON_AT_BOOT) this.#setTorque(true);
  }

  /** Sets bits of `Hardware_Error_Status`. Those in `Shutdown` take the torque away until a reboot. */
  fail(errorBits: number): void {
    this.advance();
    this.registers.set('Hardware_Error_Status', this.registers.get('Hardware_Error_Status') | errorBits);
    if (this.#isShutDown) this.#setTorque(false);
  }

  /** Undefined beyond the table. */
  read(address: number, length: number): Buffer | undefined {
    const { memory } = this.registers;
    const end = address + length;
    if (end > REGISTERS.Realtime_Tick.address) this.#refreshReadings();
    return end > memory.length ? undefined : memory.subarray(address, end);
  }

  #refreshReadings(): void {
    const { registers } = this;
    const velocity = Math.round(this.#speed / STEPS_PER_MS_PER_UNIT);
    registers.set('Present_Position', this.#presentPosition);
    registers.set('Present_Velocity', velocity);
    registers.set('Present_Current', Math.round(this.#effort * FULL_CURRENT));
    registers.set('Present_PWM', Math.round(this.#effort * FULL_PWM));
    registers.set('Moving', Number(Math.abs(velocity) > registers.get('Moving_Threshold')));
    registers.set('Realtime_Tick', Math.floor(this.#timeMs - this.#bootedMs) % TICK_PERIOD_MS);
  }

  /** Returns the error number of the reply. */
  write(address: number, data: Buffer): number {
    const values = this.registers.parseWrite(
      address,
      data,
      this.hasTorque || this.sister?.hasTorque === true,
    );
    if (typeof values === 'number') return values;
    if (address < EEPROM_END) this.counts.eepromWrites += 1;
    for (const [name, value] of values) this.#apply(name, value);
    return ERROR_NUMBERS.none;
  }

  /** Brings the servo's joint up to the present. */
  advance(): void {
    const nowMs = performance.now();
    const tripping = this.#bracket.filter((servo) => servo.#tripMs < nowMs);
    for (const servo of tripping.sort((first, second) => first.#tripMs - second.#tripMs)) {
      this.#moveJointUntil(servo.#tripMs);
      servo.registers.set('Bus_Watchdog', -1);
      servo.#halt();
    }
    this.#moveJointUntil(nowMs);
  }

  /** When its watchdog trips if the bus stays silent. */
  get #tripMs(): number {
    const watchdog = this.registers.get('Bus_Watchdog');
    return watchdog > 0 && this.hasTorque ? this.#heardMs + watchdog * WATCHDOG_UNIT_MS : Infinity;
  }

  get #isTripped(): boolean {
    return this.registers.get('Bus_Watchdog') < 0;
  }

  /** 1 if its steps count up as the joint turns forwards, and otherwise -1. */
  get #direction(): number {
    return this.registers.get('Drive_Mode') & DRIVE_BITS.reversed ? -this.#mounting : this.#mounting;
  }

  get #isShutDown(): boolean {
    return (this.registers.get('Hardware_Error_Status') & this.registers.get('Shutdown')) !== 0;
  }

  get #homingOffset(): number {
    const { registers } = this;
    return homingShift(
      registers.get('Homing_Offset'),
      registers.get('Operating_Mode'),
      registers.get('Drive_Mode'),
    );
  }

  /** Older firmware keeps the bit and ignores it. */
  get #hasTimeProfile(): boolean {
    const isKnownBit = this.registers.get('Firmware_Version') >= FIRST_FIRMWARE.timeProfile;
    return isKnownBit && (this.registers.get('Drive_Mode') & DRIVE_BITS.timeProfile) !== 0;
  }

  #halt(): void {
    this.#speed = 0;
    this.#effort = 0;
  }

  get #presentPosition(): number {
    return Math.round(this.shaft) + this.#homingOffset;
  }

  #apply(name: RegisterName, value: number): void {
    const before = this.registers.get(name);
    if (name === 'Torque_Enable') this.#setTorque(value === 1 && !this.#isShutDown);
    else this.registers.set(name, value);
    if (name === 'Drive_Mode' && (before ^ value) & DRIVE_BITS.reversed)
      this.#shaft = STEPS_PER_TURN - this.#shaft;
    if (name === 'Operating_Mode' && before !== value) this.#enterMode();
    // Once its watchdog is cleared, it goes on to its old goal from the standstill that the trip left it in.
    if (name === 'Goal_Position' || (name === 'Bus_Watchdog' && before < 0)) this.#startProfile();
    if (name.startsWith('Goal_') && !this.hasTorque) this.#takeGoalWhileLimp(name);
  }

  #takeGoalWhileLimp(name: RegisterName): void {
    this.#newGoals.add(name);
    // The manual does not say which goals turn torque on, so here all do.
    if (this.registers.get('Drive_Mode') & DRIVE_BITS.torqueOnByGoal) this.#setTorque(!this.#isShutDown);
  }

  #resetRam(): void {
    this.registers.reset(({ address }) => address >= EEPROM_END);
    this.#foldIntoOneTurn();
    this.#enterMode();
    this.registers.set('Goal_Position', this.#presentPosition);
  }

  #enterMode(): void {
    const { registers } = this;
    registers.reset(({ name }) => name.endsWith('_Gain') || name.startsWith('Profile_'));
    registers.set('Goal_PWM', registers.get('PWM_Limit'));
    registers.set('Goal_Current', registers.get('Current_Limit'));
    this.#newGoals.clear();
    if (registers.get('Operating_Mode') === OPERATING_MODES.position) this.#foldIntoOneTurn();
  }

  #foldIntoOneTurn(): void {
    this.#shaft = foldIntoOneTurn(this.#shaft);
  }

  #setTorque(isOn: boolean): void {
    if (isOn === this.hasTorque) return;
    const { registers } = this;
    registers.set('Torque_Enable', Number(isOn));
    this.counts[isOn ? 'engagements' : 'releases'] += 1;
    this.#halt();
    if (!isOn) return;
    if (registers.get('Operating_Mode') === OPERATING_MODES.position) this.#foldIntoOneTurn();
    if (!this.keepsOldGoals) this.#forgetOldGoals();
    this.#newGoals.clear();
    this.#startProfile();
  }

  #forgetOldGoals(): void {
    const forget = (name: RegisterName, value: number): void => {
      if (!this.#newGoals.has(name)) this.registers.set(name, value);
    };
    const mode = this.registers.get('Operating_Mode');
    forget('Goal_Position', this.#presentPosition);
    if (mode === OPERATING_MODES.velocity) forget('Goal_Velocity', 0);
    if (mode === OPERATING_MODES.pwm) forget('Goal_PWM', 0);
    if (mode === OPERATING_MODES.current) forget('Goal_Current', 0);
  }

  #startProfile(): void {
    const { registers } = this;
    const settings = {
      isTimeBased: this.#hasTimeProfile,
      velocity: registers.get('Profile_Velocity'),
      acceleration: registers.get('Profile_Acceleration'),
    };
    this.#profile = {
      startMs: this.#timeMs,
      setPointAt: planProfile(
        this.shaft,
        this.#speed,
        registers.get('Goal_Position') - this.#homingOffset,
        settings,
      ),
    };
  }

  #turnJoint(steps: number): void {
    for (const servo of this.#bracket) servo.#shaft += steps * servo.#direction;
  }

  /** The joint turns at the mean of what its motors ask for. So two that disagree strain, and a limp one is dragged along. */
  #moveJointUntil(endMs: number): void {
    const startMs = this.#timeMs;
    if (endMs <= startMs) return;
    for (const servo of this.#bracket) servo.#timeMs = endMs;
    const count = Math.min(MAX_STEPS, Math.ceil((endMs - startMs) / STEP_MS));
    const stepMs = (endMs - startMs) / count;
    const motors = this.#bracket
      .filter((servo) => servo.bearsLoad)
      .map((servo) => ({ servo, direction: servo.#direction, law: servo.#speedLaw(stepMs), wanted: 0 }));
    for (let step = 1; step <= count && motors.length > 0; step++) {
      let jointSteps = 0;
      for (const motor of motors) {
        motor.wanted = clamp(motor.law(startMs + step * stepMs), -TOP_SPEED, TOP_SPEED);
        jointSteps += (motor.wanted * motor.direction * stepMs) / motors.length;
      }
      for (const servo of this.#bracket) jointSteps = servo.#withinEndStops(jointSteps);
      this.#turnJoint(jointSteps);
      for (const { servo, direction, wanted } of motors) {
        servo.#speed = (jointSteps * direction) / stepMs;
        // Free, it needs little. Against a stop, it gives what it is asked for.
        servo.#effort = (wanted - 0.9 * servo.#speed) / TOP_SPEED;
      }
    }
  }

  /** How much of this turn of its joint its end stops allow. */
  #withinEndStops(jointSteps: number): number {
    const direction = this.#direction;
    const reached = clamp(this.#shaft + jointSteps * direction, ...this.#endStops);
    return (reached - this.#shaft) * direction;
  }

  #speedLaw(stepMs: number): SpeedLaw {
    const { registers } = this;
    if (this.#isTripped) return () => (tripOutcome(registers) === 'runs away' ? TOP_SPEED : 0);
    const mode = registers.get('Operating_Mode');
    if (mode === OPERATING_MODES.velocity)
      return velocityLaw(registers, {
        hasTimeProfile: this.#hasTimeProfile,
        stepMs,
        presentSpeed: () => this.#speed,
      });
    if (mode === OPERATING_MODES.pwm || mode === OPERATING_MODES.current) return effortLaw(registers);
    const profile = this.#profile;
    if (profile === undefined) return () => 0;
    return (atMs) => (profile.setPointAt(atMs - profile.startMs) - this.#shaft) / stepMs;
  }
}
