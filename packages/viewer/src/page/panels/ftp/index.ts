import { describeFaults, JOINT_NAMES } from '@taxelkit/inspire-core/joints';
import type { HandState, HandTouch } from '@taxelkit/inspire-hand-msgs';
import { formatReading, JointTable } from '../../controls/joint-table.js';
import { onPress } from '../../controls/on-press.js';
import { OutcomeLine } from '../../controls/outcome-line.js';
import { TouchFeed } from '../../controls/touch-feed.js';
import { element } from '../../dom.js';
import { HAND_JOINTS, HAND_WITHOUT_SUCCESS, toAngles } from '../../hand-joints.js';
import type { PanelKind } from '../../panel.js';
import type { AsJson } from '../../rosbridge-client.js';
import { StreamCard } from '../../stream-card.js';
import { Curves, type Readings } from './curves.js';
import './ftp.css';
import { SettingsForm } from './settings-form.js';
import { TouchMap } from './touch-map.js';
import { watchSide } from './watch-side.js';

const THROTTLE_MS = 15;
/** A whole frame takes a third of a second on RS-485, and twice that beside the state. */
const TOUCH_STALE_MS = 2500;
const ANGLE_MODE = 1;

const fromBase64 = (text: string): number[] => Array.from(atob(text), (character) => character.charCodeAt(0));

export const panelKind: PanelKind = {
  typeName: 'inspire_hand_msgs/msg/HandState',
  order: 30,
  create(topic, ros) {
    const base = topic.replace(/\/[^/]*$/, '');
    const outcome = new OutcomeLine(ros, HAND_WITHOUT_SUCCESS);
    const move = (label: string, angle_set: number[], pressedMs: number): Promise<boolean> =>
      outcome.command(label, `${base}/send_command`, pressedMs, { command: { mode: ANGLE_MODE, angle_set } });
    const moveButton = (label: string, angles: number[]): HTMLElement =>
      outcome.button(label, (pressedMs) => move(label, angles, pressedMs));
    const curves = new Curves();
    const buttons = element(
      'div',
      { class: 'buttons' },
      moveButton('Open', [1000, 1000, 1000, 1000, 1000, -1]),
      moveButton('Bend fingers', [0, 0, 0, 0, -1, -1]),
      outcome.button('Clear errors', (pressedMs) =>
        outcome.command('Clear errors', `${base}/clear_errors`, pressedMs),
      ),
    );
    const controls = element('fieldset', { class: 'stack' });
    const body = element('div', { class: 'ftp' });
    const layOut = (isLeft: boolean): { isLeft: boolean; table: JointTable; map: TouchMap } => {
      const owner = isLeft ? 'Left hand' : 'Right hand';
      const table = new JointTable(owner, HAND_JOINTS, ['angle', 'force, g'], (targets, pressedMs) =>
        move('Move', toAngles(targets), pressedMs),
      );
      const map = new TouchMap(topic, isLeft);
      controls.replaceChildren(table.element, buttons, outcome.element);
      body.replaceChildren(map.element, controls);
      return { isLeft, table, map };
    };
    // A hand can have any name, so its name is only a guess until the driver has reported its side.
    let hand = layOut(base.endsWith('/l'));
    watchSide(ros, topic, (isLeft) => {
      if (isLeft !== hand.isLeft) hand = layOut(isLeft);
    });
    const feed = new TouchFeed(ros, `${base}/touch`);
    const zero = element('button', { title: 'Tare the touch processor' }, 'Zero');
    onPress(zero, (pressedMs) => feed.tare(outcome, pressedMs));
    const card = new StreamCard(element('h2', {}, 'Inspire FTP'), topic, [feed.badge, zero], body);
    const settings = new SettingsForm(base, ros);
    card.element.append(curves.element, settings.element);

    const unshown: { state?: Readings; touch?: AsJson<HandTouch> } = {};
    // Infinity while the map is blank, so that it is not cleared again.
    let touchDrawnMs = Infinity;
    ros.subscribe<HandState>(
      topic,
      this.typeName,
      (state) => {
        unshown.state = {
          ...state,
          err: fromBase64(state.err),
          status: fromBase64(state.status),
          temperature: fromBase64(state.temperature),
        };
        card.noteArrival(performance.now());
        curves.add(performance.now(), unshown.state);
      },
      THROTTLE_MS,
    );
    ros.subscribe<HandTouch>(
      `${base}/touch`,
      'inspire_hand_msgs/msg/HandTouch',
      (touch) => {
        unshown.touch = touch;
      },
      THROTTLE_MS,
    );

    return {
      element: card.element,
      draw(nowMs) {
        const { table, map } = hand;
        const { state, touch } = unshown;
        unshown.state = undefined;
        unshown.touch = undefined;
        card.draw(nowMs);
        controls.disabled = card.isStale;
        zero.disabled = card.isStale;
        settings.draw(card.isStale, nowMs);
        feed.draw();
        zero.hidden = !feed.isLive;
        curves.draw(nowMs);
        if (touch !== undefined) {
          map.draw(touch, feed);
          touchDrawnMs = nowMs;
        } else if (nowMs - touchDrawnMs > TOUCH_STALE_MS) {
          map.draw({}, feed);
          touchDrawnMs = Infinity;
        }
        if (state === undefined) return;
        for (const joint of JOINT_NAMES.keys()) {
          // A group that the driver did not read is an empty list.
          const faults = describeFaults(state.err.at(joint) ?? 0, state.status.at(joint) ?? 0);
          const angle = state.angle_act[joint];
          const readings = [formatReading(angle), formatReading(state.force_act[joint])];
          table.show(joint, angle, readings, faults.join(', '));
        }
      },
    };
  },
};
