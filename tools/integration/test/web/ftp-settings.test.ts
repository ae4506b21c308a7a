import { parameters } from '@taxelkit/testing';
import type { Locator, Page } from 'playwright-core';
import { useFreshPages } from '../browser-page.js';
import { buttonIn, callService, recordCommands, repeatUntil, textIn } from '../page-actions.js';
import '../peers.js';
import { TcpRelay } from '../tcp-relay.js';
import { simulate, taxelkit } from '../web-stack.js';

const RING_SPEED = 'Power-on speed of ring';
const RING_FORCE = 'Power-on force of ring';

let page: Page;
useFreshPages((freshPage) => (page = freshPage));

async function startHand(): Promise<{ tell: (line: string) => Promise<string>; relay: TcpRelay }> {
  const { port, tell } = await simulate('inspire-ftp');
  const values = { ip: '127.0.0.1', port: new URL(port).port, unitree_dds: false };
  const driver = taxelkit(['run', 'inspire_hand_driver', '--web', '0', ...parameters(values)]);
  const [url] = await driver.waitFor(/http:\S+\d\//);
  const relay = await TcpRelay.start(url);
  await page.goto(relay.url);
  return { tell, relay };
}

async function openForm(tab: Page): Promise<Locator> {
  const panel = tab.getByRole('region', { name: '/inspire_hand/r/state' });
  await panel.getByText('Settings', { exact: true }).click();
  await panel.getByLabel(RING_SPEED).and(tab.locator(':enabled')).waitFor();
  return panel;
}

async function write(form: Locator, label: string, value: string): Promise<void> {
  await form.getByLabel(label).fill(value);
  await repeatUntil(textIn(form, /^Write: (Wrote|Nothing differs)/), () => buttonIn(form, 'Write').click());
}

it('writes only what was edited, so that a limit from another page stays', async () => {
  const commands = recordCommands(page);
  await startHand();
  const form = await openForm(page);
  const otherPage = await page.context().browser().newPage();
  await otherPage.goto(page.url());
  await write(await openForm(otherPage), RING_FORCE, '300');
  await otherPage.close();

  await write(form, RING_SPEED, '321');
  expect(commands.events.at(-1)?.args).toEqual({
    settings: {
      hand_id: 0,
      baud_rate: 0,
      ip: '',
      power_on_speeds: [-1, 321, -1, -1, -1, -1],
      power_on_forces: [-1, -1, -1, -1, -1, -1],
    },
  });
  expect(await callService(page, '/inspire_hand/r/read_settings')).toMatchObject({
    settings: {
      power_on_speeds: [1000, 321, 1000, 1000, 1000, 1000],
      power_on_forces: [1000, 300, 1000, 1000, 1000, 1000],
    },
  });
  expect(await form.getByLabel(RING_FORCE).inputValue()).toBe('300');
});

it('shows what the hand has after a reset or a restart, and saves nothing that it did not show', async () => {
  const commands = recordCommands(page);
  page.on('dialog', (dialog) => dialog.accept());
  const { tell, relay } = await startHand();
  const form = await openForm(page);
  const ringSpeed = (): Promise<string> => form.getByLabel(RING_SPEED).inputValue();

  await write(form, RING_SPEED, '321');
  await repeatUntil(textIn(form, /^Factory reset: The hand/), () => buttonIn(form, 'Factory reset').click());
  expect(await ringSpeed()).toBe('1000');

  await write(form, RING_SPEED, '322');
  await form.getByLabel(RING_FORCE).fill('300');
  await tell('restart 1');
  await textIn(form, /^A restart, a reset or another client/).waitFor();
  expect([await ringSpeed(), await form.getByLabel(RING_FORCE).inputValue()]).toEqual(['1000', '300']);

  // This restart comes between the form's last reading and the press's arrival.
  await write(form, RING_SPEED, '323');
  relay.pause('toServer');
  await repeatUntil(textIn(form, 'Save…'), () => buttonIn(form, 'Save').click());
  await tell('restart 1');
  relay.resume();
  await textIn(form, /^(Save failed|A restart)/).waitFor();
  await form.getByLabel(RING_SPEED).and(page.locator(':enabled')).waitFor();
  expect(await ringSpeed()).toBe('1000');
  expect(commands.events.map(({ service }) => service)).not.toContain('/inspire_hand/r/save');

  await repeatUntil(textIn(form, /^Save: .*present speeds/), () => buttonIn(form, 'Save').click());
  await tell('unplug 1');
  await form.getByLabel(RING_SPEED).and(page.locator(':disabled')).waitFor();
  await textIn(form, /^Stale/).waitFor();
  expect(await form.locator('.buttons button:enabled, .slider input:enabled').count()).toBe(0);
});
