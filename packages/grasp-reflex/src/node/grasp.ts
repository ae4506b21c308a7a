import type { Logger } from '@taxelkit/foundation';
import type { Touch } from '@taxelkit/taxelkit-msgs';
import { isGripping } from '../controller/guards.js';
import type { Closure, GraspPhase, ReflexEvent, ReflexSettings } from '../controller/types.js';
import { DEFAULT_MAX_FORCE_NEWTONS, type ForceUnit } from '../defaults.js';
import { whyUnheard, type Gripper } from '../grippers/gripper.js';
import { unitOf, type PadFrame } from '../pads/pad-reader.js';
import type { ReflexParameters } from '../parameters.js';
import { Refusal } from '../refusal.js';
import { Drives } from './drives.js';
import { Opening, PATIENCE_SEC, type OpeningStatus } from './opening.js';
import { settingsFor, whyMinForceIsTooHigh, withLightGripOf } from './settings.js';

/** No grasp starts without a cap, but the controller must follow the readings and take a release meanwhile. */
const NO_SETTINGS: ReflexSettings = { maxForce: 0, minForce: 0, shearRatio: 1, closingSpeedPerSec: 0 };

const nowSec = (): number => performance.now() / 1000;

/** Forces are in `unit`, and NaN where they are not known. */
export interface GraspReport {
  phase: GraspPhase;
  reason: string;
  unit: ForceUnit | undefined;
  gripForce: number;
  shearForce: number;
  targetForce: number;
  maxForce: number;
  /** The mean of the drives', as last heard. */
  closure: Closure;
  /** How the last release is going, unless a grasp has followed it. */
  opening: OpeningStatus | undefined;
}

/** Joins a gripper to its controllers: readings and orders go in, and goals go out. */
export class Grasp {
  /** These are called whenever the phase changes. */
  readonly phaseListeners = new Set<() => void>();
  readonly #gripper: Gripper;
  readonly #logger: Logger;
  readonly #drives: Drives;
  #parameters: ReflexParameters;
  #unit: ForceUnit | Refusal;
  #hasShear = false;
  #missingPadsProblem: string | undefined;
  #lowerCapNewtons: number | undefined;
  /** The settings from before `max_force` last changed, until the next grasp or release. */
  #earlierSettings: ReflexSettings | undefined;
  #opening: Opening | undefined;
  #orderCount = 0;

  constructor(gripper: Gripper, parameters: ReflexParameters, logger: Logger) {
    this.#gripper = gripper;
    this.#parameters = parameters;
    this.#logger = logger;
    this.#drives = new Drives(gripper.driveCount);
    this.#unit = new Refusal(gripper.senses.pads.explainSilence());
  }

  /** It rises with each grasp or release that is taken, so whoever gave an earlier one can tell that it is over. */
  get orderCount(): number {
    return this.#orderCount;
  }

  /** Whether the fingers may still hold what an earlier run of this node grasped. */
  get mayHoldFromEarlierRun(): boolean {
    return this.#orderCount === 0 && !this.#drives.areZerosTrusted;
  }

  /** The cap while `max_force` is unset. Pads in counts have none. */
  get defaultMaxForce(): number | undefined {
    const unit = this.#parameters.force_unit ?? this.#unit;
    return unit === 'counts' ? undefined : DEFAULT_MAX_FORCE_NEWTONS;
  }

