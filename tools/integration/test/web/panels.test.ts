import { launchChromium, parameters } from '@taxelkit/testing';
import '../peers.js';
import { taxelkit } from '../web-stack.js';

let browser;
let page;
let problems;
beforeAll(async () => (browser = await launchChromium(process.env)));
afterAll(() => browser.close());
beforeEach(async () => {
  page = await browser.newPage();
  problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
});
afterEach(async () => {
  await page.close();
  expect(problems).toEqual([]);
});

async function simulate(...words) {
  const simulator = taxelkit(['sim', ...words, '--tcp', '0']);
  const [port] = await simulator.waitFor(/tcp:\S+/);
  return { port, tell: (line) => simulator.child.stdin.write(`${line}\n`) };
}

async function open(executable, values, topic) {
  const [url] = await taxelkit(['run', executable, '--web', '0', ...parameters(values)]).waitFor(
    /http:\S+\d\//,
  );
  await page.goto(url);
  return page.getByRole('region', { name: topic });
}

const shows = (scope, text) => scope.getByText(text, { exact: true }).first().waitFor();

it('moves RH56 hands by slider and gesture, and shows their faults', async () => {
  const { port, tell } = await simulate('rh56');
  const panel = await open('rh56_driver', { serial_port: port }, '/hands/state');
  const [right, left] = ['Right hand', 'Left hand'].map((name) => panel.getByRole('group', { name }));
  await left.getByLabel('Left hand index').fill('345');
  await shows(left, '345');
  await right.getByRole('button', { name: 'Point' }).click();
  await shows(right.getByRole('row', { name: 'pinky' }), '0');
  tell('error 1 ring 1');
  await shows(right.getByRole('row', { name: 'ring' }), 'stall');
  tell('unplug 2');
  await shows(left, /Hand 2 is silent/);
  expect(await left.getByLabel('Left hand index').isDisabled()).toBe(true);
});
