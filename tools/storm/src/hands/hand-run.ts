import { sleep } from '@taxelkit/foundation/internal';
import { JOINT_NAMES } from '@taxelkit/inspire-core';
import type { Runtime } from '@taxelkit/ros-runtime';
import { DriverProcess } from '../driver-process.js';
import type { Commander } from '../gateway-client.js';
import type { SimulatedTime } from '../simulated-time.js';
import type { Timed, Trace } from '../storm.js';
import type { DriverEnd, HandEvent, HandSetup } from './events.js';
import { FingerJudge } from './finger-judge.js';
import { HandFaults, type FaultyHand } from './hand-faults.js';
import { limitParameters, setLimitParameters, type HandUser } from './hand-user.js';
import { LIMIT_NAMES, type LimitValues } from './limit-judge.js';

const GENTLE: LimitValues = { speed: 100, forceLimit: 300 };
const SETTLING = { firstMs: 1000, everyMs: 250, lastMs: 30_000 };
const OBEY = { everyMs: 300, lastMs: 4000 };

export interface HandRig<Command> extends FaultyHand {
  nodeName: string;
  addDriver(runtime: Runtime, port: string, limits: Record<string, number>): Promise<unknown>;
  createUser(commander: Commander, judges: readonly FingerJudge[]): HandUser<Command>;
}

/** One sequence, on one simulated hand and its real driver. */
export class HandRun<Command> {
  readonly violations: string[] = [];
  readonly #rig: HandRig<Command>;
  readonly #setup: HandSetup;
  readonly #faults: HandFaults;
  readonly #judges: FingerJudge[];
  readonly #trace: Trace | undefined;
  readonly #drivers: DriverProcess[] = [];
  #user: HandUser<Command> | undefined;
  /** Settles when the newest driver has started. */
  #starting: Promise<void> = Promise.resolve();
  /** True while the newest driver may not have read the hand's limits yet. */
  #isFinding = true;

