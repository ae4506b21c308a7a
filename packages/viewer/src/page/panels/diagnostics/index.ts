import type { DiagnosticArray, DiagnosticStatus } from '@taxelkit/standard-msgs';
import { element, setBadge, setText, type Tone } from '../../dom.js';
import type { PanelKind } from '../../panel.js';
import './diagnostics.css';

/** Drivers report once a second. */
const STALE_MS = 3500;
const MAX_ROWS = 200;
const STALE: [Tone, string] = ['none', 'Stale'];
const LEVELS: [Tone, string][] = [
  ['good', 'OK'],
  ['warn', 'Warning'],
  ['bad', 'Error'],
];

class StatusRow {
  readonly #badge = element('span', { class: 'badge' });
  readonly #message = element('span', { class: 'quiet readings' });
  readonly #values = element('dl', { class: 'quiet readings' });
  readonly element: HTMLElement;
  #level = 0;
  #updatedMs = 0;

  constructor(name: string) {
    this.element = element(
      'details',
      {},
      element(
        'summary',
        {},
        this.#badge,
        element('span', {}, element('strong', {}, name), ' ', this.#message),
      ),
      this.#values,
    );
  }

  update({ level, message, values }: DiagnosticStatus): void {
    this.#level = level;
    this.#updatedMs = performance.now();
    setText(this.#message, message);
    this.#values.replaceChildren(
      ...values.map(({ key, value }) => element('div', {}, element('dt', {}, key), element('dd', {}, value))),
    );
  }

  draw(nowMs: number): void {
    const isStale = nowMs - this.#updatedMs > STALE_MS;
    this.element.classList.toggle('stale', isStale);
    const [tone, text] = isStale ? STALE : (LEVELS[this.#level] ?? STALE);
    setBadge(this.#badge, tone, text);
  }
}

export const panelKind: PanelKind = {
  typeName: 'diagnostic_msgs/msg/DiagnosticArray',
  order: 100,
  create(topic, ros) {
    const rows = new Map<string, StatusRow>();
    const list = element('div', { class: 'reports' });
    ros.subscribe<DiagnosticArray>(topic, this.typeName, ({ status }) => {
      for (const entry of status) {
        if (!rows.has(entry.name) && rows.size < MAX_ROWS) {
          const row = new StatusRow(entry.name);
          const nextName = [...rows.keys()].sort().find((name) => name > entry.name);
          const nextRow = nextName === undefined ? undefined : rows.get(nextName);
          list.insertBefore(row.element, nextRow?.element ?? null);
          rows.set(entry.name, row);
        }
        rows.get(entry.name)?.update(entry);
      }
    });
    return {
      element: element(
        'section',
        { class: 'card diagnostics', 'aria-label': topic },
        element('h2', {}, 'Diagnostics'),
        list,
      ),
      draw: (nowMs) => rows.forEach((row) => row.draw(nowMs)),
    };
  },
};
