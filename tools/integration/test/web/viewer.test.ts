import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, launchChromium, parameters, scratchFolder, ScriptedServer } from '@taxelkit/testing';
import '../peers.js';
import { makeCertificates, startSecureStack, taxelkit, TOKEN } from '../web-stack.js';

let browser;
let certificates;
let page;
let problems;

beforeAll(async () => {
  // The CA is trusted in the way that the manual gives, in a home folder of its own.
  certificates = await makeCertificates();
  const home = scratchFolder();
  const database = join(home, '.pki/nssdb');
  mkdirSync(database, { recursive: true });
  execFileSync('certutil', ['-d', `sql:${database}`, '-N', '--empty-password']);
  execFileSync('certutil', [
    '-d',
    `sql:${database}`,
    '-A',
    '-t',
    'C,,',
    '-n',
    'taxelkit',
    '-i',
    certificates.ca,
  ]);
  browser = await launchChromium({ ...process.env, HOME: home });
});
afterAll(() => browser.close());

beforeEach(async () => {
  page = await browser.newPage();
  problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'request',
    (request) => /^(data:|https?:\/\/127\.0\.0\.1:)/.test(request.url()) || problems.push(request.url()),
  );
  page.on(
    'console',
    (message) => message.text().includes('Content Security') && problems.push(message.text()),
  );
});
afterEach(async () => {
  await page.close();
  expect(problems).toEqual([]);
});

const panel = (topic) => page.getByRole('region', { name: topic });
const shows = (scope, text) => scope.getByText(text).first().waitFor();

/** The colour at a place, given as shares of the map's width and height. */
const colourAt = (across, down) =>
  panel('/x_taxel_2f')
    .locator('.skin-map')
    .evaluate(
      (canvas, [x, y]) =>
        canvas
          .getContext('2d')
          .getImageData(x * canvas.width, y * canvas.height, 1, 1)
          .data.slice(0, 3)
          .join(),
      [across, down],
    );

it('asks for the token over TLS, and takes it from the form or the address', async () => {
  const { port } = await startSecureStack(certificates);
  await page.goto(`https://127.0.0.1:${port}/`);
  await page.getByLabel('Token').fill('wrong');
  await page.keyboard.press('Enter');
  await shows(page, 'not accepted');
  await page.getByLabel('Token').fill(TOKEN);
  await page.keyboard.press('Enter');
  await shows(panel('/x_taxel_2f'), /^Live/);

  const other = await browser.newPage();
  await other.goto(`https://127.0.0.1:${port}/#token=${encodeURIComponent(TOKEN)}`);
  await shows(other, /^Live/);
  expect(other.url()).toBe(`https://127.0.0.1:${port}/`);
  await other.close();
});

it('shows the demo, works by keyboard and on a phone, goes stale, and reconnects', async () => {
  const port = String(await freePort());
  const demo = taxelkit(['demo', '--port', port]);
  await page.goto((await demo.waitFor(/http:\S+/))[0]);
  const hand = panel('/x_taxel_ah');
  await shows(hand, 'left Allegro hand');
  await shows(hand, /^Live, \d+ Hz/);
  await shows(panel('/diagnostics'), 'xela_server2_2f: stream');

  await hand.getByRole('button', { name: 'Zero' }).focus();
  for (const key of ['Tab', 'ArrowRight', 'ArrowUp']) await page.keyboard.press(key);
  await shows(hand, 'x_taxel_0_02_uSPa44_08_joint');

  const background = () => page.locator('body').evaluate((body) => getComputedStyle(body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).not.toBe(light);
  await page.setViewportSize({ width: 320, height: 640 });
  await page
    .locator('html')
    .evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBe(320);

  await demo.interrupt();
  await shows(page, 'Disconnected');
  await shows(hand, /^Stale/);
  expect(await hand.locator('.readings').evaluate((readings) => getComputedStyle(readings).filter)).toContain(
    'grayscale',
  );
  taxelkit(['demo', '--port', port]);
  await shows(hand, /^Live/);
});

it('draws a press where it is, zeroes it, and keeps names as text', async () => {
  const server = await ScriptedServer.start();
  const name = '<img/src=x>';
  const config = join(scratchFolder({ 'ids.yaml': `"${name}": {gen_frame_list: true}` }), 'ids.yaml');
  const values = { ws_host: '127.0.0.1', ws_port: server.port, frame_ids_yaml: config };
  const run = taxelkit(['run', 'xela_server2_2f_node', '--web', '0', ...parameters(values)]);
  const [socket] = await server.connections.take(1);
  const integer = Array(27).fill(30_000);
  const sending = setInterval(
    () => socket.send(JSON.stringify({ message: 1, 1: { sensor: 1, model: name, integer } })),
    20,
  );
  try {
    await page.goto((await run.waitFor(/http:\S+/))[0]);
    const pad = panel('/x_taxel_2f');
    await shows(pad, 'Total load');

    // The middle of a 3 × 3 pad, which lies below the row of its label.
    const map = pad.locator('.skin-map');
    const { width, height } = await map.boundingBox();
    await map.click({ position: { x: width / 2, y: height * 0.61 } });
    await shows(pad, `01_${name}_05_joint`);
    await shows(pad, 'not measured');
    expect(await page.locator('img').count()).toBe(0);
    integer[14] += 10_000;
    const fullPress = pad.getByText(/^10,000 counts/).and(pad.locator('dd:visible'));
    await fullPress.waitFor();
    expect([await colourAt(0.5, 0.61), await colourAt(0.5, 0.84)]).toEqual(['253,231,37', '68,1,84']);

    await pad.getByRole('button', { name: 'Zero' }).click();
    await fullPress.waitFor({ state: 'detached' });
    expect(await colourAt(0.5, 0.61)).toBe('68,1,84');
  } finally {
    clearInterval(sending);
    await server.close();
  }
});
