import { readdirSync } from 'node:fs';
import { launchChromium, scratchFolder } from '@taxelkit/testing';
import '../peers.js';
import { taxelkit } from '../web-stack.js';

let browser;
beforeAll(async () => (browser = await launchChromium(process.env)));
afterAll(() => browser.close());

it("records the demo's episodes by buttons and keys", async () => {
  const folder = scratchFolder();
  const [url] = await taxelkit(['demo', '--port', '0', '--episodes', folder]).waitFor(/http:\S+\d\//);
  const page = await browser.newPage();
  const problems = [];
  const calls = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('websocket', (socket) =>
    socket.on('framesent', ({ payload }) => {
      const { service } = JSON.parse(payload);
      if (service?.startsWith('/episodes/')) calls.push(service.split('/')[2]);
    }),
  );
  await page.goto(url);
  const panel = page.getByRole('region', { name: '/episodes/status' });
  const button = (name) => panel.getByRole('button', { name, exact: true });
  const answer = (pattern) => panel.getByRole('status').filter({ hasText: pattern }).waitFor();
  const row = (pattern) => panel.locator('dl > div').filter({ hasText: pattern }).waitFor();
  await row(/^\/gripper\/pads[\d.]+ Hz$/);
  await row(/^\/commands\/joint_singlesilent$/);

  await page.keyboard.press('s');
  await answer(/Stop failed: No episode/);
  await button('Start').click();
  await row(/^Time(?!0:00)\d+:\d\d$/);
  await button('Stop').click();
  await answer(/Saved episode_000000.mcap.*No message came on .*\/commands\/joint_single/);
  await row(/^Saved1$/);

  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement('input'), { id: 'note' })),
  );
  await page.locator('#note').press('r');
  await page.locator('input[type=range]:enabled:visible').first().focus();
  await page.keyboard.press('Alt+r');
  // The second of these is an auto-repeat.
  await page.keyboard.down('r');
  await page.keyboard.down('r');
  await page.keyboard.up('r');
  await answer(/Recording episode_000001.mcap/);
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Shift+Backspace');
  await answer(/Discarded episode_000001.mcap/);
  expect(calls).toEqual(['start', 'stop', 'start', 'discard']);
  expect(readdirSync(folder)).toEqual(['episode_000000.mcap']);

  for (const width of [1280, 700, 360]) {
    await page.setViewportSize({ width, height: 800 });
    const stop = await button('Stop').boundingBox();
    const discard = await button('Discard').boundingBox();
    const gap = Math.max(discard.x - stop.x - stop.width, stop.x - discard.x - discard.width);
    expect(gap).toBeGreaterThan(48);
  }
  expect(problems).toEqual([]);
});
