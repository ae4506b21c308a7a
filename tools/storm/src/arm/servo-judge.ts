import {
  foldIntoOneTurn,
  OPERATING_MODES,
  type RegisterName,
  type SimulatedServo,
} from '@taxelkit/dynamixel/internal';
import { MAX_COMMAND_AGE_MS } from '@taxelkit/foundation/internal';
import { MAX_DELAY_MS } from '../stormy-cable.js';
import { CONSTANTS } from './arms.js';
import { GENTLE_PROFILES, type Intent, type Permit, type Unit } from './intent.js';

/** A packet may wait for one timeout in the driver's queue, and then in the cable. */
const IN_FLIGHT_MS = 45 + MAX_DELAY_MS;
/** "Hold here" is a position that was read, so it may be as old as a few failed tries. */
const HOLD_AGE_MS = 700;
const SETTLED_MS = 1500;
const HOLD_TOLERANCE_STEPS = 4;

const GOAL_REGISTERS: Readonly<Record<Unit, RegisterName>> = {
  position: 'Goal_Position',
  velocity: 'Goal_Velocity',
  pwm: 'Goal_PWM',
  current: 'Goal_Current',
};

/** What makes a servo move at present. */
interface Drive {
  unit: Unit;
  raw: number;
}

function unitOfServo({ registers }: SimulatedServo): Unit {
  const mode = registers.get('Operating_Mode');
  if (mode === OPERATING_MODES.velocity) return 'velocity';
  if (mode === OPERATING_MODES.pwm) return 'pwm';
  return mode === OPERATING_MODES.current ? 'current' : 'position';
}

/** Watches one simulated servo, and reports whatever it does that its joint was not asked to. */
export class ServoJudge {
  readonly label: string;
  /** How much longer than usual things may have taken, because the driver's process was stalled. */
  stalledMs = 0;
  /** Those of its joint's servos. A real joint holds them together, so each one's place is the joint's. */
  peers: readonly ServoJudge[] = [];
  readonly #report: (violation: string) => void;
  readonly #places: { atMs: number; steps: number }[] = [];
  #drive: Drive | undefined;
  #hadTorque: boolean;

  constructor(
    readonly servo: SimulatedServo,
    readonly intent: Intent,
    report: (violation: string) => void,
  ) {
    this.label = `${intent.joint.name} (ID ${servo.registers.get('ID')})`;
    this.#report = (violation) => report(`At ${performance.now().toFixed(0)} ms, ${this.label} ${violation}`);
    this.#hadTorque = servo.hasTorque;
  }

  /** Undefined while it is limp, or its watchdog has stopped it. */
  get drive(): Drive | undefined {
    const { servo } = this;
    if (!servo.hasTorque || servo.registers.get('Bus_Watchdog') < 0) return undefined;
    const unit = unitOfServo(servo);
    return { unit, raw: servo.registers.get(GOAL_REGISTERS[unit]) };
  }

  get isTurning(): boolean {
    const { drive } = this;
    return drive !== undefined && drive.unit !== 'position' && drive.raw !== 0;
  }

  /** The position limit that it lies beyond, if any. */
  get passedLimit(): number | undefined {
    const steps = foldIntoOneTurn(this.servo.shaft);
    if (steps < CONSTANTS.Min_Position_Limit) return CONSTANTS.Min_Position_Limit;
    return steps > CONSTANTS.Max_Position_Limit ? CONSTANTS.Max_Position_Limit : undefined;
  }

