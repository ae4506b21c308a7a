import { ConnectionView, takeToken } from './connection-view.js';
import { element } from './dom.js';
import { PanelLinks } from './panel-links.js';
import type { Panel, PanelKind } from './panel.js';
import { RosbridgeClient } from './rosbridge-client.js';

const DISCOVERY_PERIOD_MS = 2000;

const kinds = Object.values(
  import.meta.glob<PanelKind>('./panels/*/index.ts', { eager: true, import: 'panelKind' }),
);
const panels: { topic: string; order: number; panel: Panel }[] = [];

const nothingFound = element(
  'section',
  { class: 'card notice', hidden: '' },
  element('h2', {}, 'No sensor is running yet'),
  element(
    'p',
    { class: 'quiet' },
    'A panel appears here when a driver starts. To see simulated ones, run: taxelkit demo',
  ),
);
const main = element('main');
const links = new PanelLinks(main);
const connection = new ConnectionView((token) => ros.connect(token));
const ros = new RosbridgeClient((state) => {
  connection.show(state);
  if (state.kind === 'connected') void discover();
});

async function hasPublisher(topic: string): Promise<boolean> {
  const answer = await ros.read<{ publishers: string[] }>('/rosapi/publishers', { topic });
  return Boolean(answer?.publishers.length);
}

const isShown = (topic: string): boolean => panels.some((shown) => shown.topic === topic);

/** Panels are sorted by the order of their kind, and then by topic. */
function addPanel(topic: string, kind: PanelKind): void {
  const { order } = kind;
  const panel = kind.create(topic, ros);
  const next = panels.find((shown) =>
    shown.order === order ? shown.topic.localeCompare(topic) > 0 : shown.order > order,
  );
  main.insertBefore(panel.element, next?.panel.element ?? null);
  const position = next === undefined ? panels.length : panels.indexOf(next);
  panels.splice(position, 0, { topic, order, panel });
  links.add(panel.element, position);
}

/** The kind of panel that a topic should get now, if any. */
async function kindOfNewPanel(topic: string, typeName: string | undefined): Promise<PanelKind | undefined> {
  const kind = kinds.find((candidate) => candidate.typeName === typeName);
  if (kind === undefined || isShown(topic)) return undefined;
  if (!topic.endsWith(kind.topicEnding ?? '')) return undefined;
  if (kind.isShownElsewhere?.(topic) === true) return undefined;
  const deservesPanel = kind.isCommandTopic ?? (await hasPublisher(topic));
  return deservesPanel ? kind : undefined;
}

/** Adds a panel for each new topic. It is also the page's heartbeat: it reconnects if the server does not answer. */
async function discover(): Promise<void> {
  const listing = await ros.read<{ topics: string[]; types: string[] }>('/rosapi/topics');
  if (listing === undefined) {
    if (ros.isSilent) ros.reconnect();
    return;
  }
  const found = new Map<string, PanelKind>();
  for (const [index, topic] of listing.topics.entries()) {
    const kind = await kindOfNewPanel(topic, listing.types[index]);
    if (kind !== undefined) found.set(topic, kind);
  }
  // They are added together, so that none shows for a moment in another's place.
  for (const [topic, kind] of found) {
    // Another round of discovery may have added the panel during the wait.
    if (!isShown(topic)) addPanel(topic, kind);
  }
  nothingFound.hidden = panels.some(({ topic }) => !topic.startsWith('/diagnostics'));
}

function draw(): void {
  requestAnimationFrame(draw);
  const nowMs = performance.now();
  for (const { panel } of panels) panel.draw(nowMs);
  links.draw(nowMs);
}

document.body.append(
  element('header', {}, element('h1', {}, 'taxelkit'), connection.badge),
  links.element,
  connection.notice,
  nothingFound,
  main,
);
ros.connect(takeToken());
setInterval(() => void discover(), DISCOVERY_PERIOD_MS);
draw();
