import { useFreshPages } from '../browser-page.js';
import { recordCommands, repeatUntil } from '../page-actions.js';
import '../peers.js';
import { simulatedGrasp, taxelkit } from '../web-stack.js';

const MAX_ATTEMPTS = 4;

let page;
let panel;
useFreshPages((freshPage) => (page = freshPage));

async function open(commandArguments, topic) {
  const [url] = await taxelkit(commandArguments).waitFor(/http:\S+\d\//);
  await page.goto(url);
  panel = page.getByRole('region', { name: topic });
}

const text = (words) => panel.getByText(words, { exact: true }).first();
const button = (name) => panel.getByRole('button', { name, exact: true });

/** Presses a button by keyboard, and gives the answer that the panel shows. */
async function press(name, label = name) {
  const outcome = panel.getByRole('status');
  await outcome.evaluate((line) => (line.textContent = ''));
  await button(name).and(page.locator(':enabled')).press('Enter');
  // A press can also end at a step before its own, as Grasp does if its choice of a thing has expired.
  return outcome.filter({ hasText: new RegExp(`^${label}:|failed:`) }).textContent();
}

/** Whether this comes to be. A stall of the machine stops or refuses a grasp, so it grasps again as a user would. */
async function graspsUntil(result) {
  const wanted = text(result);
  const ruined = text(/^(Crushed|Dropped|lost)$/);
  const stopped = text(/^(open|fault)$/);
  for (;;) {
    await wanted.or(ruined).or(stopped).first().waitFor();
    if (await wanted.isVisible()) return true;
    if (await ruined.isVisible()) return false;
    const answer = await press('Grasp');
    if (answer.includes('Release first')) return false;
  }
}

async function triesOnce(thing, gripped, steps) {
  const answer = await press(thing, 'Choose');
  if (!answer.startsWith('Choose:')) return false;
  await text(/^Press Grasp/).waitFor();
  if (!(await graspsUntil(gripped))) return false;
  for (const [name, result] of steps) {
    const stepAnswer = await press(name);
    if (!stepAnswer.startsWith(`${name}:`)) return false;
    if (!(await graspsUntil(result))) return false;
  }
  return true;
}

/** A stall at the wrong moment can cost the thing, so a fresh one is tried. */
async function tryThing(thing, gripped, steps = []) {
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    if (await triesOnce(thing, gripped, steps)) return;
  }
  throw new Error(`Every try with the ${thing} failed. The panel says: ${await panel.innerText()}`);
}

it('picks up an egg in the demo, which a fixed force crushes, and drops a can with too little', async () => {
  await open(['demo', '--port', '0'], '/gripper/grasp_reflex/state');
  await text('Press Grasp to close the fingers until they touch.').waitFor();
  expect(await page.locator('main > section').first().ariaSnapshot()).toContain('Reflex grasp');
  expect(await press('Shake')).toMatch(/^Shake failed: Lift it first/);

  await tryThing('egg', /Press Lift/, [
    ['Lift', /Press Shake/],
    ['Shake', /Press Fill/],
    ['Fill', /it is whole/],
  ]);
  expect(await panel.locator('figcaption').textContent()).toMatch(/^120 g .* raised [345]\d mm/);
  await press('Release');
  await panel.getByRole('img', { name: 'The gripper and the egg, which is released' }).waitFor();
  expect(await panel.locator('.stamp').isVisible()).toBe(false);

  await panel.getByLabel('Fixed force').press('Space');
  await panel.getByLabel('Force in newtons').fill('10');
  await tryThing('egg', 'Crushed');
  await panel.getByLabel('Force in newtons').fill('2');
  await tryThing('full can', /Press Lift/, [['Lift', 'Dropped']]);

  expect(await page.getByRole('heading', { name: 'Reflex grasp' }).count()).toBe(1);
  expect(await page.getByRole('heading', { name: 'Interbotix arm' }).count()).toBe(1);
}, 400_000);

it('offers Grasp, Release and the measured forces where it finds no simulator', async () => {
  const commands = recordCommands(page);
  const hideTruth = ['-r', 'sim_gripper:sim_gripper/state:=elsewhere'];
  await open(['run', '--web', '0', ...(await simulatedGrasp()), ...hideTruth], '/grasp_reflex/state');
  await text('20.0 N').waitFor();
  expect(await panel.getByRole('button').allTextContents()).toEqual(['Grasp', 'Release']);
  expect(await graspsUntil('holding')).toBe(true);
  await repeatUntil(text('open'), () => button('Release').click());

  // Space scrolls, and does not press the button that was last clicked.
  const nextCommand = commands.next();
  await page.keyboard.press('Space');
  await press('Grasp');
  expect(await nextCommand).toMatchObject({ service: '/grasp_reflex/grasp' });
});
