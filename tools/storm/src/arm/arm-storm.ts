import { REGISTERS, type SimulatedServo, type SimulatedServoBus } from '@taxelkit/dynamixel/internal';
import { MAX_COMMAND_AGE_MS, sleep } from '@taxelkit/foundation/internal';
import { xsSdkNode } from '@taxelkit/interbotix-xs-sdk';
import type { RosNode, Runtime } from '@taxelkit/ros-runtime';
import { DiagnosticArray, DiagnosticStatus, JointState } from '@taxelkit/standard-msgs';
import { DriverProcess } from '../driver-process.js';
import { BACKLOG_MS } from '../gateway-client.js';
import type { SimulatedTime } from '../simulated-time.js';
import type { Sequence, Storm, Trace } from '../storm.js';
import { StormyCable } from '../stormy-cable.js';
import { ArmUser } from './arm-user.js';
import { buildArm, type ArmSetup } from './arms.js';
import { armSequences, type ArmEvent, type UserEvent } from './events.js';
import { Intent, MODE_CODES } from './intent.js';
import { describePacket, isWriteTo } from './packets.js';
import { ServoJudge } from './servo-judge.js';
import { askConfig } from './start-intents.js';
import { findLastingFaults, mustStayLimp } from './verdict.js';

/** Once the link is whole, the verdict is taken at these times, until it is clean. */
const SETTLING = { firstMs: 600, everyMs: 200, lastMs: 5000 };
const TRAJECTORY_MS = 900;
const BOOT_MS = 300;
/** After this long without a call or a fault, the driver knows of all torque that it has turned on. */
const QUIET_MS = 1500;
const STATE_AGE_MS = 700;
const OBEY_MS = 300;
/** The driver may take this long to stop. */
const STOP_MS = 3000;
/** A turning joint must have stopped by this long after a crash. */
const CRASH_STOP_MS = 1000;

interface Driver {
  process: DriverProcess;
  user: ArmUser;
}

/** One sequence, on one simulated arm and its real driver. */
class ArmRun {
  readonly violations: string[] = [];
  readonly #setup: ArmSetup;
  readonly #bus: SimulatedServoBus;
  readonly #cable: StormyCable;
  readonly #parameters: Record<string, string | number | undefined>;
  readonly #intents: Intent[];
  readonly #time: SimulatedTime;
  readonly #trace: Trace | undefined;
  /** How many faults keep each servo off the bus at present. */
  readonly #outages = new Map<SimulatedServo, number>();
  readonly #judges: ServoJudge[];
  readonly #processes: DriverProcess[] = [];
  #busyUntilMs = 0;