  readonly #report = (violation: string): void => {
    this.#trace?.(`!!! ${violation}`);
    this.violations.push(violation);
  };

  constructor(rig: HandRig<Command>, setup: HandSetup, time: SimulatedTime, trace: Trace | undefined) {
    this.#rig = rig;
    this.#setup = setup;
    this.#trace = trace;
    this.#faults = new HandFaults(rig, time);
    this.#faults.cable.onDelivered = () => this.#inspect();
    this.#judges = rig.hand.fingers.map(
      (finger, joint) => new FingerJudge(JOINT_NAMES[joint] ?? '', finger, this.#faults, this.#report),
    );
    if (trace !== undefined) rig.wire.onRequest = (frame) => trace(`  ${Buffer.from(frame).toString('hex')}`);
  }

  async play(events: readonly Timed<HandEvent<Command>>[]): Promise<void> {
    if (this.#setup.limits === 'narrowed before')
      for (const finger of this.#rig.hand.fingers)
        for (const name of LIMIT_NAMES) finger.write(name, GENTLE[name]);
    try {
      await this.#startDriver();
      for (const { afterMs, event } of events) {
        await sleep(afterMs);
        this.#trace?.(JSON.stringify(event));
        if ('end' in event && event.end.do === 'shut down') {
          await this.#shutDown();
          return;
        }
        this.#act(event);
      }
      await this.#starting;
      await this.#settle();
      if (this.violations.length === 0) await this.#checkObedience();
    } finally {
      await Promise.all(this.#drivers.map((driver) => driver.stop()));
    }
  }

  #act(event: HandEvent<Command>): void {
    if ('fault' in event) {
      this.#faults.cause(event.fault);
      this.#inspect();
      return;
    }
    const driver = this.#drivers.at(-1);
    if (driver?.commander === undefined) return;
    if ('end' in event) {
      this.#starting = this.#replaceDriver(driver, event.end);
    } else if ('parameters' in event) {
      for (const judge of this.#judges) judge.limits.give(event.parameters);
      this.#user?.noteNewLimits();
      setLimitParameters(driver.commander, this.#rig.nodeName, event.parameters);
    } else {
      // A user in the driver's own process stalls with it, so only a client of the gateway can have a command wait.
      const stallMs = this.#setup.usesGateway ? event.stallMs : 0;
      this.#user?.act(event.command, this.#faults.freshnessBefore(stallMs));
      if (stallMs > 0) this.#faults.cause({ do: 'stall', forMs: stallMs });
    }
  }

  async #startDriver(): Promise<void> {
    const startMs = performance.now();
    const limits = this.#setup.limits === 'parameters' ? GENTLE : {};
    const driver = new DriverProcess({
      cable: this.#faults.cable,
      addDriver: (runtime, port) => this.#rig.addDriver(runtime, port, limitParameters(limits)),
      usesGateway: this.#setup.usesGateway,
      onLog: (text) => this.#readLog(text),
    });
    this.#drivers.push(driver);
    this.#isFinding = true;
    for (const judge of this.#judges) judge.noteNewDriver(limits);
    await driver.start();
    if (this.#faults.wholeAtMs < startMs) this.#isFinding = false;
    this.#user = driver.commander && this.#rig.createUser(driver.commander, this.#judges);
  }

  async #replaceDriver(driver: DriverProcess, end: DriverEnd): Promise<void> {
    this.#faults.noteOutage(Infinity);
    if (end.do === 'crash') driver.crash();
    else await driver.stop();
    this.#user?.leave();
    this.#user = undefined;
    if ('downMs' in end) await sleep(end.downMs);
    await this.#startDriver();
    this.#faults.noteOutage(performance.now());
  }

  #inspect(): void {
    this.#rig.hand.advance();
    // A driver must have read the limits before it moves anything.
    this.#isFinding &&= !this.#judges.some(({ hasMovedForDriver }) => hasMovedForDriver);
    for (const judge of this.#judges) {
      if (this.#isFinding) judge.limits.noteFindable();
      judge.inspect();
    }
  }

  #readLog(text: string): void {
    this.#trace?.(`log: ${text}`);
    if (/^While (?!stopping)|\w+Error/.test(text)) this.#report(`The driver logged: ${text}`);
  }

  #findLastingFaults(mayBeWide: boolean): string[] {
    return this.#judges.flatMap(({ name, limits }) => {
      const fault = limits.findLastingFault(mayBeWide);
      return fault === undefined ? [] : [`In the end, ${name} ${fault}`];
    });
  }

  async #settle(): Promise<void> {
    const wholeAtMs = Math.max(performance.now(), this.#faults.wholeAtMs);
    const findFaults = (): string[] =>
      this.#user?.isBusy === true ? ['In the end, a grip has not ended'] : this.#findLastingFaults(false);
    await sleep(wholeAtMs + SETTLING.firstMs - performance.now());
    while (findFaults().length > 0 && performance.now() < wholeAtMs + SETTLING.lastMs)
      await sleep(SETTLING.everyMs);
    this.#inspect();
    findFaults().forEach(this.#report);
  }

  /** A driver that never moved anything would break no other rule. */
  async #checkObedience(): Promise<void> {
    const startMs = performance.now();
    const isDeaf = ({ lastObeyed }: FingerJudge): boolean => (lastObeyed?.askedMs ?? -1) < startMs;
    while (this.#judges.some(isDeaf) && performance.now() < startMs + OBEY.lastMs) {
      this.#user?.openAll();
      await sleep(OBEY.everyMs);
    }
    for (const { name } of this.#judges.filter(isDeaf)) this.#report(`In the end, ${name} does not obey`);
  }

  async #shutDown(): Promise<void> {
    await this.#starting;
    const canReachHand = this.#faults.calmAtMs() < performance.now();
    this.#faults.noteOutage(Infinity);
    await this.#drivers.at(-1)?.stop();
    await sleep(SETTLING.firstMs);
    this.#inspect();
    this.#findLastingFaults(!canReachHand).forEach(this.#report);
  }
}
