import { readdirSync } from 'node:fs';
import { parameters, scratchFolder, type SpawnedProcess } from '@taxelkit/testing';
import type { Locator, Page } from 'playwright-core';
import { useFreshPages } from '../browser-page.js';
import { buttonIn, callService, repeatUntil, textIn, withholdWebGl } from '../page-actions.js';
import '../peers.js';
import { TcpRelay } from '../tcp-relay.js';
import { simulatedGrasp, taxelkit } from '../web-stack.js';

let page: Page;
useFreshPages((freshPage) => (page = freshPage));

const panel = (topic: string): Locator => page.getByRole('region', { name: topic });
const says = (scope: Locator, outcome: RegExp): Promise<void> => textIn(scope, outcome).waitFor();
const reading = (scope: Locator, joint: string): Locator =>
  scope.getByRole('row', { name: joint }).getByRole('cell').nth(1);

async function openThroughRelay(words: string[]): Promise<{ server: SpawnedProcess; relay: TcpRelay }> {
  const server = taxelkit(['run', '--web', '0', ...words]);
  const [url] = await server.waitFor(/http:\S+\d\//);
  const relay = await TcpRelay.start(url);
  await page.addInitScript(withholdWebGl);
  page.on('dialog', (dialog) => dialog.accept());
  await page.goto(relay.url);
  return { server, relay };
}

/** Presses until the panel shows that the command is under way, which it stays while the relay holds it. */
const pressHeld = (scope: Locator, label: string): Promise<void> =>
  repeatUntil(textIn(scope, `${label}…`), () => buttonIn(scope, label).first().click());

/** Returns when every press so far is over a second old. */
async function outlivePresses(): Promise<void> {
  const lastPressMs = await page.evaluate(() => performance.now());
  await page.waitForFunction((pressedMs) => performance.now() > pressedMs + 1000, lastPressMs);
}

/** The page gives up a connection on which it hears nothing. */
async function outliveConnection(relay: TcpRelay): Promise<void> {
  relay.pause('toPage');
  await page.getByText('Disconnected').waitFor();
}

it.each([
  ['that the connection outlives', 'failed', outlivePresses],
  ['that ends the connection', 'the page does not know', outliveConnection],
])('carries out no press after a network stall %s, and says "%s"', async (_stall, verdict, outlive) => {
  const values = {
    robot_model: 'px100',
    'xs_sdk:port': 'sim',
    serial_port: 'sim',
    ip: 'sim',
    unitree_dds: false,
  };
  const { relay } = await openThroughRelay([
    'xs_sdk',
    'rh56_driver',
    'inspire_hand_driver',
    ...parameters(values),
  ]);
  const arm = panel('/joint_states');
  const rh56 = panel('/hands/state');
  const rightHand = rh56.getByRole('group', { name: 'Right hand' });
  const ftp = panel('/inspire_hand/r/state');
  await textIn(arm, 'position').waitFor();
  await buttonIn(rightHand, 'Close').waitFor();
  await textIn(reading(ftp, 'index'), '1000').waitFor();

  // The states still arrive, so the controls stay enabled however slowly the test presses them.
  relay.pause('toServer');
  await pressHeld(rh56, 'Close');
  await pressHeld(ftp, 'Bend fingers');
  await pressHeld(arm, 'Torque off');
  await outlive(relay);
  relay.resume();
  await says(rh56, new RegExp(`^Close:? ${verdict}`));
  await says(ftp, new RegExp(`^Bend fingers:? ${verdict}`));
  await says(arm, new RegExp(`^Torque off:? ${verdict}`));

  // A late press would have closed the index finger by the time that this fresh one has moved the thumb.
  for (const hand of [rightHand, ftp]) {
    const thumb = textIn(reading(hand, 'thumb rotation'), /^(5[89]|6[01])\d$/);
    await repeatUntil(thumb, () => hand.getByLabel('thumb rotation', { exact: false }).first().fill('600'));
    expect(await reading(hand, 'index').textContent()).toBe('1000');
  }
  const torque = { cmd_type: 'group', name: 'arm', reg: 'Torque_Enable' };
  expect(await callService(page, '/get_motor_registers', torque)).toEqual({ values: [1, 1, 1, 1] });
});

it("counts a goal's age from the press, although the page first asks the driver for its modes", async () => {
  const { relay } = await openThroughRelay(['xs_sdk', ...parameters({ robot_model: 'px100', port: 'sim' })]);
  const arm = panel('/joint_states');
  await textIn(arm, 'position').waitFor();
  const shoulderBefore = await reading(arm, 'shoulder').textContent();
  const elbowBefore = await reading(arm, 'elbow').textContent();

  relay.pause('toServer');
  await pressHeld(arm, 'Home');
  // The second of these waits in the page, behind the first.
  await arm.getByLabel('Joint shoulder').fill('-0.5');
  await arm.getByLabel('Joint elbow').fill('0.5');
  await outlivePresses();
  relay.resume();
  await says(arm, /^(Home|Move) failed/);

  await repeatUntil(textIn(reading(arm, 'waist'), '0.500'), () => arm.getByLabel('Joint waist').fill('0.5'));
  expect(await reading(arm, 'shoulder').textContent()).toBe(shoulderBefore);
  expect(await reading(arm, 'elbow').textContent()).toBe(elbowBefore);
});

it('neither releases nor discards after a stall of the server, but obeys a late stop', async () => {
  const folder = scratchFolder();
  const { server, relay } = await openThroughRelay(['--episodes', folder, ...(await simulatedGrasp())]);
  const grasp = panel('/grasp_reflex/state');
  const episodes = panel('/episodes/status');
  await repeatUntil(textIn(grasp, 'holding'), () => buttonIn(grasp, 'Grasp').click());
  await repeatUntil(textIn(episodes, 'Recording'), () => page.keyboard.press('r'));

  // The presses reach the server's socket only once the server stands still.
  relay.pause('toServer');
  await pressHeld(grasp, 'Release');
  await pressHeld(episodes, 'Discard');
  server.child.kill('SIGSTOP');
  relay.resume();
  await says(grasp, /^Release: the page does not know/);
  await says(episodes, /^Discard: the page does not know/);
  expect(await buttonIn(grasp, 'Release').isDisabled()).toBe(true);
  await page.keyboard.press('Shift+Backspace');
  await says(episodes, /^Discard failed: The recorder is not heard/);
  server.child.kill('SIGCONT');
  await says(grasp, /^Live/);
  await says(episodes, /^Recording$/);

  relay.pause('toServer');
  await pressHeld(episodes, 'Stop');
  await outlivePresses();
  relay.resume();
  await says(episodes, /^Stop: Saved/);
  expect(readdirSync(folder)).toEqual(['episode_000000.mcap']);
  expect(await grasp.getByTitle('The state of the grasp').textContent()).toMatch(/^(holding|fault)$/);
});
