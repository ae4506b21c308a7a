import { formatReading, JointTable } from '../../controls/joint-table.js';
import type { OutcomeLine } from '../../controls/outcome-line.js';
import { element } from '../../dom.js';
import { ALL_MOTORS, type ArmDriver, type Goal } from './arm-driver.js';
import type { ArmJoint, ArmLayout } from './arm-layout.js';

/** As the vendor's client sends it. The driver ends an opening push by itself, so the page sends no stop. */
const GRIPPER_PWM = 250;
const COLLAPSE = 'Without torque the arm will collapse. Is it in its sleep pose, or is someone holding it?';
const REBOOT = 'A joint has no torque while it reboots. Is the arm supported?';

/** What the driver last told of one joint. */
export interface JointStatus {
  motor: string;
  /** NaN if it was not read. */
  position: number;
  mode: string;
  isLimp: boolean;
  /** In words; empty if there are none. */
  faults: string;
}

export interface ArmControlsOptions {
  namespace: string;
  layout: ArmLayout;
  driver: ArmDriver;
  outcome: OutcomeLine;
  statusOf: (joint: number, name: string) => JointStatus;
  onGoalSent: (name: string, position: number) => void;
}

/** Steering needs torque and a position mode. In any other mode, a position would be read as a speed or a force. */
function isSteerable({ isGripper }: ArmJoint, { position, mode, isLimp }: JointStatus): boolean {
  if (isLimp || Number.isNaN(position)) return false;
  return isGripper ? mode === 'linear_position' : mode.endsWith('position');
}

/** The sliders and buttons for one model of arm. Another model gets new ones. */
export class ArmControls {
  readonly element: HTMLElement;
  readonly layout: ArmLayout;
  readonly #options: ArmControlsOptions;
  readonly #table: JointTable;

  constructor(options: ArmControlsOptions) {
    const { namespace, layout, outcome } = options;
    this.#options = options;
    this.layout = layout;
    this.#table = new JointTable('Joint', layout, ['rad, m', 'mode'], (targets, pressedMs) =>
      this.#move('Move', targets, pressedMs),
    );
    const poseButton = (label: string, angleOf: (joint: ArmJoint) => number): HTMLElement =>
      outcome.button(label, (pressedMs) => this.#pose(label, angleOf, pressedMs));
    const gripperButton = (label: string, pwm: number): HTMLElement =>
      outcome.button(label, (pressedMs) => this.#pushGrippers(label, pwm, pressedMs));
    // These services cannot report a failure, so the table is what shows the result.
    const serviceButton = (label: string, service: string, request: object, warning?: string): HTMLElement =>
      outcome.button(
        label,
        (pressedMs) =>
          outcome.command(label, `${namespace}/${service}`, pressedMs, { ...ALL_MOTORS, ...request }),
        warning,
      );
    const buttons = element(
      'div',
      { class: 'buttons' },
      poseButton('Home', () => 0),
      poseButton('Sleep', ({ sleepPosition }) => sleepPosition),
      gripperButton('Open gripper', GRIPPER_PWM),
      gripperButton('Close gripper', -GRIPPER_PWM),
      serviceButton('Torque on', 'torque_enable', { enable: true }),
      serviceButton('Torque off', 'torque_enable', { enable: false }, COLLAPSE),
      serviceButton('Reboot faulted', 'reboot_motors', { enable: true, smart_reboot: true }, REBOOT),
    );
    this.element = element('div', { class: 'stack' }, this.#table.element, buttons);
  }

  draw(): void {
    for (const { index, joint, status } of this.#joints()) {
      const { position, mode, isLimp, faults } = status;
      const shownMode = isLimp ? 'limp' : mode.replace(/^.+_position$/, 'position');
      const readings = [formatReading(position, 3), shownMode];
      this.#table.show(index, position, readings, faults, isSteerable(joint, status));
    }
  }

  #joints(): { index: number; joint: ArmJoint; status: JointStatus }[] {
    return this.layout.map((joint, index) => ({
      index,
      joint,
      status: this.#options.statusOf(index, joint.name),
    }));
  }

  async #send(label: string, goals: readonly Goal[], pressedMs: number): Promise<boolean> {
    const { driver, outcome } = this.#options;
    return outcome.report(label, await driver.send(goals, this.layout, pressedMs));
  }

  #refuse(label: string, reason: string): boolean {
    return this.#options.outcome.report(label, { kind: 'failed', reason });
  }

  async #move(label: string, targets: ReadonlyMap<number, number>, pressedMs: number): Promise<boolean> {
    const moves = this.#joints().flatMap(({ index, joint, status }) => {
      const target = targets.get(index);
      return target === undefined ? [] : { joint, status, target };
    });
    if (!moves.every(({ joint, status }) => isSteerable(joint, status)))
      return this.#refuse(label, 'Each joint needs a reading, a position mode and torque');
    const goals = moves.map(({ status: { motor, mode }, target }) => {
      // A gripper's slider places one finger, and its command is the gap between both.
      const value = mode === 'linear_position' ? 2 * target : target;
      return { motor, mode, value };
    });
    const isSent = await this.#send(label, goals, pressedMs);
    if (isSent) for (const { joint, target } of moves) this.#options.onGoalSent(joint.name, target);
    return isSent;
  }

  #pose(label: string, angleOf: (joint: ArmJoint) => number, pressedMs: number): Promise<boolean> {
    const armJoints = this.#joints().filter(({ joint }) => !joint.isGripper);
    return this.#move(
      label,
      new Map(armJoints.map(({ index, joint }) => [index, angleOf(joint)])),
      pressedMs,
    );
  }

  async #pushGrippers(label: string, pwm: number, pressedMs: number): Promise<boolean> {
    const grippers = this.#joints().filter(({ joint, status }) => joint.isGripper && status.mode === 'pwm');
    if (grippers.length === 0) return this.#refuse(label, 'No gripper is in pwm mode; use its slider');
    if (grippers.some(({ status }) => status.isLimp || Number.isNaN(status.position)))
      return this.#refuse(label, 'The gripper needs a reading and torque');
    const goals = grippers.map(({ status: { motor, mode } }) => ({ motor, mode, value: pwm }));
    return this.#send(label, goals, pressedMs);
  }
}
