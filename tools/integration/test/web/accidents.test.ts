import { freePort, parameters, type EventLog } from '@taxelkit/testing';
import type { Locator, Page } from 'playwright-core';
import { useFreshPages } from '../browser-page.js';
import {
  buttonIn,
  callService,
  recordCommands,
  repeatUntil,
  textIn,
  withholdWebGl,
  type SentCommand,
} from '../page-actions.js';
import '../peers.js';
import { openViewer, simulate, taxelkit } from '../web-stack.js';

type Point = { x: number; y: number };

const PHONE = { width: 390, height: 500 };
const PX100 = { robot_model: 'px100', port: 'sim' };

let page: Page;
let arm: Locator;
let commands: EventLog<SentCommand>;
useFreshPages((freshPage) => {
  page = freshPage;
  arm = page.getByRole('region', { name: '/joint_states' });
  commands = recordCommands(page);
});
beforeEach(() => page.addInitScript(withholdWebGl));

const shifted = ({ x, y }: Point, rightPx: number, downPx: number): Point => ({
  x: x + rightPx,
  y: y + downPx,
});
const scrollYPx = (): Promise<number> => page.evaluate(() => scrollY);

/** Scrolls an enabled slider to the middle of the screen. Gives its knob, and the end of the track that is further from it. */
async function placesOn(slider: Locator): Promise<{ knob: Point; farEnd: Point }> {
  await slider.and(page.locator(':enabled')).waitFor();
  return slider.evaluate((input: HTMLInputElement) => {
    input.scrollIntoView({ block: 'center', behavior: 'instant' });
    const { left, top, width, height } = input.getBoundingClientRect();
    const share = (input.valueAsNumber - Number(input.min)) / (Number(input.max) - Number(input.min));
    const at = (part: number): Point => ({ x: left + 8 + part * (width - 16), y: top + height / 2 });
    return { knob: at(share), farEnd: at(share < 0.5 ? 1 : 0) };
  });
}

/** One finger that comes to rest before it lifts, so that the page does not scroll on. */
async function swipe(from: Point, rightPx: number, downPx: number): Promise<void> {
  const screen = await page.context().newCDPSession(page);
  const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', touchPoints: Point[], timestamp: number) =>
    screen.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp });
  await touch('touchStart', [from], Date.now() / 1000);
  for (const share of [0.1, 0.2, 0.4, 0.7, 1])
    await touch('touchMove', [shifted(from, share * rightPx, share * downPx)], Date.now() / 1000);
  await touch('touchEnd', [], Date.now() / 1000 + 0.2);
}

/** Commands go out in order, so a deliberate key step proves that nothing was sent before it. */
async function firstCommandAfterStep(slider: Locator): Promise<SentCommand> {
  await slider.and(page.locator(':enabled')).press('ArrowLeft');
  const [first] = await commands.take(1);
  return first;
}

const DEVICES = [
  {
    executable: 'xs_sdk',
    values: PX100,
    touched: 'Joint shoulder',
    stepped: 'Joint waist',
    step: { msg: { name: 'waist', cmd: expect.closeTo(-0.01, 2) } },
  },
  {
    executable: 'rh56_driver',
    values: { serial_port: 'sim' },
    touched: 'Left hand index',
    stepped: 'Left hand pinky',
    step: { args: { hand: 'left', angles: [990, -1, -1, -1, -1, -1] } },
  },
  {
    executable: 'inspire_hand_driver',
    values: { ip: 'sim', unitree_dds: false },
    touched: 'Right hand index',
    stepped: 'Right hand pinky',
    step: { args: { command: { angle_set: [990, -1, -1, -1, -1, -1] } } },
  },
];

it.each(DEVICES)(
  'lets no swipe, tap, click, wheel or scrolling key move a joint of $executable',
  async ({ executable, values, touched, stepped, step }) => {
    await page.setViewportSize(PHONE);
    await openViewer(page, ['run', executable, ...parameters(values)]);
    const slider = page.getByLabel(touched);
    const swipes = [
      ['farEnd', 0, 120],
      ['knob', 0, 120],
      ['knob', -50, 90],
    ] as const;
    for (const [start, rightPx, downPx] of swipes) {
      const places = await placesOn(slider);
      const beforePx = await scrollYPx();
      await swipe(places[start], rightPx, downPx);
      await page.waitForFunction((startPx) => scrollY < startPx, beforePx);
    }
    const { knob, farEnd } = await placesOn(slider);
    await swipe(farEnd, 0, 0);
    await swipe(farEnd, (knob.x - farEnd.x) / 2, 0);
    await swipe(knob, -4, 2);
    await page.mouse.click(farEnd.x, farEnd.y);
    await page.mouse.wheel(0, 1);

    await slider.focus();
    for (const key of ['PageUp', 'PageDown', 'ArrowUp', 'ArrowDown', 'Control+End', 'Home'])
      await page.keyboard.press(key);
    expect(await scrollYPx()).toBe(0);
    await page.keyboard.press('End');
    expect(await scrollYPx()).toBeGreaterThan(0);

    expect(await firstCommandAfterStep(page.getByLabel(stepped))).toMatchObject(step);
  },
);

