import type { RobotInfoResponse } from '@taxelkit/interbotix-xs-msgs';
import type { JointState } from '@taxelkit/standard-msgs';
import { watchHealth } from '../../controls/health-feed.js';
import { formatReading, JointTable } from '../../controls/joint-table.js';
import { OutcomeLine } from '../../controls/outcome-line.js';
import { element, setText } from '../../dom.js';
import type { Panel, PanelKind } from '../../panel.js';
import type { AsJson, RosbridgeClient } from '../../rosbridge-client.js';
import { StreamCard } from '../../stream-card.js';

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
  readonly #joints = element('div');
  readonly #problem = element('p', { class: 'quiet failed', hidden: '' });
  #layout: { info: AsJson<RobotInfoResponse>; table: JointTable } | undefined;
  #state: AsJson<JointState> | undefined;
  /** By motor: its mode, its torque, and its faults. */
  #conditions = new Map<string, string[]>();
  #gripperTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(namespace: string, ros: RosbridgeClient) {
    this.#namespace = namespace;
    const outcome = (this.#outcome = new OutcomeLine(ros));
    this.#publish = ros.advertise(
      `${namespace}/commands/joint_single`,
      'interbotix_xs_msgs/msg/JointSingleCommand',
    );
    // These services cannot report a failure, so the table is what shows the result.
    const ask = (label: string, service: string, request: object, warning?: string): HTMLElement =>
      outcome.button(
        label,
        async () =>
          (await outcome.call(label, `${namespace}/${service}`, { ...ALL, ...request })) &&
          outcome.show(`${label}: sent`),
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
    this.#card = new StreamCard(
      element('h2', {}, 'Interbotix arm'),
      `${namespace}/joint_states`,
      [],
      element('div', { class: 'stack' }, this.#joints, this.#problem, buttons, outcome.element),
    );
    this.element = this.#card.element;

    const topics = new Set(['']);
    const follow = (topic = ''): void => {
      if (!topics.has(topic))
        ros.subscribe<JointState>(
          topic,
          'sensor_msgs/msg/JointState',
          (state) => this.#receive(state),
          THROTTLE_MS,
        );
      topics.add(topic);
    };
    follow(`${namespace}/joint_states`);
    watchHealth(ros, namespace, 'arm', ({ level, message, values }) => {
      this.#conditions = new Map(values.map(({ key, value }) => [key, value.split('; ')]));
      this.#problem.hidden = level === 0;
      setText(this.#problem, message);
      follow(this.#conditions.get('joint_states_topic')?.[0]);
    });
  }

  draw(nowMs: number): void {
    this.#card.draw(nowMs);
    const { info, table } = this.#layout ?? {};
    info?.joint_state_indices.forEach((index, joint) => {
      const [mode = '', torque, ...faults] = this.#conditionOf(joint);
      const position = this.#state?.position[index];
      const readings = [
        formatReading(position, 3),
        torque === 'torque off' ? 'limp' : mode.replace(/^.+_position$/, 'position'),
      ];
      table?.show(joint, position, readings, faults.join(', '), this.#isSteerable(joint));
    });
  }

  #receive(state: AsJson<JointState>): void {
    this.#state = state;
    if (this.#card.noteArrival(performance.now()) || this.#layout === undefined) void this.#readLayout();
  }

  async #readLayout(): Promise<void> {
    const info = await this.#outcome.ros
      .call<AsJson<RobotInfoResponse>>(`${this.#namespace}/get_robot_info`, ALL)
      .catch(() => undefined);
    if (
      info === undefined ||
      JSON.stringify(info.joint_names) === JSON.stringify(this.#layout?.info.joint_names)
    )
      return;
    const ranges = info.joint_names.map((name, joint) => ({
      name,
      min: info.joint_lower_limits[joint] ?? -3.14,
      max: info.joint_upper_limits[joint] ?? 3.14,
      step: 0.001,
    }));
    const table = new JointTable('Joint', ranges, ['rad, m', 'mode'], (targets) =>
      // A finger's slider is half of the gap.
      this.#send(
        [...targets.keys()],
        /position$/,
        (joint, mode) => (mode === 'linear_position' ? 2 : 1) * (targets.get(joint) ?? NaN),
      ),
    );
    this.#layout = { info, table };
    this.#joints.replaceChildren(table.element);
  }

  #conditionOf(joint: number): string[] {
    return this.#conditions.get(this.#state?.name[joint] ?? '') ?? [];
  }

  #isGripper(joint: number): boolean {
    return this.#layout?.info.joint_state_indices[joint] !== joint;
  }

  /** In any other mode, a position would be read as a speed or a force. */
  #isSteerable(joint: number): boolean {
    const [mode = '', torque] = this.#conditionOf(joint);
    return (
      torque !== 'torque off' &&
      (this.#isGripper(joint) ? mode === 'linear_position' : mode.endsWith('position'))
    );
  }

  /** The modes in the table can be a second old, and an angle must not become a speed. So the driver is asked first. */
  async #send(
    joints: readonly number[],
    fittingModes: RegExp,
    goalOf: (joint: number, mode: string) => number,
  ): Promise<boolean> {
    const names = joints.map((joint) => this.#state?.name[joint]);
    const modes = await Promise.all(
      names.map((name) =>
        this.#outcome.ros
          .call<AsJson<RobotInfoResponse>>(`${this.#namespace}/get_robot_info`, { cmd_type: 'single', name })
          .then(
            ({ mode }) => mode,
            () => '',
          ),
      ),
    );
    const isSent =
      modes.every((mode) => fittingModes.test(mode)) &&
      joints.every((joint, index) =>
        this.#publish({ name: names[index], cmd: goalOf(joint, modes[index] ?? '') }),
      );
    if (!isSent) this.#outcome.show('Not sent: a mode has changed, or the driver does not answer', true);
    return isSent;
  }

  async #pose(label: string, angleOf: (joint: number) => number): Promise<void> {
    const joints = [...(this.#layout?.info.joint_names.keys() ?? [])].filter(
      (joint) => !this.#isGripper(joint),
    );
    const isReady = joints.length > 0 && joints.every((joint) => this.#isSteerable(joint));
    if (!isReady) this.#outcome.show(`${label} needs every joint in a position mode, with torque`, true);
    else if (await this.#send(joints, /position$/, angleOf)) this.#outcome.show(`${label}: sent`);
  }

  /** Closing keeps its hold. Opening lets go once it has had time to arrive. */
  async #pushGrippers(pwm: number): Promise<void> {
    const grippers = [...(this.#layout?.info.joint_names.keys() ?? [])].filter(
      (joint) => this.#isGripper(joint) && this.#conditionOf(joint)[0] === 'pwm',
    );
    const push = (value: number): Promise<boolean> => this.#send(grippers, /^pwm$/, () => value);
    clearTimeout(this.#gripperTimer);
    if (pwm > 0) this.#gripperTimer = setTimeout(() => void push(0), GRIPPER_PUSH_MS);
    if (grippers.length === 0) this.#outcome.show('No gripper is in pwm mode; use its slider', true);
    else if (await push(pwm)) this.#outcome.show('Gripper: sent');
  }
}

export const panelKind: PanelKind = {
  typeName: 'interbotix_xs_msgs/msg/JointGroupCommand',
  isCommandTopic: true,
  order: 40,
  create: (topic, ros) => new ArmPanel(topic.replace(/\/commands\/[^/]*$/, ''), ros),
};