  /** Call it after every packet. */
  inspect(): void {
    const { servo } = this;
    servo.advance();
    if (this.#places.at(-1)?.steps === servo.shaft && this.#places.at(-2)?.steps === servo.shaft)
      this.#places.pop();
    this.#places.push({ atMs: performance.now(), steps: servo.shaft });
    if (servo.bearsLoad !== this.#hadTorque) this.#judgeTorque();
    this.#hadTorque = servo.bearsLoad;
    this.#judgeSettings();

    // A tripped watchdog only pauses a goal, which may go on for a moment when it is cleared.
    if (servo.hasTorque && servo.registers.get('Bus_Watchdog') < 0) return;
    const { drive } = this;
    const isNew = drive?.unit !== this.#drive?.unit || drive?.raw !== this.#drive?.raw;
    this.#drive = drive;
    if (drive !== undefined && isNew) this.#judgeDrive(drive);
  }

  /** For a loss of torque that the storm itself caused. */
  notePowerLoss(): void {
    this.#hadTorque = this.servo.bearsLoad;
    this.#drive = this.drive;
  }

  wasAt(steps: number, withinMs: number): boolean {
    const sinceMs = performance.now() - withinMs - this.stalledMs;
    const firstIndex = Math.max(
      0,
      this.#places.findLastIndex(({ atMs }) => atMs < sinceMs),
    );
    const visited = [...this.#places.slice(firstIndex).map((place) => place.steps), this.servo.shaft];
    return (
      steps >= Math.min(...visited) - HOLD_TOLERANCE_STEPS &&
      steps <= Math.max(...visited) + HOLD_TOLERANCE_STEPS
    );
  }

  /** The commands that asked for what it does now. */
  findPermits(): Permit[] {
    const { drive } = this;
    return this.intent.permits.filter(
      ({ unit, raw }) => unit === drive?.unit && Math.abs(raw - drive.raw) < 1.01,
    );
  }

  #judgeTorque(): void {
    const { torque, torqueAskedMs, releaseAllowedMs } = this.intent;
    const isSettledLimp =
      (torque === 'released' || torque === 'unpowered') &&
      performance.now() - torqueAskedMs > IN_FLIGHT_MS + this.stalledMs;
    if (this.servo.hasTorque && isSettledLimp) this.#report(`got torque, although it was ${torque}`);
    // The storm's arm is always raised.
    if (!this.servo.bearsLoad && releaseAllowedMs === undefined)
      this.#report('fell, because it was released unasked');
  }

  /** A crash or a power cut can come after any packet, so these must hold after each. */
  #judgeSettings(): void {
    const { registers, hasTorque } = this.servo;
    for (const name of ['Min_Position_Limit', 'Max_Position_Limit'] as const)
      if (registers.get(name) !== CONSTANTS[name]) this.#report(`has another ${name}`);
    const mode = registers.get('Operating_Mode');
    const tripOnlyBrakes =
      mode === OPERATING_MODES.velocity || (mode === OPERATING_MODES.position && !this.intent.isGripper);
    if (hasTorque && registers.get('Bus_Watchdog') !== 0 && !tripOnlyBrakes)
      this.#report(`has a watchdog in Operating_Mode ${mode}, where a trip does more than brake`);
  }

  /** The leave to release it ends once it and its sister have been as asked for longer than any packet is under way. */
  endLeaveIfSettled(): void {
    const { intent } = this;
    const sinceMs = performance.now() - (intent.releaseAllowedMs ?? Infinity);
    const isSettled = ({ torque, isInAskedMode, joint }: Intent): boolean =>
      torque === 'on' && isInAskedMode && joint.servos.every(({ hasTorque }) => hasTorque);
    if (sinceMs > SETTLED_MS + this.stalledMs && intent.axes.every(isSettled))
      intent.releaseAllowedMs = undefined;
  }

  /** A servo takes no goal beyond its limit. So one that is stopped on its way in, or caught after a release, may be sent to the limit. */
  #isStoppedAtLimit({ unit, raw }: Drive): boolean {
    const { permits, releaseAllowedMs, torque } = this.intent;
    const isOnItsWayIn = permits.some((permit) => permit.unit === 'position');
    const isCaught =
      releaseAllowedMs !== undefined &&
      torque !== 'released' &&
      GENTLE_PROFILES.includes(this.servo.registers.get('Profile_Velocity'));
    return unit === 'position' && (isOnItsWayIn || isCaught) && raw === this.passedLimit;
  }

  #judgeDrive({ unit, raw }: Drive): void {
    const isHere = (): boolean => [this, ...this.peers].some((judge) => judge.wasAt(raw, HOLD_AGE_MS));
    const isStill = unit === 'position' ? isHere() : raw === 0;
    if (isStill || this.#isStoppedAtLimit({ unit, raw })) return;
    const nowMs = performance.now();
    const maxAgeMs = MAX_COMMAND_AGE_MS + IN_FLIGHT_MS + this.stalledMs;
    const permits = this.findPermits();
    const fresh = permits.filter(({ atMs }) => atMs <= nowMs + 1 && nowMs - atMs <= maxAgeMs);
    const where = `while at step ${this.servo.shaft.toFixed(0)}`;
    if (fresh.length === 0) {
      this.#report(
        `was given the ${unit} goal ${raw} ${where}, which nobody had asked for${permits.length > 0 ? ' then' : ''}`,
      );
      return;
    }
    const profile = this.servo.registers.get('Profile_Velocity');
    const askedMs = Math.min(...fresh.map(({ atMs }) => atMs));
    const isAskedProfile = this.intent.profiles.some(
      ({ value, untilMs }) => value === profile && untilMs >= askedMs,
    );
    if (unit === 'position' && !isAskedProfile)
      this.#report(`moved with the profile ${profile}, which was not the wanted one`);
  }
}
