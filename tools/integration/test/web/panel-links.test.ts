import { parameters } from '@taxelkit/testing';
import { useFreshPages } from '../browser-page.js';
import '../peers.js';
import { openViewer } from '../web-stack.js';

const BENCH = [
  'run',
  'xs_sdk_sim',
  'rh56_driver',
  'inspire_hand_driver',
  ...parameters({ robot_model: 'px100', serial_port: 'sim', ip: 'sim', unitree_dds: false }),
];

let page;
useFreshPages((freshPage) => (page = freshPage));

const link = (name) => page.getByRole('navigation', { name: 'Panels' }).getByRole('link', { name });

/** Waits until the panel has the keyboard's focus, and begins just below the bar of links. */
const arrivalAt = (topic) =>
  page.waitForFunction((id) => {
    const card = document.getElementById(id);
    if (card === null || card !== document.activeElement) return false;
    const bar = document.querySelector('nav').getBoundingClientRect();
    return bar.top === 0 && Math.abs(card.getBoundingClientRect().top - bar.bottom) < 2;
  }, topic);

async function openBench() {
  await openViewer(page, BENCH);
  for (const topic of ['/joint_states', '/hands/state', '/inspire_hand/r/state'])
    await page.getByRole('region', { name: topic }).getByRole('slider').first().waitFor();
}

it('jumps to a panel by its link, and by its address', async () => {
  await page.setViewportSize({ width: 900, height: 520 });
  await openBench();
  await link('Diagnostics').waitFor();
  const titles = await page.getByRole('link').allInnerTexts();
  expect(titles).toEqual(['Interbotix arm', 'Inspire RH56', 'Inspire FTP', 'Diagnostics']);

  await link('Inspire RH56').press('Enter');
  await arrivalAt('/hands/state');
  const address = page.url();
  expect(new URL(address).hash).toBe('#/hands/state');

  await page.goto('about:blank');
  await page.goto(address);
  await arrivalAt('/hands/state');
});

it('folds the links into a menu on a phone, where nothing scrolls sideways', async () => {
  await page.setViewportSize({ width: 320, height: 560 });
  await openBench();
  expect(await page.getByRole('link').count()).toBe(0);
  await page.getByRole('button', { name: 'Jump to a panel' }).click();
  await link('Inspire FTP').waitFor();
  const overflowsPx = await page
    .locator('html, nav, nav ul')
    .evaluateAll((parts) => parts.map((part) => part.scrollWidth - part.clientWidth));
  expect(overflowsPx).toEqual([0, 0, 0]);

  await link('Inspire FTP').click();
  await arrivalAt('/inspire_hand/r/state');
  expect(await page.getByRole('link').count()).toBe(0);
});