  constructor(setup: ArmSetup, time: SimulatedTime, trace: Trace | undefined) {
    const { bus, joints, parameters } = buildArm(setup);
    this.#setup = setup;
    this.#bus = bus;
    this.#cable = new StormyCable(bus);
    this.#parameters = parameters;
    this.#intents = joints.map((joint) => new Intent(joint));
    for (const intent of this.#intents)
      intent.axes = this.#intents.filter(
        (other) => other === intent || other.joint.name === intent.joint.sister,
      );
    this.#judges = this.#intents.flatMap((intent) =>
      intent.joint.servos.map((servo) => new ServoJudge(servo, intent, this.#report)),
    );
    for (const judge of this.#judges)
      judge.peers = this.#judges.filter(({ intent }) => intent === judge.intent);
    this.#time = time;
    this.#trace = trace;
    if (trace !== undefined) bus.onRequest = (frame) => trace(`  ${describePacket(frame)}`);
  }

  readonly #report = (violation: string): void => {
    this.#trace?.(`!!! ${violation}`);
    this.violations.push(violation);
  };

  async play(events: Sequence<ArmSetup, ArmEvent>['events']): Promise<void> {
    this.#cable.onDelivered = () => this.#inspect();
    let driver = await this.#startDriver();
    try {
      for (const { afterMs, event } of events) {
        await sleep(afterMs);
        this.#trace?.(JSON.stringify(event));
        if (event.do === 'shut down') {
          await this.#shutDown(driver.process);
          return;
        }
        if (event.do === 'restart') driver = await this.#restart(driver, event);
        else if (event.do === 'stall') await this.#stall(event.forMs, event.meanwhile, driver.user);
        else this.#cause(event, driver.user);
      }
      await this.#settle();
      if (this.violations.length === 0) await this.#checkObedience(driver.user);
    } finally {
      this.#cable.onDelivered = () => undefined;
      await Promise.all(this.#processes.map((each) => each.stop()));
    }
  }

  #inspect(): void {
    for (const judge of this.#judges) {
      judge.inspect();
      if (judge.intent.releaseAllowedMs !== undefined) judge.endLeaveIfSettled();
    }
  }

  async #startDriver(): Promise<Driver> {
    const addDriver = async (runtime: Runtime, port: string): Promise<void> => {
      await runtime.add(xsSdkNode, { ...this.#parameters, port });
      this.#judgeReadings(runtime.createNode('judge'));
    };
    const onLog = (text: string): void => this.#readLog(text);
    const process = new DriverProcess({
      cable: this.#cable,
      addDriver,
      usesGateway: this.#setup.isViaGateway,
      onLog,
    });
    this.#processes.push(process);
    askConfig(this.#intents, this.#setup);
    await process.start();
    if (process.commander === undefined) throw new Error('The driver did not start');
    return { process, user: new ArmUser(process.commander, this.#intents, this.#report) };
  }

  /** The next start waits for the faults to end, because it refuses to go on without all its servos. */
  async #restart(
    { process }: Driver,
    { after, downMs }: Extract<ArmEvent, { do: 'restart' }>,
  ): Promise<Driver> {
    if (after === 'crash') process.crash();
    else await this.#shutDown(process);
    const crashMs = Math.max(performance.now(), this.#cable.wholeAtMs);
    await sleep(Math.max(crashMs + downMs, this.#busyUntilMs) - performance.now());
    while (this.#judges.some(({ servo }) => !servo.isListening)) await sleep(BOOT_MS);
    this.#inspect();
    const hasWatchdog = this.#setup.usesDefaults || this.#setup.watchdogMs !== 0;
    for (const { drive, label } of hasWatchdog && downMs >= CRASH_STOP_MS ? this.#judges : [])
      if (drive?.unit === 'velocity' && drive.raw !== 0)
        this.#report(`A second after the ${after}, ${label} turns on`);
    return this.#startDriver();
  }

  #cause(event: Exclude<ArmEvent, { do: 'shut down' | 'restart' | 'stall' }>, user: ArmUser): void {
    if ('who' in event) {
      if (event.do === 'trajectory') this.#noteBusy(TRAJECTORY_MS);
      user.act(event);
    } else if (event.do === 'lose writes') {
      const { address } = REGISTERS[event.register];
      this.#cable.loseRequests((request) => isWriteTo(request, event.id, address), event.forMs);
    } else if (event.do === 'unplug') this.#takeOffBus(this.#servosWithId(event.id), event.forMs, false);
    else if (event.do === 'power loss') this.#takeOffBus(this.#servosWithId(event.id), event.forMs, true);
    else if (event.do === 'push') this.#push(event.joint, event.steps);
    else this.#cable.add(event);
  }

  #servosWithId(id: number): SimulatedServo[] {
    return [...this.#bus.servos].filter(([ownId]) => id === 0 || ownId === id).map(([, servo]) => servo);
  }

  #takeOffBus(servos: readonly SimulatedServo[], durationMs: number, losesPower: boolean): void {
    if (losesPower) this.#notePowerLoss(servos);
    const count = (change: number): void => {
      for (const servo of servos) {
        const outages = (this.#outages.get(servo) ?? 0) + change;
        this.#outages.set(servo, outages);
        servo.isPluggedIn = outages === 0;
        if (losesPower) servo.reboot();
      }
      for (const judge of this.#judges) if (losesPower && servos.includes(judge.servo)) judge.notePowerLoss();
    };
    count(1);
    setTimeout(() => count(-1), durationMs);
    this.#noteBusy(durationMs + BOOT_MS);
  }

  /** Torque that a user has only just asked for may come after the power is back, or not. */
  #notePowerLoss(servos: readonly SimulatedServo[]): void {
    const lastAskMs = Math.max(...this.#intents.map(({ torqueAskedMs }) => torqueAskedMs));
    const lastTroubleMs = Math.max(lastAskMs, this.#cable.wholeAtMs, this.#busyUntilMs);
    const isQuiet = lastAskMs === -Infinity || performance.now() - lastTroubleMs > QUIET_MS;
    for (const intent of this.#intents) {
      const hit = intent.joint.servos.filter((servo) => servos.includes(servo));
      if (hit.length === 0 || intent.torque === 'released') continue;
      const isSurelyLimp = isQuiet && hit.length === intent.joint.servos.length;
      intent.torque = isSurelyLimp ? 'unpowered' : 'either';
    }
  }

  #push(jointIndex: number, steps: number): void {
    const intent = this.#intents[jointIndex];
    const isFree = intent?.torque === 'released' && intent.joint.servos.every(({ hasTorque }) => !hasTorque);
    if (!isFree || performance.now() - intent.torqueAskedMs < 200) return;
    for (const master of intent.joint.servos.slice(0, 1)) master.shaft += steps;
  }

  async #stall(durationMs: number, meanwhile: UserEvent | undefined, user: ArmUser): Promise<void> {
    if (meanwhile !== undefined && durationMs > MAX_COMMAND_AGE_MS) user.actInVain(meanwhile);
    else if (meanwhile !== undefined) this.#cause(meanwhile, user);
    for (const judge of this.#judges) judge.stalledMs += durationMs;
    this.#time.stall(durationMs);
    this.#noteBusy(0);
    if (this.#setup.isViaGateway) await sleep(BACKLOG_MS);
  }

  #noteBusy(durationMs: number): void {
    this.#busyUntilMs = Math.max(this.#busyUntilMs, performance.now() + durationMs);
  }

  #readLog(text: string): void {
    this.#trace?.(`log: ${text}`);
    // The storm gives no servo a hardware error, and any such line is a bug's.
    if (/has a hardware error: |^While (?!stopping)|\w+Error/.test(text))
      this.#report(`The driver logged: ${text}`);
  }

  #judgeReadings(node: RosNode): void {
    const masters = this.#judges.filter(({ servo, intent }) => servo === intent.joint.servos.at(0));
    node.subscribe(JointState, 'joint_states', ({ position }) => {
      for (const [index, judge] of masters.entries()) {
        const steps = 2048 + ((position.at(index) ?? NaN) * 2048) / Math.PI;
        if (!judge.wasAt(steps, STATE_AGE_MS))
          this.#report(`${judge.label} was published at step ${steps.toFixed(0)}`);
      }
    });
    node.subscribe(DiagnosticArray, '/diagnostics', ({ status }) => {
      const { level, message } = status.at(0) ?? {};
      this.#trace?.(`diagnostics: ${String(message)}`);
      if (level !== DiagnosticStatus.OK) return;
      for (const { servo, intent, label } of this.#judges)
        if (servo.registers.get('Operating_Mode') !== MODE_CODES[intent.mode])
          this.#report(`Diagnostics said "Ready" while ${label} was not in ${intent.mode} mode`);
    });
  }

  async #settle(): Promise<void> {
    const wholeAtMs = Math.max(performance.now(), this.#cable.wholeAtMs, this.#busyUntilMs);
    await sleep(wholeAtMs + SETTLING.firstMs - performance.now());
    const findFaults = (): string[] => this.#judges.flatMap((judge) => findLastingFaults(judge, false));
    while (findFaults().length > 0 && performance.now() < wholeAtMs + SETTLING.lastMs)
      await sleep(SETTLING.everyMs);
    findFaults().forEach(this.#report);
  }

  /** A driver that never moved anything would break no other rule. */
  async #checkObedience(user: ArmUser): Promise<void> {
    const isLeftLimp = (judge: ServoJudge): boolean => !judge.servo.hasTorque && mustStayLimp(judge);
    const able = this.#judges
      .filter(({ peers }) => !peers.some(isLeftLimp))
      .filter(
        ({ intent }) =>
          intent.torque === 'on' && intent.hasMode && !intent.isHeldAsFound && !intent.hasMissedMode,
      );
    const startMs = performance.now();
    const isDeaf = (judge: ServoJudge): boolean => !judge.findPermits().some(({ atMs }) => atMs >= startMs);
    for (
      let waitMs = 10;
      able.some(isDeaf) && performance.now() < startMs + SETTLING.lastMs;
      waitMs = OBEY_MS
    ) {
      user.act({ do: 'command', who: 'all', level: -1.5 });
      await sleep(waitMs);
    }
    for (const { label } of able.filter(isDeaf)) this.#report(`In the end, ${label} does not obey`);
  }

  /** The driver has three seconds to stop, and every fault is over sooner. */
  async #shutDown(process: DriverProcess): Promise<void> {
    // An effort cannot be left, and becomes a hold in position mode.
    const isEffort = ({ drive, intent }: ServoJudge): boolean =>
      [drive?.unit, intent.mode].some((unit) => unit === 'pwm' || unit === 'current');
    for (const { intent } of this.#judges.filter((judge) => isEffort(judge) && !judge.intent.isGripper))
      for (const axis of intent.axes) axis.allowRelease(performance.now() + STOP_MS);
    await process.stop();
    await sleep(Math.max(0, this.#cable.wholeAtMs - performance.now()));
    this.#judges.flatMap((judge) => findLastingFaults(judge, true)).forEach(this.#report);
  }
}

export const armStorm: Storm<ArmSetup, ArmEvent> = {
  sequences: armSequences,
  async run({ setup, events }, time, trace) {
    const run = new ArmRun(setup, time, trace);
    await run.play(events);
    return run.violations;
  },
};
