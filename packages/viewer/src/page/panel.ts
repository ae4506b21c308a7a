import type { RosbridgeClient } from './rosbridge-client.js';

export interface Panel {
  /** Its `h2` names it in the bar of links, and its `aria-label`, a topic, is its address. */
  readonly element: HTMLElement;
  /** Called for every frame of the display. Messages should only be stored, and drawn here. */
  draw(nowMs: number): void;
}

/** What `panels/<name>/index.ts` exports as `panelKind`. Nothing else needs to know of a new one. */
export interface PanelKind {
  /** Each topic of this type gets a panel. */
  typeName: string;
  /** For a general type: only a topic whose name ends like this gets a panel. */
  topicEnding?: string;
  /** A command topic gets a panel even while nothing publishes it. Other topics need a publisher. */
  isCommandTopic?: boolean;
  /** True for a topic that is a part of another topic's panel, and so gets none of its own. */
  isShownElsewhere?(topic: string): boolean;
  /** Lower ones come first on the page. */
  order: number;
  create(topic: string, ros: RosbridgeClient): Panel;
}
