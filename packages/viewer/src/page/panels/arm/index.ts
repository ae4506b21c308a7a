import type { JointState } from '@taxelkit/standard-msgs';
import { watchHealth } from '../../controls/health-feed.js';
import { OutcomeLine } from '../../controls/outcome-line.js';
import { element, setText } from '../../dom.js';
import type { Panel, PanelKind } from '../../panel.js';
import type { AsJson, RosbridgeClient } from '../../rosbridge-client.js';
import { StreamCard } from '../../stream-card.js';
import { ArmControls, type JointStatus } from './arm-controls.js';
import { ArmDriver } from './arm-driver.js';
import { isSameLayout, type ArmLayout } from './arm-layout.js';
import { ArmPicture } from './arm-picture.js';
import type { Positions } from './kinematics.js';

const THROTTLE_MS = 15;

class ArmPanel implements Panel {
  readonly element: HTMLElement;
  readonly #namespace: string;
  readonly #outcome: OutcomeLine;
  readonly #driver: ArmDriver;
  readonly #card: StreamCard;
  readonly #picture: ArmPicture;
  readonly #controlsPlace = element('fieldset');
  readonly #problem = element('p', { class: 'quiet failed', hidden: '' });
  #controls: ArmControls | undefined;
  #stateNames: readonly string[] = [];
  #positions: Positions = new Map();
  /** The values of the driver's newest report on `/diagnostics`. */
  #report = new Map<string, string>();

  constructor(namespace: string, ros: RosbridgeClient) {
    this.#namespace = namespace;
    this.#outcome = new OutcomeLine(ros);
    this.#driver = new ArmDriver(namespace, ros);
    this.#picture = new ArmPicture(namespace);
    // The lines that come and go are below the buttons, so that they push no other button under the pointer.
    const side = element(
      'div',
      { class: 'stack' },
      this.#controlsPlace,
      this.#outcome.element,
      this.#problem,
    );
    this.#card = new StreamCard(
      element('h2', {}, 'Interbotix arm'),
      `${namespace}/joint_states`,
      [],
      element('div', { class: 'arm' }, this.#picture.element, side),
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
      this.#report = new Map(values.map(({ key, value }) => [key, value]));
      this.#problem.hidden = level === 0;
      setText(this.#problem, message);
      const model = this.#report.get('robot_model') ?? '';
      if (model !== this.#picture.reportedModel) this.#driver.layout = undefined;
      this.#picture.reportedModel = model;
      follow(this.#report.get('joint_states_topic'));
    });
  }

  draw(nowMs: number): void {
    this.#card.draw(nowMs);
    this.#picture.draw(this.#positions, this.#card.isStale, nowMs);
    // A driver that falls silent may come back with another model.
    if (this.#card.isStale) this.#driver.layout = undefined;
    const { layout } = this.#driver;
    this.#controlsPlace.disabled = layout === undefined;
    if (layout !== undefined && !isSameLayout(layout, this.#controls?.layout)) this.#showControls(layout);
    this.#controls?.draw();
  }

  #receive(state: AsJson<JointState>): void {
    // Another node, such as a mobile base's, may publish its own joints on this topic.
    const isForeign = this.#report.size > 0 && !state.name.some((name) => this.#report.has(name));
    if (isForeign) return;
    this.#stateNames = state.name;
    // JSON carries NaN as null.
    this.#positions = new Map(state.name.map((name, index) => [name, state.position.at(index) ?? NaN]));
    this.#card.noteArrival(performance.now());
    void this.#driver.readLayoutIfUnknown();
  }

  #showControls(layout: ArmLayout): void {
    this.#controls = new ArmControls({
      namespace: this.#namespace,
      layout,
      driver: this.#driver,
      outcome: this.#outcome,
      statusOf: (joint, name) => this.#statusOf(joint, name),
      onGoalSent: (name, position) => this.#picture.noteGoal(name, position),
    });
    this.#controlsPlace.replaceChildren(this.#controls.element);
  }

  /** A gripper's `name` is that of its finger, so the motor's name comes from the joint states. */
  #statusOf(joint: number, name: string): JointStatus {
    const motor = this.#stateNames[joint] ?? '';
    return {
      motor,
      position: this.#positions.get(name) ?? NaN,
      mode: this.#report.get(`${motor}.mode`) ?? '',
      isLimp: this.#report.get(`${motor}.torque`) === 'false',
      faults: this.#report.get(`${motor}.faults`) ?? '',
    };
  }
}

export const panelKind: PanelKind = {
  typeName: 'interbotix_xs_msgs/msg/JointGroupCommand',
  isCommandTopic: true,
  order: 5,
  create: (topic, ros) => new ArmPanel(topic.replace(/\/commands\/[^/]*$/, ''), ros),
};