  /** While the pads' unit is not known, the rule about it waits for the next grasp, as it does at the start. */
  whyNotMaxForce(maxForce: number): string | undefined {
    const parameters = { ...this.#parameters, max_force: maxForce };
    if (this.#unit instanceof Refusal) return whyMinForceIsTooHigh(parameters);
    const settings = settingsFor(parameters, this.#gripper.senses.tuning, this.#unit, undefined);
    return settings instanceof Refusal ? settings.reason : undefined;
  }

  /** It sends no goal and changes no phase. A grasp that is under way follows the new cap from its next frame. */
  setMaxForce(maxForce: number): void {
    this.#earlierSettings = this.#settings();
    this.#parameters = { ...this.#parameters, max_force: maxForce };
  }

  hearTouch(touch: Touch): void {
    const frame = this.#gripper.senses.pads.read(touch);
    if (frame === undefined) return;
    if (frame instanceof Refusal) {
      this.#takeUnit(frame);
      return;
    }
    this.#notePads(frame);
    const timeSec = nowSec();
    this.#step((drive) => ({ kind: 'touch', pads: frame.samples[drive] ?? [], timeSec }));
  }

  hearClosures(closures: readonly Closure[]): void {
    const timeSec = nowSec();
    this.#opening?.noteClosures(closures, timeSec);
    this.#step((drive) => ({ kind: 'position', closure: closures.at(drive) ?? NaN, timeSec }));
  }

  tick(): void {
    const timeSec = nowSec();
    const gripperProblem = this.#whyNotCommand();
    if (gripperProblem !== undefined) this.halt(gripperProblem);
    this.#step(() => ({ kind: 'tick', timeSec }));

    const task = this.#opening?.advance(timeSec);
    if (task === 'repeat') this.#sendOpenGoal();
    if (task === 'give up')
      this.#logger.warn(
        `The fingers were not seen to open for ${PATIENCE_SEC} s, so the release is no longer repeated`,
      );
  }

  whyNotGrasp(lowerCapNewtons?: number): string | undefined {
    const gripperProblem = this.#gripper.link.whyNotCommand?.();
    if (gripperProblem !== undefined) return gripperProblem;
    const settings = this.#settingsWith(lowerCapNewtons);
    if (settings instanceof Refusal) return settings.reason;
    if (this.#missingPadsProblem !== undefined) return this.#missingPadsProblem;
    if (this.#drives.closures.length === 0) return this.#gripper.senses.explainSilence();
    return whyUnheard(this.#gripper) ?? this.#drives.whyNotGrasp(nowSec());
  }

  /** Starts a grasp, or gives the reason why not. One that is under way goes on, and keeps its cap unless given another. */
  grasp(lowerCapNewtons?: number): string | undefined {
    // A silence that no tick has noticed yet must end the old grasp first.
    this.tick();
    const problem = this.whyNotGrasp(lowerCapNewtons);
    if (problem !== undefined) return problem;
    this.#orderCount += 1;
    this.#opening = undefined;
    this.#earlierSettings = undefined;
    const { phase } = this.#drives;
    // After a fault, the thing that needed the lower cap may still be between the fingers.
    const isSameThing = isGripping(phase) || phase === 'fault';
    const keptCapNewtons = isSameThing ? this.#lowerCapNewtons : undefined;
    this.#lowerCapNewtons = lowerCapNewtons ?? keptCapNewtons;
    if (isGripping(phase)) return undefined;
    const timeSec = nowSec();
    this.#step(() => ({ kind: 'grasp', timeSec }));
    return undefined;
  }

  /** Opens the fingers, or gives the reason why it cannot. */
  release(): string | undefined {
    const problem = this.#whyNotCommand();
    if (problem !== undefined) return problem;
    const timeSec = nowSec();
    this.#orderCount += 1;
    this.#lowerCapNewtons = undefined;
    this.#earlierSettings = undefined;
    this.#opening = new Opening(timeSec);
    const hasSent = this.#step(() => ({ kind: 'release', timeSec }));
    if (!hasSent) this.#sendOpenGoal();
    return undefined;
  }

  /** Ends a grasp that is under way in a fault, which leaves the goal where it is. */
  halt(reason: string): void {
    if (!isGripping(this.#drives.phase)) return;
    const timeSec = nowSec();
    this.#step(() => ({ kind: 'fail', reason, timeSec }));
  }

  report(): GraspReport {
    const { phase, reason, closures } = this.#drives;
    const loads = this.#drives.loadsAt(nowSec());
    const settings = this.#settings();
    return {
      phase,
      reason,
      unit: this.#unit instanceof Refusal ? undefined : this.#unit,
      gripForce: this.#unit instanceof Refusal ? NaN : loads.normal,
      shearForce: this.#hasShear ? loads.shear : NaN,
      targetForce: this.#drives.targetForce(settings ?? NO_SETTINGS),
      maxForce: settings?.maxForce ?? NaN,
      closure: closures.reduce((sum, closure) => sum + closure, 0) / closures.length,
      opening: this.#opening?.status,
    };
  }

  #whyNotCommand(): string | undefined {
    return this.#gripper.link.whyNotCommand?.() ?? whyUnheard(this.#gripper);
  }

  #notePads({ pads, missingNames }: PadFrame): void {
    const isWhole = missingNames.length === 0;
    this.#missingPadsProblem = isWhole ? undefined : `These pads are missing: ${missingNames.join(', ')}`;
    if (this.#missingPadsProblem !== undefined) this.halt(this.#missingPadsProblem);
    if (pads.length === 0) return;
    this.#hasShear = pads.some((pad) => !Number.isNaN(pad.shear_x));
    this.#takeUnit(unitOf(pads));
  }

  #takeUnit(unit: ForceUnit | Refusal): void {
    if (unit instanceof Refusal) this.halt(unit.reason);
    else if (unit !== this.#unit) this.halt(`The pads' unit has changed to ${unit}`);
    this.#unit = unit;
  }

  #settingsWith(lowerCapNewtons: number | undefined): ReflexSettings | Refusal {
    if (this.#unit instanceof Refusal) return this.#unit;
    return settingsFor(this.#parameters, this.#gripper.senses.tuning, this.#unit, lowerCapNewtons);
  }

  #settings(): ReflexSettings | undefined {
    const settings = this.#settingsWith(this.#lowerCapNewtons);
    if (settings instanceof Refusal) return undefined;
    return this.#earlierSettings === undefined ? settings : withLightGripOf(settings, this.#earlierSettings);
  }

  /** Tells whether a goal went out. */
  #step(eventFor: (drive: number) => ReflexEvent): boolean {
    const phaseBefore = this.#drives.phase;
    const goals = this.#drives.step(this.#settings() ?? NO_SETTINGS, eventFor);
    const hasGoal = goals.some((goal) => goal !== undefined);
    if (hasGoal) this.#gripper.send(goals);
    if (this.#drives.phase !== phaseBefore) {
      for (const listener of this.phaseListeners) listener();
    }
    return hasGoal;
  }

  #sendOpenGoal(): void {
    this.#gripper.send(new Array<Closure>(this.#gripper.driveCount).fill(0));
  }
}
