import type { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { Legend } from '../../colour-scale.js';
import { onPress } from '../../controls/on-press.js';
import { OutcomeLine } from '../../controls/outcome-line.js';
import { TouchFeed } from '../../controls/touch-feed.js';
import { element, setText } from '../../dom.js';
import type { Panel, PanelKind } from '../../panel.js';
import { StreamCard } from '../../stream-card.js';
import type { Module } from './skin-layout.js';
import { SkinMap } from './skin-map.js';
import { Skin } from './skin.js';
import { TaxelDetail } from './taxel-detail.js';
import { TotalLoad } from './total-load.js';
import './xela.css';

/** Just above a display's rate and a sensor's usual one. */
const THROTTLE_MS = 7;
/** Numbers that change faster cannot be read. */
const DETAIL_PERIOD_MS = 66;
/** Without new data the map is redrawn this often, to follow a change of size or theme. */
const IDLE_REDRAW_MS = 250;

class XelaPanel implements Panel {
  readonly element: HTMLElement;
  readonly #title = element('h2', {}, 'XELA uSkin');
  readonly #map = new SkinMap((index) => this.#pick(index));
  readonly #legend = new Legend();
  readonly #hint = element('p', { class: 'quiet' });
  readonly #detail = new TaxelDetail();
  readonly #plotTitle = element('h3', { 'aria-live': 'polite' });
  readonly #totalButton = element('button', { type: 'button' }, 'Show total');
  readonly #totalPlace = element('div');
  readonly #zeroButton = element(
    'button',
    { title: 'Take the present load as zero, here and in the touch processor', disabled: '' },
    'Zero',
  );
  readonly #body = element(
    'div',
    { class: 'skin', hidden: '' },
    element('div', {}, this.#map.element, this.#legend.element, this.#hint),
    element(
      'div',
      {},
      element('div', { class: 'plot-heading' }, this.#plotTitle, this.#totalButton),
      this.#totalPlace,
      this.#detail.element,
    ),
  );
  readonly #card: StreamCard;
  #skin: Skin | undefined;
  #total: TotalLoad | undefined;
  /** Undefined while the total load is plotted. */
  #picked: number | undefined;
  #dueMs = { map: 0, detail: 0 };

  constructor(
    topic: string,
    readonly touch: TouchFeed,
  ) {
    this.#card = new StreamCard(this.#title, topic, [touch.badge, this.#zeroButton], this.#body);
    this.element = this.#card.element;
    const outcome = new OutcomeLine(touch.ros);
    this.element.append(outcome.element);
    onPress(this.#zeroButton, (pressedMs) => {
      this.#skin?.zero();
      touch.tare(outcome, pressedMs);
      this.#total?.clear();
      this.#pick(this.#picked);
    });
    this.#totalButton.addEventListener('click', () => {
      this.#pick(undefined);
      // The button has just hidden itself, and the focus would be lost with it.
      this.#map.element.focus({ preventScroll: true });
    });
  }

  receive(modules: readonly Module[]): void {
    const nowMs = performance.now();
    const skin = this.#skin?.fits(modules) === true ? this.#skin : this.#adopt(new Skin(modules));
    skin.update(modules);
    this.#card.noteArrival(nowMs);
    this.#total?.add(nowMs, this.touch);
    if (this.#picked !== undefined) this.#detail.plot.add(nowMs, skin.load(this.#picked));
    this.#dueMs.map = 0;
  }

  draw(nowMs: number): void {
    this.#card.draw(nowMs);
    this.touch.draw();
    this.#zeroButton.disabled = this.#card.isStale;
    if (this.#skin === undefined) return;
    if (nowMs >= this.#dueMs.map) {
      this.#map.draw(this.#skin, this.#picked, this.touch);
      this.#dueMs.map = nowMs + IDLE_REDRAW_MS;
    }
    if (nowMs >= this.#dueMs.detail) {
      if (this.#picked === undefined) this.#total?.draw(nowMs, this.touch);
      else this.#detail.draw(this.#skin, this.#picked, nowMs);
      this.#dueMs.detail = nowMs + DETAIL_PERIOD_MS;
    }
  }

  #adopt(skin: Skin): Skin {
    this.#skin = skin;
    const { layout, scale } = skin;
    setText(this.#title, layout.title);
    this.#legend.setFullScale(`${scale.normal.toLocaleString('en')} ${scale.unit}`);
    setText(
      this.#hint,
      `Colour is pressure. Arrows are shear, up to ${scale.shear.toLocaleString('en')} ${scale.unit}. Pick a taxel to plot it.`,
    );
    this.#detail.plot.leastTop = scale.normal / 20;
    this.#body.classList.toggle('tall', layout.rows > layout.columns);
    this.#body.hidden = false;
    this.#total = new TotalLoad(skin);
    this.#totalPlace.replaceChildren(this.#total.element);
    this.#pick(undefined);
    return skin;
  }

  #pick(index: number | undefined): void {
    this.#picked = index;
    const taxel = index === undefined ? undefined : this.#skin?.layout.taxels[index];
    setText(this.#plotTitle, taxel?.name ?? 'Total load');
    this.#totalPlace.hidden = taxel !== undefined;
    this.#totalButton.hidden = taxel === undefined;
    this.#detail.element.hidden = taxel === undefined;
    this.#detail.plot.clear();
    this.#dueMs = { map: 0, detail: 0 };
  }
}

export const panelKind: PanelKind = {
  typeName: 'xela_taxel_msgs/msg/XTaxelSensorTArray',
  order: 10,
  create(topic, ros) {
    const namespace = topic.replace(/\/[^/]*$/, '');
    const panel = new XelaPanel(topic, new TouchFeed(ros, topic, namespace));
    ros.subscribe<XTaxelSensorTArray>(
      topic,
      this.typeName,
      ({ x_modules }) => panel.receive(x_modules),
      THROTTLE_MS,
    );
    return panel;
  },
};
