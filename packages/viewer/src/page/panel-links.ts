import { element, setText } from './dom.js';
import './panel-links.css';

/** Titles seldom change. */
const REFRESH_PERIOD_MS = 250;
/** Panels grow as their first messages come, and push those below them down. */
const SETTLING_MS = 5000;
const USER_INPUTS = ['wheel', 'pointerdown', 'keydown'];

interface Entry {
  card: HTMLElement;
  link: HTMLAnchorElement;
  title: HTMLElement;
  topic: HTMLElement;
}

/** A heading's own words, without what it holds in further elements. */
const titleOf = (card: HTMLElement): string =>
  card.querySelector('h2')?.firstChild?.textContent?.trim() ?? '';

const isInAddress = ({ link }: Entry): boolean => link.hash === location.hash;

/** A link to each panel, in a bar that stays on the screen. A panel's address is its topic, as in `#/hands/state`. */
export class PanelLinks {
  readonly #list = element('ul');
  /** On a small screen, the links fold away behind this button. */
  readonly #menuButton = element('button', { type: 'button', 'aria-expanded': 'false' }, 'Jump to a panel');
  readonly element = element('nav', { 'aria-label': 'Panels', hidden: '' }, this.#menuButton, this.#list);
  readonly #entries: Entry[] = [];
  /** The browser looks for the address's panel only while the page loads, when there is none yet. */
  #arrival: { entry: Entry; untilMs: number } | undefined;
  #hasUserTakenOver = false;
  #refreshedMs = -Infinity;

  constructor(panelArea: HTMLElement) {
    const observer = new ResizeObserver(() => {
      // Whatever is scrolled to, or gets the focus, must not end up under the bar.
      document.documentElement.style.scrollPaddingTop = `${this.element.offsetHeight}px`;
      this.#keepArrivalInView();
    });
    observer.observe(this.element);
    observer.observe(panelArea);
    const noteInput = (): void => {
      // Typing the token comes before any panel, and does not count.
      if (this.#entries.length > 0) this.#hasUserTakenOver = true;
    };
    for (const type of USER_INPUTS) addEventListener(type, noteInput, { passive: true });

    addEventListener('click', ({ target }) => {
      const wasOpen = this.#menuButton.ariaExpanded === 'true';
      this.#menuButton.ariaExpanded = String(target === this.#menuButton && !wasOpen);
    });
    this.element.addEventListener('keydown', ({ key }) => {
      if (key !== 'Escape') return;
      this.#menuButton.ariaExpanded = 'false';
      this.#menuButton.focus();
    });
  }

  /** The card must be on the page already, and be labelled with its topic. */
  add(card: HTMLElement, position: number): void {
    card.id = card.getAttribute('aria-label') ?? '';
    // A link then moves the keyboard's focus too.
    card.tabIndex = -1;
    const title = element('span', {}, titleOf(card));
    const topic = element('span', { class: 'quiet', hidden: '' }, ` ${card.id}`);
    const link = element('a', { href: `#${card.id}` }, title, topic);
    const entry = { card, link, title, topic };
    this.#list.insertBefore(element('li', {}, link), this.#list.children.item(position));
    this.#entries.push(entry);
    this.element.hidden = this.#entries.length < 2;

    if (!isInAddress(entry) || this.#hasUserTakenOver) return;
    this.#arrival = { entry, untilMs: performance.now() + SETTLING_MS };
    card.focus({ preventScroll: true });
    this.#keepArrivalInView();
  }

  draw(nowMs: number): void {
    if (nowMs - this.#refreshedMs < REFRESH_PERIOD_MS) return;
    this.#refreshedMs = nowMs;
    const titles = this.#entries.map(({ card }) => titleOf(card));
    for (const entry of this.#entries) {
      const title = titleOf(entry.card);
      setText(entry.title, title);
      const isTitleUnique = titles.indexOf(title) === titles.lastIndexOf(title);
      entry.topic.hidden = isTitleUnique;
      entry.link.ariaCurrent = isInAddress(entry) ? 'location' : null;
      entry.card.classList.toggle('linked', isInAddress(entry));
    }
  }

  #keepArrivalInView(): void {
    if (this.#arrival === undefined || this.#hasUserTakenOver) return;
    const { entry, untilMs } = this.#arrival;
    if (performance.now() > untilMs || !isInAddress(entry)) return;
    entry.card.scrollIntoView();
  }
}
