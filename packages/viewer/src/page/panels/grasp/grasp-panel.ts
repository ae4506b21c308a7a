import type { GraspState, SimGripperState } from '@taxelkit/taxelkit-msgs';
import { onPress } from '../../controls/on-press.js';
import { OutcomeLine } from '../../controls/outcome-line.js';
import { element, setBadge, setText, type Tone } from '../../dom.js';
import { combineOutcomes } from '../../outcome.js';
import type { Panel } from '../../panel.js';
import type { AsJson, Publish, RosbridgeClient } from '../../rosbridge-client.js';
import { StreamCard } from '../../stream-card.js';
import { adviseOnGrasp, adviseOnTrial, type Advice, type Step } from './advice.js';
import { Controller } from './controller.js';
import { ForceChart, MEASURED_CURVES, SIMULATED_CURVES } from './force-chart.js';
import './grasp.css';
import { GripChoice } from './grip-choice.js';
import { Scene } from './scene.js';
import { Shelf } from './shelf.js';
import { followTrial, FRESH_TRIAL } from './trial.js';

/** The name of the demo's node that holds with a fixed force. */
export const FIXED_GRIP = 'fixed_grip';
/** A little more often than the simulator publishes. */
const DRAW_PERIOD_MS = 25;
const STATE_TONES: Partial<Record<string, Tone>> = {
  holding: 'good',
  empty: 'warn',
  lost: 'bad',
  fault: 'bad',
};

const parentOf = (name: string): string => name.replace(/\/[^/]*$/, '');

/** Works a reflex. A simulator and a fixed grip in its namespace each add their part, once they have been heard. */
export class GraspPanel implements Panel {
  readonly element: HTMLElement;
  readonly #simulatorBase: string;
  readonly #reflex: Controller;
  readonly #fixedGrip: Controller;
  readonly #outcome: OutcomeLine;
  readonly #card: StreamCard;
  readonly #choice: GripChoice;
  readonly #shelf = new Shelf((name, pressedMs) => void this.#choose(name, pressedMs));
  readonly #setUp = element('fieldset', { class: 'stack set-up' });
  readonly #steps = element('fieldset', { class: 'buttons steps' });
  readonly #scene = new Scene();
  readonly #measuredChart = new ForceChart(MEASURED_CURVES);
  readonly #simulatedChart = new ForceChart(SIMULATED_CURVES);
  readonly #stateBadge = element('span', { class: 'badge', title: 'The state of the grasp' });
  readonly #reason = element('p', { class: 'quiet failed', role: 'alert', hidden: '' });
  readonly #advice = element('p', { class: 'advice', 'aria-live': 'polite' });
  readonly #buttons = new Map<Step, HTMLButtonElement>();
  #publishForce: Publish | undefined;
  #world: AsJson<SimGripperState> | undefined;
  /** The last choice of a thing, and whether the simulator has taken it. */
  #choosing: Promise<boolean> | undefined;
  #isPhysicsLoaded = false;
  /** A release cancels a grasp that still waits for the physics. */
  #releaseCount = 0;
  #trial = FRESH_TRIAL;
  #drawnMs = -Infinity;

  constructor(topic: string, ros: RosbridgeClient) {
    const reflexBase = parentOf(topic);
    const namespace = parentOf(reflexBase);
    this.#simulatorBase = `${namespace}/sim_gripper`;
    this.#outcome = new OutcomeLine(ros);
    this.#choice = new GripChoice(
      topic,
      (pressedMs) => void this.#startAgain(pressedMs),
      (pressedMs) => void this.#sendForce(pressedMs),
    );
    this.#card = new StreamCard(element('h2', {}, 'Reflex grasp'), topic, [this.#stateBadge], this.#layOut());
    this.element = this.#card.element;

