import type { DiagnosticStatus } from '@taxelkit/standard-msgs';
import { onPress } from '../../controls/on-press.js';
import { OutcomeLine } from '../../controls/outcome-line.js';
import { element, setBadge, setText } from '../../dom.js';
import type { Panel } from '../../panel.js';
import type { RosbridgeClient } from '../../rosbridge-client.js';
import { nameOf, onShortcut, type Shortcut } from './shortcut.js';
import '../../controls/controls.css';
import './episodes.css';

export const STATUS_TYPE = 'diagnostic_msgs/msg/DiagnosticStatus';

/** The recorder reports four times a second. */
const STALE_MS = 2000;
const LEVEL_OK = 0;
const MAX_TOPIC_ROWS = 200;

type Action = 'start' | 'stop' | 'discard';

function clockText(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const secondsOver = Math.floor(seconds % 60);
  return `${minutes}:${String(secondsOver).padStart(2, '0')}`;
}

function figure(label: string, value: HTMLElement): HTMLElement {
  return element('div', {}, element('dt', { class: 'quiet' }, label), value);
}

/** Starts, stops and discards episodes, and shows what the recorder hears. */
export class EpisodesPanel implements Panel {
  readonly element: HTMLElement;
  readonly #servicePrefix: string;
  readonly #outcome: OutcomeLine;
  readonly #start: HTMLButtonElement;
  readonly #stop: HTMLButtonElement;
  readonly #discard: HTMLButtonElement;
  readonly #badge = element('span', { class: 'badge' });
  readonly #folder = element('span', { class: 'quiet folder' });
  readonly #time = element('dd', { role: 'timer' }, '–');
  readonly #count = element('dd', {}, '–');
  readonly #problem = element('p', { class: 'failed', role: 'alert', hidden: '' });
  readonly #rateList = element('dl', { class: 'rates quiet readings' });
  readonly #rateCells = new Map<string, HTMLElement>();
  #isRecording = false;
  /** The last action, until it is answered. The next key may come before that, as R does after S. */
  #pending: { action: Action } | undefined;
  #heardMs = -Infinity;

  constructor(topic: string, ros: RosbridgeClient) {
    this.#servicePrefix = topic.replace(/status$/, '');
    this.#outcome = new OutcomeLine(ros);
    this.#start = this.#button('Start', 'start', { key: 'R' });
    this.#stop = this.#button('Stop', 'stop', { key: 'S' });
    // Discarding cannot be undone, so it takes two fingers, far from the key that saves.
    this.#discard = this.#button('Discard', 'discard', { key: 'Backspace', needsShift: true });
    this.element = element(
      'section',
      { class: 'card episodes', 'aria-label': topic },
      element('header', {}, element('h2', {}, 'Episodes ', this.#folder), this.#badge),
      element(
        'div',
        { class: 'episode-controls' },
        element('div', { class: 'buttons' }, this.#start, this.#stop),
        element(
          'dl',
          { class: 'figures readings' },
          figure('Time', this.#time),
          figure('Saved', this.#count),
        ),
        this.#discard,
      ),
      this.#problem,
      this.#outcome.element,
      this.#rateList,
    );
    ros.subscribe<DiagnosticStatus>(topic, STATUS_TYPE, (status) => this.#show(status));
  }

  draw(nowMs: number): void {
    const isStale = nowMs - this.#heardMs > STALE_MS;
    this.element.classList.toggle('stale', isStale);
    this.element.classList.toggle('recording', this.#isRecording && !isStale);
    this.#start.disabled = isStale || this.#willBeRecording;
    this.#discard.disabled = isStale || !this.#willBeRecording;
    // Stop only saves, so it stays on offer while the recorder is not heard.
    this.#stop.disabled = !this.#willBeRecording;
    if (isStale) setBadge(this.#badge, 'none', 'Stale');
    else if (this.#isRecording) setBadge(this.#badge, 'bad', 'Recording');
    else setBadge(this.#badge, 'good', 'Ready');
  }

  get #willBeRecording(): boolean {
    return this.#pending === undefined ? this.#isRecording : this.#pending.action === 'start';
  }

  #button(label: string, action: Action, shortcut: Shortcut): HTMLButtonElement {
    const keyName = nameOf(shortcut);
    const keyHint = element('kbd', { 'aria-hidden': 'true' }, keyName);
    const attributes = { type: 'button', class: action, 'aria-keyshortcuts': keyName };
    const button = element('button', attributes, label, keyHint);
    const act = (pressedMs: number): void => {
      this.draw(performance.now());
      if (button.disabled) this.#outcome.report(label, { kind: 'failed', reason: this.#whyDisabled() });
      else void this.#command(label, action, pressedMs);
    };
    onPress(button, act);
    onShortcut(shortcut, act);
    return button;
  }

  #whyDisabled(): string {
    if (this.element.classList.contains('stale')) return 'The recorder is not heard';
    return this.#willBeRecording ? 'An episode is under way' : 'No episode is under way';
  }

  async #command(label: string, action: Action, pressedMs: number): Promise<void> {
    this.#outcome.show(`${label}…`);
    const pressed = action === 'stop' ? 'stop' : pressedMs;
    const pending = { action };
    this.#pending = pending;
    await this.#outcome.command(label, this.#servicePrefix + action, pressed);
    if (this.#pending === pending) this.#pending = undefined;
  }

  #show({ level, message, hardware_id: folder, values }: DiagnosticStatus): void {
    const byKey = new Map(values.map(({ key, value }) => [key, value]));
    this.#heardMs = performance.now();
    this.#isRecording = byKey.get('state') === 'recording';
    setText(this.#folder, folder);
    setText(this.#time, clockText(Number(byKey.get('seconds'))));
    setText(this.#count, byKey.get('episodes') ?? '–');
    this.#problem.hidden = level === LEVEL_OK;
    setText(this.#problem, level === LEVEL_OK ? '' : message);
    this.#showRates(byKey);
  }

  #showRates(byKey: ReadonlyMap<string, string>): void {
    const allTopics = [...byKey.keys()].filter((key) => key.startsWith('/'));
    const topics = allTopics.sort().slice(0, MAX_TOPIC_ROWS);
    const shownTopics = [...this.#rateCells.keys()];
    if (topics.join() !== shownTopics.join()) this.#listTopics(topics);
    for (const [topic, cell] of this.#rateCells) {
      const rateHz = Number(byKey.get(topic));
      const decimals = rateHz < 10 ? 1 : 0;
      setText(cell, rateHz > 0 ? `${rateHz.toFixed(decimals)} Hz` : 'silent');
    }
  }

  #listTopics(topics: readonly string[]): void {
    this.#rateCells.clear();
    this.#rateList.replaceChildren();
    for (const topic of topics) {
      const cell = element('dd');
      this.#rateCells.set(topic, cell);
      this.#rateList.append(figure(topic, cell));
    }
  }
}
