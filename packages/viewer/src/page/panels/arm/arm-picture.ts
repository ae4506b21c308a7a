import { element, setText } from '../../dom.js';
import { ARM_MODELS, type ArmModel } from './arm-models.js';
import { ArmStage } from './arm-stage.js';
import './arm.css';
import { identifyModel } from './identify-model.js';
import { forwardKinematics, type Pose, type Positions } from './kinematics.js';
import { OpenGoals } from './open-goals.js';

const NO_POSE: Pose = new Map();

function describeTip(pose: Pose): string {
  const tip = pose.get('tip');
  if (tip === undefined) return '';
  const [x, y, z] = tip.originMm.map((lengthMm) => Math.round(lengthMm));
  return `x ${String(x)}, y ${String(y)}, z ${String(z)} mm`;
}

function describePose(model: ArmModel, pose: Pose, isStale: boolean): string {
  if (isStale) return 'This is the last pose that was read. The arm may have moved since.';
  const unreadJoint = model.joints.find(({ name }) => !pose.has(name));
  if (unreadJoint === undefined) return `Tip: ${describeTip(pose)}`;
  return `No reading of ${unreadJoint.name}, so the picture ends there.`;
}

/** The arm in 3D, with its model and its tip in words. It has no connection, so it cannot command the arm. */
export class ArmPicture {
  readonly element: HTMLElement;
  /** The driver's `robot_model`, or empty. */
  reportedModel = '';
  readonly #namespace: string;
  readonly #goals = new OpenGoals();
  readonly #stage = new ArmStage();
  readonly #poseLine = element('p', { class: 'quiet' });
  readonly #goalLine = element('p', { class: 'quiet goal' });
  readonly #modelNote = element('span', { class: 'quiet' });
  readonly #modelChoice = element(
    'select',
    { 'aria-label': 'Model in the picture' },
    element('option', { value: '' }, 'Automatic'),
    ...ARM_MODELS.map(({ name }) => element('option', {}, name)),
  );

  constructor(namespace: string) {
    this.#namespace = namespace;
    // The choice lasts only as long as the tab, because another arm may have this namespace tomorrow.
    const storageKey = `taxelkit-arm-model:${namespace}`;
    this.#modelChoice.value = sessionStorage.getItem(storageKey) ?? '';
    this.#modelChoice.addEventListener('change', () =>
      sessionStorage.setItem(storageKey, this.#modelChoice.value),
    );
    this.element = element(
      'div',
      { class: 'stack' },
      element(
        'div',
        { class: 'arm-view' },
        this.#stage.element,
        element('div', { class: 'arm-caption' }, this.#poseLine, this.#goalLine),
      ),
      element('div', { class: 'arm-model' }, this.#modelChoice, this.#modelNote),
    );
  }

  /** Shows the ghost where a joint has been sent. */
  noteGoal(joint: string, position: number): void {
    const nowMs = performance.now();
    this.#goals.set(joint, position, nowMs);
    if (joint === 'left_finger') this.#goals.set('right_finger', -position, nowMs);
  }

  draw(positions: Positions, isStale: boolean, nowMs: number): void {
    if (isStale) this.#goals.clear();
    this.#goals.follow(positions, nowMs);
    if (positions.size === 0) {
      this.#drawNothing('No joint states yet');
      return;
    }
    const { model, note } = identifyModel({
      chosen: this.#modelChoice.value,
      reported: this.reportedModel,
      namespace: this.#namespace,
      jointNames: [...positions.keys()],
    });
    if (model === undefined) {
      this.#drawNothing(note);
      return;
    }

    const pose = forwardKinematics(model, positions);
    const destination = this.#goals.destination(positions);
    const ghostPose = destination === undefined ? NO_POSE : forwardKinematics(model, destination);
    this.#stage.draw({ model, pose, ghostPose }, '');
    setText(this.#modelNote, note);
    setText(this.#poseLine, describePose(model, pose, isStale));
    setText(this.#goalLine, ghostPose.has('tip') ? `Goal: ${describeTip(ghostPose)}` : '');
  }

  #drawNothing(reason: string): void {
    this.#stage.draw(undefined, reason);
    for (const line of [this.#modelNote, this.#poseLine, this.#goalLine]) setText(line, '');
  }
}