it('moves a joint by a drag of its knob, by finger and by mouse', async () => {
  await page.setViewportSize(PHONE);
  await openViewer(page, ['run', 'rh56_driver', ...parameters({ serial_port: 'sim' })]);
  const hand = page.getByRole('group', { name: 'Right hand' });
  const isHalfClosed = (joint: string): Locator =>
    textIn(hand.getByRole('row', { name: joint }).getByRole('cell').nth(1), /^[3-6]\d\d$/);
  await repeatUntil(isHalfClosed('index'), async () => {
    const { knob, farEnd } = await placesOn(hand.getByLabel('index'));
    await swipe(knob, (farEnd.x - knob.x) / 2, 5);
  });
  await repeatUntil(isHalfClosed('ring'), async () => {
    const { knob, farEnd } = await placesOn(hand.getByLabel('ring'));
    await page.mouse.move(knob.x, knob.y);
    await page.mouse.down();
    await page.mouse.move((knob.x + farEnd.x) / 2, knob.y, { steps: 4 });
    await page.mouse.up();
  });
});

it('disables the controls of an arm whose state has stopped, and ends a drag for good', async () => {
  const { port, tell } = await simulate('dynamixel', '--robot-model', 'wx250s');
  await openViewer(page, ['run', 'xs_sdk', ...parameters({ robot_model: 'wx250s', port })]);
  const shoulder = arm.getByLabel('Joint shoulder');
  const { knob, farEnd } = await placesOn(shoulder);
  await page.mouse.move(knob.x, knob.y);
  await page.mouse.down();

  await tell('unplug 8');
  await textIn(arm, /8\b.*silent/).waitFor();
  await textIn(arm, /^Stale/).waitFor();
  expect(await arm.locator('button:enabled, input:enabled').count()).toBe(0);
  await tell('plug 8');
  await shoulder.and(page.locator(':enabled')).waitFor();
  await page.mouse.move(farEnd.x, farEnd.y, { steps: 3 });
  await page.mouse.up();
  expect(await firstCommandAfterStep(arm.getByLabel('Joint waist'))).toMatchObject({
    msg: { name: 'waist' },
  });
});

it('sends the sleep pose of the model that the driver has now', async () => {
  const port = String(await freePort());
  const startDriver = (model: string) =>
    taxelkit(['run', 'xs_sdk', '--web', port, ...parameters({ robot_model: model, port: 'sim' })]);
  const sleepPose = async (): Promise<number[]> => {
    const info = await callService(page, '/get_robot_info', { cmd_type: 'group', name: 'arm' });
    return (info as { joint_sleep_positions: number[] }).joint_sleep_positions;
  };
  const first = startDriver('wx250s');
  await page.goto((await first.waitFor(/http:\S+\d\//))[0]);
  await placesOn(arm.getByLabel('Joint shoulder'));
  const oldPose = await sleepPose();
  await first.interrupt();

  // This model has joints of the same names.
  startDriver('vx300s');
  await textIn(arm, 'The driver reports vx300s.').waitFor();
  await repeatUntil(textIn(arm, 'Sleep: sent'), () => buttonIn(arm, 'Sleep').click());
  const newPose = await sleepPose();
  expect(newPose).not.toEqual(oldPose);
  expect(commands.events.slice(0, newPose.length).map(({ msg }) => msg?.cmd)).toEqual(newPose);
});

it("ends an opening gripper's push although the page has been left", async () => {
  await openViewer(page, ['run', 'xs_sdk', ...parameters(PX100)]);
  await textIn(arm, 'pwm').waitFor();
  const pushes = async (pwm: number): Promise<void> => {
    const goal = { cmd_type: 'single', name: 'gripper', reg: 'Goal_PWM' };
    for (;;) {
      const { values } = (await callService(page, '/get_motor_registers', goal)) as { values: number[] };
      if (values[0] === pwm) return;
    }
  };
  const finger = arm.getByRole('row', { name: 'left finger' }).getByRole('cell').nth(1);
  const closedM = Number(await finger.textContent());
  await repeatUntil(textIn(arm, 'Open gripper: sent'), () => buttonIn(arm, 'Open gripper').click());
  await page.reload();

  await finger.filter({ hasText: /\d/, hasNotText: closedM.toFixed(3) }).waitFor();
  await pushes(0);
  expect(commands.events.map(({ msg }) => msg?.cmd)).not.toContain(0);
});
