import type { RobotInfoResponse } from '@taxelkit/interbotix-xs-msgs';
import type { JointState } from '@taxelkit/standard-msgs';
import { watchHealth } from '../../controls/health-feed.js';
import { formatReading, JointTable } from '../../controls/joint-table.js';
import { OutcomeLine } from '../../controls/outcome-line.js';
import { element, setText } from '../../dom.js';
import type { Panel, PanelKind } from '../../panel.js';
import type { AsJson, RosbridgeClient } from '../../rosbridge-client.js';
import { StreamCard } from '../../stream-card.js';
import { ArmPicture } from './arm-picture.js';
import type { Positions } from './kinematics.js';

const THROTTLE_MS = 15;
/** As the vendor's client sends it. */
const GRIPPER_PWM = 250;
const GRIPPER_PUSH_MS = 1500;
const COLLAPSE = 'Without torque the arm will collapse. Is it in its sleep pose, or is someone holding it?';
const ALL = { cmd_type: 'group', name: 'all' };

class ArmPanel implements Panel {
  readonly element: HTMLElement;
  readonly #namespace: string;
  readonly #outcome: OutcomeLine;
  readonly #publish: (command: object) => boolean;
  readonly #card: StreamCard;
  readonly #picture: ArmPicture;
  readonly #joints = element('div');
  readonly #problem = element('p', { class: 'quiet failed', hidden: '' });
  #layout: { info: AsJson<RobotInfoResponse>; table: JointTable } | undefined;
  #state: AsJson<JointState> | undefined;
  #positions: Positions = new Map();
  /** By motor: its mode, its torque, and its faults. */
  #conditions = new Map<string, string[]>();
  #gripperTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(namespace: string, ros: RosbridgeClient) {
    this.#namespace = namespace;
    const outcome = new OutcomeLine(ros);
    this.#outcome = outcome;
    this.#publish = ros.advertise(
      `${namespace}/commands/joint_single`,
      'interbotix_xs_msgs/msg/JointSingleCommand',
    );
    // These services cannot report a failure, so the table is what shows the result.
    const ask = (label: string, service: string, request: object, warning?: string): HTMLElement =>
      outcome.button(
        label,
        async () => {
          const response = await outcome.call(label, `${namespace}/${service}`, { ...ALL, ...request });
          if (response !== undefined) outcome.show(`${label}: sent`);
        },
        warning,
      );
    const buttons = element(
      'div',
      { class: 'buttons' },
      outcome.button('Home', () => this.#pose('Home', () => 0)),
      outcome.button('Sleep', () =>
        this.#pose('Sleep', (joint) => this.#layout?.info.joint_sleep_positions[joint] ?? NaN),
      ),
      outcome.button('Open gripper', () => this.#pushGrippers(GRIPPER_PWM)),
      outcome.button('Close gripper', () => this.#pushGrippers(-GRIPPER_PWM)),
      ask('Torque on', 'torque_enable', { enable: true }),
      ask('Torque off', 'torque_enable', { enable: false }, COLLAPSE),
      ask(
        'Reboot faulted',
        'reboot_motors',
        { enable: true, smart_reboot: true },
        'A joint has no torque while it reboots. Is the arm supported?',
      ),
    );
    this.#picture = new ArmPicture(namespace);
    const controls = element(
      'div',
      { class: 'stack' },
      this.#joints,
      this.#problem,
      buttons,
      outcome.element,
    );
    this.#card = new StreamCard(
      element('h2', {}, 'Interbotix arm'),
      `${namespace}/joint_states`,
      [],
      element('div', { class: 'arm' }, this.#picture.element, controls),
    );
    this.element = this.#card.element;

    const followedTopics = new Set<string>();
    const follow = (topic: string | undefined): void => {
      if (!topic || followedTopics.has(topic)) return;
      followedTopics.add(topic);
      ros.subscribe<JointState>(
        topic,
        'sensor_msgs/msg/JointState',
        (state) => this.#receive(state),
        THROTTLE_MS,
      );
    };
    follow(`${namespace}/joint_states`);
    watchHealth(ros, namespace, 'arm', ({ level, message, values }) => {
      this.#conditions = new Map(values.map(({ key, value }) => [key, value.split('; ')]));
      this.#problem.hidden = level === 0;
      setText(this.#problem, message);
      this.#picture.reportedModel = this.#conditions.get('robot_model')?.[0] ?? '';
      follow(this.#conditions.get('joint_states_topic')?.[0]);
    });
  }

  draw(nowMs: number): void {
    this.#card.draw(nowMs);
    this.#picture.draw(this.#positions, this.#card.isStale, nowMs);
    if (this.#layout === undefined) return;
    const { info, table } = this.#layout;
    info.joint_names.forEach((name, joint) => {
      const [mode = '', torque, ...faults] = this.#conditionOf(joint);
      const position = this.#positions.get(name);
      const readings = [
        formatReading(position, 3),
        torque === 'torque off' ? 'limp' : mode.replace(/^.+_position$/, 'position'),
      ];
      table.show(joint, position, readings, faults.join(', '), this.#isSteerable(joint));
    });
  }

  #receive(state: AsJson<JointState>): void {
    // Another node, such as a mobile base's, may publish its own joints on this topic.
    const isForeign = this.#conditions.size > 0 && !state.name.some((name) => this.#conditions.has(name));
    if (isForeign) return;
    this.#state = state;
    // JSON carries NaN as null.
    this.#positions = new Map(state.name.map((name, index) => [name, state.position.at(index) ?? NaN]));
    const isResumed = this.#card.noteArrival(performance.now());
    if (isResumed || this.#layout === undefined) void this.#readLayout();
  }

  async #readLayout(): Promise<void> {
    const info = await this.#outcome.ros
      .call<AsJson<RobotInfoResponse>>(`${this.#namespace}/get_robot_info`, ALL)
      .catch(() => undefined);
    if (info === undefined) return;
    const hasSameJoints = JSON.stringify(info.joint_names) === JSON.stringify(this.#layout?.info.joint_names);
    if (hasSameJoints) return;
    const ranges = info.joint_names.map((name, joint) => ({
      name,
      min: info.joint_lower_limits[joint] ?? -3.14,
      max: info.joint_upper_limits[joint] ?? 3.14,
      step: 0.001,
    }));
    const table = new JointTable('Joint', ranges, ['rad, m', 'mode'], (targets) =>
      this.#sendTargets(targets),
    );
    this.#layout = { info, table };
    this.#joints.replaceChildren(table.element);
  }

  async #sendTargets(targets: ReadonlyMap<number, number>): Promise<boolean> {
    const isSent = await this.#send([...targets.keys()], /position$/, (joint, mode) => {
      const target = targets.get(joint) ?? NaN;
      // A gripper's slider places one finger, and its command is the gap between both.
      return mode === 'linear_position' ? 2 * target : target;
    });
    if (!isSent) return false;
    for (const [joint, target] of targets)
      this.#picture.noteGoal(this.#layout?.info.joint_names[joint] ?? '', target);
    return true;
  }

  #allJoints(): number[] {
    return this.#layout === undefined ? [] : [...this.#layout.info.joint_names.keys()];
  }

  #conditionOf(joint: number): string[] {
    return this.#conditions.get(this.#state?.name[joint] ?? '') ?? [];
  }

  /** A gripper's index in the joint states points at its finger, and any other joint's at itself. */
  #isGripper(joint: number): boolean {
    return this.#layout?.info.joint_state_indices[joint] !== joint;
  }

  /** Steering needs torque and a position mode. In any other mode, a position would be read as a speed or a force. */
  #isSteerable(joint: number): boolean {
    const [mode = '', torque] = this.#conditionOf(joint);
    if (torque === 'torque off') return false;
    return this.#isGripper(joint) ? mode === 'linear_position' : mode.endsWith('position');
  }

  /** Empty if the driver does not answer. */
  #askMode(name: string | undefined): Promise<string> {
    return this.#outcome.ros
      .call<AsJson<RobotInfoResponse>>(`${this.#namespace}/get_robot_info`, { cmd_type: 'single', name })
      .then(
        ({ mode }) => mode,
        () => '',
      );
  }

  /** The modes in the table can be a second old, and an angle must not become a speed. So the driver is asked first. */
  async #send(
    joints: readonly number[],
    fittingModes: RegExp,
    goalOf: (joint: number, mode: string) => number,
  ): Promise<boolean> {
    const names = joints.map((joint) => this.#state?.name[joint]);
    const modes = await Promise.all(names.map((name) => this.#askMode(name)));
    const doModesFit = modes.every((mode) => fittingModes.test(mode));
    const isSent =
      doModesFit &&
      joints.every((joint, index) =>
        this.#publish({ name: names[index], cmd: goalOf(joint, modes[index] ?? '') }),
      );
    if (!isSent) this.#outcome.show('Not sent: a mode has changed, or the driver does not answer', true);
    return isSent;
  }

  async #pose(label: string, angleOf: (joint: number) => number): Promise<void> {
    const joints = this.#allJoints().filter((joint) => !this.#isGripper(joint));
    const isReady = joints.length > 0 && joints.every((joint) => this.#isSteerable(joint));
    if (!isReady) {
      this.#outcome.show(`${label} needs every joint in a position mode, with torque`, true);
      return;
    }
    const targets = new Map(joints.map((joint) => [joint, angleOf(joint)]));
    const isSent = await this.#sendTargets(targets);
    if (isSent) this.#outcome.show(`${label}: sent`);
  }

  /** A closing gripper keeps pushing, to hold its object. An opening one stops once it has had time to open. */
  async #pushGrippers(pwm: number): Promise<void> {
    const grippers = this.#allJoints().filter(
      (joint) => this.#isGripper(joint) && this.#conditionOf(joint)[0] === 'pwm',
    );
    const push = (value: number): Promise<boolean> => this.#send(grippers, /^pwm$/, () => value);
    clearTimeout(this.#gripperTimer);
    if (pwm > 0) this.#gripperTimer = setTimeout(() => void push(0), GRIPPER_PUSH_MS);
    if (grippers.length === 0) {
      this.#outcome.show('No gripper is in pwm mode; use its slider', true);
      return;
    }
    const isSent = await push(pwm);
    if (isSent) this.#outcome.show('Gripper: sent');
  }
}

export const panelKind: PanelKind = {
  typeName: 'interbotix_xs_msgs/msg/JointGroupCommand',
  isCommandTopic: true,
  order: 5,
  create: (topic, ros) => new ArmPanel(topic.replace(/\/commands\/[^/]*$/, ''), ros),
};
