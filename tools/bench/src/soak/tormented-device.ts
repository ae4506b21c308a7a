import { sleep } from '@taxelkit/foundation/internal';
import { stringifyJson, toExactJsonValue, type RosNode } from '@taxelkit/ros-runtime';
import { freePort, type SpawnedProcess } from '@taxelkit/testing';
import { startBin } from '../processes.js';
import type { Row } from '../report.js';
import type { Device, Verdict } from './devices.js';
import { FaultyCable } from './faulty-cable.js';
import { Findings } from './findings.js';
import { describeWait, IN_FLIGHT_MS, MAX_RECOVERY_MS, msUntil } from './waiting.js';

const FAULTS = ['kill', 'cut', 'stall', 'noise'] as const;
type Fault = (typeof FAULTS)[number];
/** One frame could have waited in a stalled cable, and gives several readings. */
const READINGS_OF_A_RETURN = 6;

const excerptOf = (message: unknown): string => stringifyJson(toExactJsonValue(message)).slice(0, 600);

/** One simulator behind a faulty cable, and what its driver published meanwhile. */
export class TormentedDevice {
  readonly #device: Device;
  readonly #observer: RosNode;
  readonly #random: () => number;
  readonly #cable: FaultyCable;
  readonly #port: number;
  readonly #invented: Findings;
  readonly #unaskedMoves: Findings;
  readonly #disobediences: Findings;
  #simulator: SpawnedProcess | undefined;
  #faultCount = 0;
  #slowestReturn = { fault: 'none', tookMs: 0 };
  #readingCount = 0;
  #commandedJoint = NaN;
  #awaySinceMs = Infinity;

  static async start(device: Device, observer: RosNode, random: () => number): Promise<TormentedDevice> {
    const port = await freePort();
    const tormented = new TormentedDevice(device, observer, random, port, await FaultyCable.to(port));
    await tormented.#startSimulator();
    return tormented;
  }

  private constructor(
    device: Device,
    observer: RosNode,
    random: () => number,
    port: number,
    cable: FaultyCable,
  ) {
    this.#device = device;
    this.#observer = observer;
    this.#random = random;
    this.#port = port;
    this.#cable = cable;
    this.#invented = new Findings(device.name);
    this.#unaskedMoves = new Findings(device.name);
    this.#disobediences = new Findings(device.name);
    device.watch(observer, (verdict, message, commandedJoint) =>
      this.#note(verdict, message, commandedJoint),
    );
  }

  /** They lead its driver to the cable. */
  get driverParameters(): Record<string, string | number | boolean> {
    return this.#device.driverParameters(this.#cable.port);
  }

  /** How long until the next few readings. */
  untilReadings(): Promise<number> {
    const wantedCount = this.#readingCount + READINGS_OF_A_RETURN;
    return msUntil(() => this.#readingCount >= wantedCount);
  }

  async reconfigure(): Promise<void> {
    await this.#device.reconfigure?.(this.#observer, this.#random);
  }

  async torment(): Promise<void> {
    const random = this.#random;
    const fault = FAULTS[Math.floor(random() * FAULTS.length)] ?? 'cut';
    const lastsMs = 200 + 4000 * random();
    const pauseMs = 1000 + 8000 * random();
    // Noise has its own generator, because how often that is drawn from depends on timing.
    const noiseSeed = Math.floor(2 ** 31 * random());
    const reconfiguring = this.reconfigure();
    // So that the fault falls into the middle of that change.
    await sleep(40 * random());
    await this.#begin(fault, noiseSeed);
    await sleep(lastsMs);
    await this.#mend(fault);
    const tookMs = await this.untilReadings();
    if (tookMs > this.#slowestReturn.tookMs) this.#slowestReturn = { fault, tookMs };
    await reconfiguring;
    await this.reconfigure();
    const obeys = await this.#obeysAgain();
    if (!obeys) this.#disobediences.add(() => `it did not move again after a ${fault}`);
    await sleep(pauseMs);
  }

  rows(): Row[] {
    const { name, obedientTravel } = this.#device;
    const { fault, tookMs } = this.#slowestReturn;
    const readings = {
      what: `${name}: ${this.#faultCount} faults, ${this.#readingCount} readings`,
      result: `${this.#invented.count} invented; slowest return ${describeWait(tookMs)}, after a ${fault}`,
      target: {
        text: `0; ≤ ${MAX_RECOVERY_MS} ms`,
        isMet: this.#invented.count === 0 && this.#faultCount > 0 && tookMs <= MAX_RECOVERY_MS,
        isMetButForTime: this.#invented.count === 0 && this.#faultCount > 0 && tookMs < Infinity,
      },
    };
    if (obedientTravel === undefined) return [readings];
    const obeyedCount = this.#faultCount - this.#disobediences.count;
    const motion = {
      what: `${name}: motion`,
      result: `${this.#unaskedMoves.count} unasked; obeyed again after ${obeyedCount} faults`,
      target: {
        text: '0; after all',
        isMet: this.#unaskedMoves.count === 0 && obeyedCount === this.#faultCount,
      },
    };
    return [readings, motion];
  }

  #note(verdict: Verdict, message: unknown, commandedJoint: number | undefined): void {
    if (verdict === 'moved') this.#unaskedMoves.add(() => `moved: ${excerptOf(message)}`);
    if (verdict === 'invented') this.#invented.add(() => `wrong: ${excerptOf(message)}`);
    if (verdict !== 'reading') return;
    const awayMs = performance.now() - this.#awaySinceMs;
    if (awayMs > IN_FLIGHT_MS)
      this.#invented.add(() => `${awayMs.toFixed(0)} ms into an outage: ${excerptOf(message)}`);
    else this.#readingCount += 1;
    this.#commandedJoint = commandedJoint ?? this.#commandedJoint;
  }

  async #begin(fault: Fault, noiseSeed: number): Promise<void> {
    this.#faultCount += 1;
    if (fault === 'noise') {
      await this.#cable.set({ kind: fault, damage: this.#device.damage, seed: noiseSeed });
      return;
    }
    if (fault === 'kill') this.#simulator?.child.kill('SIGKILL');
    else await this.#cable.set({ kind: fault });
    this.#awaySinceMs = performance.now();
  }

  async #mend(fault: Fault): Promise<void> {
    this.#awaySinceMs = Infinity;
    if (fault === 'kill') await this.#startSimulator();
    else await this.#cable.set({ kind: 'sound' });
  }

  async #obeysAgain(): Promise<boolean> {
    const { obedientTravel } = this.#device;
    if (obedientTravel === undefined) return true;
    const start = this.#commandedJoint;
    const tookMs = await msUntil(() => Math.abs(this.#commandedJoint - start) >= obedientTravel);
    return tookMs < Infinity;
  }

  async #startSimulator(): Promise<void> {
    this.#simulator = startBin(...this.#device.simulator(this.#port), { TAXELKIT_BACKEND: 'embedded' });
    await this.#simulator.waitFor(/127\.0\.0\.1:\d+/);
  }
}
