import type { Touch, TouchPad } from '@taxelkit/taxelkit-msgs';
import { element, setBadge } from '../dom.js';
import type { AsJson, RosbridgeClient } from '../rosbridge-client.js';
import type { OutcomeLine } from './outcome-line.js';

const STALE_MS = 2500;

/** What the touch processor makes of one topic. Without a processor it has no pads, and its badge is hidden. */
export class TouchFeed {
  readonly badge = element('span', { class: 'badge', hidden: '' });
  #pads: AsJson<TouchPad>[] = [];
  #heardMs = -Infinity;
  #processorNamespace = '';

  /** Listens for a processor in the root namespace, and in `namespace`. */
  constructor(
    readonly ros: RosbridgeClient,
    readonly source: string,
    namespace = '',
  ) {
    this.#listenIn('');
    if (namespace !== '') this.#listenIn(namespace);
  }

  get isLive(): boolean {
    return performance.now() - this.#heardMs < STALE_MS;
  }

  /** On any pad. */
  get isInContact(): boolean {
    return this.isLive && this.#pads.some(({ in_contact }) => in_contact);
  }

  get isSlipping(): boolean {
    return this.isLive && this.#pads.some(({ slipping }) => slipping);
  }

  /** Undefined unless that pad has a centre of pressure. */
  contactOf(padName: string): { column: number; row: number; isSlipping: boolean } | undefined {
    if (!this.isLive) return undefined;
    const pad = this.#pads.find(({ name }) => name.endsWith(`/${padName}`));
    if (pad === undefined || pad.active_taxels === 0) return undefined;
    return { column: pad.center_column, row: pad.center_row, isSlipping: pad.slipping };
  }

  tare(outcome: OutcomeLine, pressedMs: number): void {
    if (this.isLive) void outcome.command('Zero', `${this.#processorNamespace}/tare`, pressedMs);
  }

  draw(): void {
    this.badge.hidden = !this.isLive;
    if (this.isSlipping) setBadge(this.badge, 'bad', 'Slipping');
    else if (this.isInContact) setBadge(this.badge, 'good', 'Contact');
    else if (this.#pads.some(({ is_zeroing }) => is_zeroing)) setBadge(this.badge, 'none', 'Zeroing');
    else setBadge(this.badge, 'none', 'No contact');
  }

  #listenIn(namespace: string): void {
    const topic = `${namespace}/touch`;
    if (topic === this.source) return;
    // Not throttled: several sources share the topic, and a fast one would crowd out the others.
    this.ros.subscribe<Touch>(topic, 'taxelkit_msgs/msg/Touch', (touch) => {
      if (touch.source !== this.source) return;
      this.#pads = touch.pads;
      this.#heardMs = performance.now();
      this.#processorNamespace = namespace;
    });
  }
}