    this.#reflex = new Controller(ros, reflexBase, (state, hasBegunGrasp) => {
      if (hasBegunGrasp) this.#choice.show(false);
      this.#receiveReflex(state);
    });
    this.#fixedGrip = new Controller(ros, `${namespace}/${FIXED_GRIP}`, (_state, hasBegunGrasp) => {
      // Another page may have begun this grasp.
      if (hasBegunGrasp) this.#choice.show(true);
      this.#publishForce ??= ros.advertise(`${this.#fixedGrip.base}/force`, 'std_msgs/msg/Float64MultiArray');
    });
    ros.subscribe<SimGripperState>(
      `${this.#simulatorBase}/state`,
      'taxelkit_msgs/msg/SimGripperState',
      (world) => this.#receiveWorld(world),
    );
  }

  draw(nowMs: number): void {
    if (nowMs - this.#drawnMs < DRAW_PERIOD_MS) return;
    this.#drawnMs = nowMs;
    this.#card.draw(nowMs);
    for (const controls of [this.#setUp, this.#steps]) controls.disabled = this.#card.isStale;
    this.#choice.element.hidden = this.#fixedGrip.latest === undefined;
    this.#choice.draw();
    this.#drawState();

    const world = this.#world;
    const { state } = this.#controller;
    this.element.classList.toggle('simulated', world !== undefined);
    if (world === undefined) {
      this.#measuredChart.draw(nowMs);
      this.#drawAdvice(adviseOnGrasp(state));
      return;
    }
    this.#shelf.draw(world.things, world.thing);
    this.#scene.draw(world, this.#trial);
    this.#simulatedChart.draw(nowMs);
    this.#drawAdvice(adviseOnTrial(state, world.activity, this.#trial));
  }

  get #controller(): Controller {
    return this.#choice.isFixed ? this.#fixedGrip : this.#reflex;
  }

  #layOut(): HTMLElement {
    const simulatorButton = (step: Step): HTMLElement =>
      this.#addButton(step, (pressedMs) =>
        this.#outcome.command(step, `${this.#simulatorBase}/${step.toLowerCase()}`, pressedMs),
      );
    const grasp = this.#addButton('Grasp', (pressedMs) => this.#grasp(pressedMs));
    const simulatorButtons = [simulatorButton('Lift'), simulatorButton('Shake'), simulatorButton('Fill')];
    const release = this.#addButton('Release', (pressedMs) => this.#release(pressedMs));
    const simulatorParts = [this.#shelf.element, this.#scene.element, this.#simulatedChart.element];
    for (const part of [...simulatorParts, ...simulatorButtons]) part.classList.add('with-simulator');
    this.#measuredChart.element.classList.add('without-simulator');

    this.#setUp.append(this.#shelf.element, this.#choice.element);
    this.#steps.append(grasp, ...simulatorButtons, release);
    return element(
      'div',
      { class: 'grasp' },
      this.#setUp,
      this.#scene.element,
      element(
        'div',
        { class: 'stack controls' },
        this.#steps,
        this.#advice,
        this.#reason,
        this.#outcome.element,
      ),
      this.#simulatedChart.element,
      this.#measuredChart.element,
    );
  }

  /** These buttons stay enabled while a call is open, so that Release can follow Grasp at once. */
  #addButton(step: Step, act: (pressedMs: number) => Promise<unknown>): HTMLElement {
    const button = element('button', { type: 'button' }, step);
    onPress(button, (pressedMs) => void act(pressedMs));
    this.#buttons.set(step, button);
    return button;
  }

  #receiveReflex({ grip_force, target_force, max_force, unit }: AsJson<GraspState>): void {
    const nowMs = performance.now();
    this.#card.noteArrival(nowMs);
    this.#measuredChart.add(nowMs, [grip_force, target_force, max_force], unit);
  }

  #receiveWorld(world: AsJson<SimGripperState>): void {
    this.#world = world;
    this.#trial = followTrial(this.#trial, world, this.#controller.state === 'open');
    const forces = [world.grip_force_n, world.least_force_n, world.crush_force_n];
    this.#simulatedChart.add(performance.now(), forces, 'N');
  }

  #drawState(): void {
    const { state = '', reason = '' } = this.#controller.latest ?? {};
    this.#stateBadge.hidden = state === '';
    setBadge(this.#stateBadge, STATE_TONES[state] ?? 'none', state);
    this.#reason.hidden = reason === '';
    setText(this.#reason, reason);
  }

  #drawAdvice({ text, step: nextStep, isChoiceNext = false }: Advice): void {
    setText(this.#advice, text);
    this.#shelf.element.classList.toggle('next', isChoiceNext);
    for (const [step, button] of this.#buttons) button.ariaCurrent = step === nextStep ? 'step' : null;
  }

  async #sendForce(pressedMs: number): Promise<boolean> {
    const outcome = await this.#publishForce?.([{ data: [this.#choice.forceNewtons] }], pressedMs);
    if (outcome !== undefined && outcome.kind !== 'done') this.#outcome.report('Force', outcome);
    return outcome?.kind === 'done';
  }

  async #grasp(pressedMs: number): Promise<void> {
    const releaseCountBefore = this.#releaseCount;
    const readyMs = await this.#awaitSimulator(pressedMs);
    if (readyMs === undefined) return;
    if (this.#choice.isFixed && !(await this.#sendForce(readyMs))) return;
    if (this.#releaseCount !== releaseCountBefore) return;
    await this.#outcome.command('Grasp', `${this.#controller.base}/grasp`, readyMs);
  }

  /**
   * Loading the physics can stall a slow computer, which would end a grasp in a fault. So a simulated grasp waits
   * for the answer to a choice. Returns the time from which the grasp's age counts, or undefined to give it up.
   */
  async #awaitSimulator(pressedMs: number): Promise<number | undefined> {
    const world = this.#world;
    const isUntouched = this.#controller.state === 'open' && !this.#trial.isLifted && !this.#trial.wasFilled;
    if (world === undefined || this.#isPhysicsLoaded || !isUntouched) {
      await this.#choosing;
      return pressedMs;
    }
    this.#outcome.show('Loading the physics…');
    const isLoaded = await (this.#choosing ?? this.#putBetweenFingers(world.thing, pressedMs));
    return isLoaded ? performance.now() : undefined;
  }

  async #putBetweenFingers(name: string, pressedMs: number): Promise<boolean> {
    this.#choosing = this.#outcome.command('Choose', `${this.#simulatorBase}/choose`, pressedMs, { name });
    const isChosen = await this.#choosing;
    this.#choosing = undefined;
    this.#isPhysicsLoaded ||= isChosen;
    return isChosen;
  }

  /** It releases both controllers, because another page may be using the other one. */
  async #release(pressedMs: number): Promise<boolean> {
    this.#releaseCount += 1;
    this.#outcome.show('Release…');
    const running = this.#fixedGrip.latest === undefined ? [this.#reflex] : [this.#reflex, this.#fixedGrip];
    const outcomes = await Promise.all(
      running.map(({ base }) => this.#outcome.ask(`${base}/release`, pressedMs)),
    );
    return this.#outcome.report('Release', combineOutcomes(outcomes));
  }

  /** A controller that still held on would squeeze the fresh thing, so the release comes first. */
  async #choose(name: string, pressedMs: number): Promise<void> {
    const isReleased = await this.#release(pressedMs);
    if (isReleased) await this.#putBetweenFingers(name, pressedMs);
  }

  async #startAgain(pressedMs: number): Promise<void> {
    if (this.#world !== undefined) await this.#choose(this.#world.thing, pressedMs);
  }
}
