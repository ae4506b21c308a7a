import { JOINT_COUNT, JOINT_NAMES } from '@taxelkit/inspire-core/joints';
import type { MotorState, MotorStates } from '@taxelkit/inspire-hand-msgs';
import { watchHealth } from '../../controls/health-feed.js';
import { formatReading, JointTable } from '../../controls/joint-table.js';
import { OutcomeLine } from '../../controls/outcome-line.js';
import { element, setText } from '../../dom.js';
import { HAND_JOINTS, HAND_WITHOUT_SUCCESS, toAngles } from '../../hand-joints.js';
import type { PanelKind } from '../../panel.js';
import type { AsJson } from '../../rosbridge-client.js';
import { StreamCard } from '../../stream-card.js';

const THROTTLE_MS = 15;
const NOT_GESTURES = ['calibrate_force_sensors', 'save_parameters'];

class HandView {
  readonly element: HTMLElement;
  readonly #table: JointTable;
  readonly #problem = element('p', { class: 'quiet failed', hidden: '' });
  readonly #buttons = element('fieldset', { class: 'buttons', disabled: '' });
  readonly #outcome: OutcomeLine;
  readonly #servicePrefix: string;
  #faults = new Map<string, string>();

  constructor(side: string, base: string, outcome: OutcomeLine) {
    this.#outcome = outcome;
    this.#servicePrefix = `${base}/${side}/`;
    const title = side === 'right' ? 'Right hand' : 'Left hand';
    this.#table = new JointTable(title, HAND_JOINTS, ['angle', 'force, g', '°C'], (targets, pressedMs) =>
      outcome.command('Move', `${base}/set_angles`, pressedMs, { hand: side, angles: toAngles(targets) }),
    );
    this.element = element(
      'div',
      { class: 'stack', role: 'group', 'aria-label': title },
      this.#table.element,
      this.#buttons,
      this.#problem,
    );
    const namespace = base.replace(/\/[^/]*$/, '');
    watchHealth(outcome.ros, namespace, `${side} hand`, ({ level, message, values }) => {
      this.#faults = new Map(values.map(({ key, value }) => [key, value]));
      this.#problem.hidden = level === 0 || JOINT_NAMES.some((name) => this.#faults.has(name));
      setText(this.#problem, message);
    });
  }

  /** A button for each gesture that the driver has, its user's own included. */
  offer(triggers: readonly string[]): void {
    const names = triggers
      .filter((service) => service.startsWith(this.#servicePrefix))
      .map((service) => service.slice(this.#servicePrefix.length));
    const buttons = names
      .filter((name) => !NOT_GESTURES.includes(name))
      .map((name) => {
        const label = name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ');
        return this.#outcome.button(label, (pressedMs) =>
          this.#outcome.command(label, this.#servicePrefix + name, pressedMs),
        );
      });
    this.#buttons.replaceChildren(...buttons);
  }

  show(states: readonly AsJson<MotorState>[]): void {
    // One hand can be silent while the other keeps the topic live.
    this.#buttons.disabled = !JOINT_NAMES.every((_, joint) => Number.isFinite(states[joint]?.q_raw));
    JOINT_NAMES.forEach((name, joint) => {
      const { q_raw, tau_raw, temperature } = states[joint] ?? {};
      this.#table.show(
        joint,
        q_raw,
        [q_raw, tau_raw, temperature].map((value) => formatReading(value)),
        this.#faults.get(name),
      );
    });
  }
}

export const panelKind: PanelKind = {
  typeName: 'custom_ros_messages/msg/MotorStates',
  order: 20,
  create(topic, ros) {
    const outcome = new OutcomeLine(ros, HAND_WITHOUT_SUCCESS);
    const base = topic.replace(/\/[^/]*$/, '');
    const hands = ['right', 'left'].map((side) => new HandView(side, base, outcome));
    const offerGestures = async (): Promise<void> => {
      const triggers = await ros.read<{ services: string[] }>('/rosapi/services_for_type', {
        type: 'std_srvs/srv/Trigger',
      });
      if (triggers !== undefined) for (const hand of hands) hand.offer(triggers.services);
    };
    const controls = element('fieldset', { class: 'stack' }, ...hands.map((hand) => hand.element));
    const card = new StreamCard(element('h2', {}, 'Inspire RH56'), topic, [], controls);
    card.element.append(outcome.element);
    let unshown: AsJson<MotorState>[] | undefined;
    ros.subscribe<MotorStates>(
      topic,
      this.typeName,
      ({ motor_states }) => {
        unshown = motor_states;
        const isResumed = card.noteArrival(performance.now());
        // The driver may have come back with other gestures.
        if (isResumed) void offerGestures();
      },
      THROTTLE_MS,
    );
    return {
      element: card.element,
      draw(nowMs) {
        card.draw(nowMs);
        controls.disabled = card.isStale;
        if (unshown !== undefined)
          for (const [index, hand] of hands.entries()) hand.show(unshown.slice(index * JOINT_COUNT));
        unshown = undefined;
      },
    };
  },
};
