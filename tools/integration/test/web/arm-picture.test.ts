import { parameters, scratchFile } from '@taxelkit/testing';
import { useFreshPages } from '../browser-page.js';
import { repeatUntil, withholdWebGl } from '../page-actions.js';
import '../peers.js';
import { openViewer, simulate } from '../web-stack.js';

/** A stall of the machine can hide a move, so a test may have to make several. */
const MAX_MOVES = 6;

let page;
let panel;
let sceneRequests;
useFreshPages((freshPage) => {
  page = freshPage;
  panel = page.getByRole('region', { name: '/joint_states' });
  sceneRequests = [];
  page.on('request', (request) => request.url().includes('arm-scene') && sceneRequests.push(request.url()));
});

const SIMULATED_PX100 = { robot_model: 'px100', port: 'sim' };
const open = (values, executable = 'xs_sdk') => openViewer(page, ['run', executable, ...parameters(values)]);
const shows = (text) => panel.getByText(text).first().waitFor();
const picture = () => panel.getByRole('application', { name: 'The arm in 3D' });

/** The four joints of a px100. A silent one reads NaN. */
function homeMadeMotorConfig() {
  const joints = ['waist', 'shoulder', 'elbow', 'wrist_angle'];
  const config = {
    port: 'sim',
    joint_order: joints,
    sleep_positions: [0, 0, 0, 0],
    joint_state_publisher: { update_rate: 20, read_failure_behavior: 1 },
    groups: { arm: joints },
    motors: Object.fromEntries(joints.map((name, index) => [name, { ID: index + 1 }])),
  };
  return scratchFile('home-made.yaml', JSON.stringify(config));
}

const afterFrames = (count) =>
  page.evaluate(async (frames) => {
    for (let frame = 0; frame < frames; frame++) await new Promise(requestAnimationFrame);
  }, count);

/** Notes in `window.pictures` how many pixels of each WebGL picture have the arm's blue, and the ghost's orange. */
function recordPictures() {
  window.pictures = [];
  let isPending = false;
  const count = (gl) => {
    isPending = false;
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
    const pixels = new Uint8Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    const counts = { blue: 0, orange: 0 };
    for (let index = 0; index < pixels.length; index += 4) {
      const redOverBlue = pixels[index] - pixels[index + 2];
      if (redOverBlue < -70) counts.blue += 1;
      if (redOverBlue > 30) counts.orange += 1;
    }
    window.pictures.push(counts);
  };
  const { drawElements } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.drawElements = function (...values) {
    if (!isPending) queueMicrotask(() => count(this));
    isPending = true;
    drawElements.apply(this, values);
  };
}

const pictures = () => page.evaluate(() => window.pictures);
const pictureAfter = (count) => page.waitForFunction((seen) => window.pictures.length > seen, count);

it('fetches three only once the arm is in view, and then draws only when something has changed', async () => {
  await page.addInitScript(recordPictures);
  // Too low for more than the page's heading.
  await page.setViewportSize({ width: 900, height: 50 });
  await open({ robot_model: 'px100' }, 'xs_sdk_sim');
  await shows(/^Tip: /);
  await afterFrames(10);
  expect(sceneRequests).toEqual([]);

  await page.setViewportSize({ width: 900, height: 700 });
  await pictureAfter(0);
  expect(sceneRequests).toHaveLength(1);
  await afterFrames(5);
  const drawn = await pictures();
  expect(drawn.at(-1).blue).toBeGreaterThan(100);
  await afterFrames(30);
  expect(await pictures()).toEqual(drawn);

  await picture().press('ArrowLeft');
  await pictureAfter(drawn.length);
});

it('follows the arm, with a ghost at the goal until it has arrived', async () => {
  await page.addInitScript(recordPictures);
  await open(SIMULATED_PX100);
  await shows('The driver reports px100.');
  await pictureAfter(0);
  const hasSeenGhost = async () => (await pictures()).some(({ orange }) => orange > 100);
  expect(await hasSeenGhost()).toBe(false);

  // The URDF's tip at zero is at x 248.575 and z 193.1.
  await repeatUntil(panel.getByText('Tip: x 249, y 0, z 193 mm'), () =>
    panel.getByRole('button', { name: 'Home' }).click(),
  );
  for (let move = 0; move < MAX_MOVES; move++) {
    const isToTheLeft = move % 2 === 0;
    const tip = panel.getByText(isToTheLeft ? 'Tip: x 0, y 249, z 193 mm' : 'Tip: x 249, y 0, z 193 mm');
    await repeatUntil(tip, () => panel.getByLabel('Joint waist').fill(isToTheLeft ? '1.571' : '0'));
    if (await hasSeenGhost()) break;
  }
  expect(await hasSeenGhost()).toBe(true);
  await page.waitForFunction(() => window.pictures.at(-1).orange === 0);
});

it('ends the picture at a joint that was not read', async () => {
  await page.addInitScript(recordPictures);
  const { port, tell } = await simulate('dynamixel', '--robot-model', 'px100');
  await open({ robot_model: 'px100', port, motor_configs: homeMadeMotorConfig() });
  await shows(/^Tip: /);
  await pictureAfter(0);
  await tell('unplug 1');
  await shows('No reading of waist, so the picture ends there.');
  // All that is left is the base, which has no blue part.
  await page.waitForFunction(() => window.pictures.at(-1).blue === 0);
  await tell('plug 1');
  await page.waitForFunction(() => window.pictures.at(-1).blue > 100);
});

it('draws an arm of unknown model only when the user has chosen one that has its joints', async () => {
  await open({ motor_configs: homeMadeMotorConfig() }, 'xs_sdk_sim');
  await shows('The model is unknown.');
  await panel.getByLabel('Model in the picture').selectOption('wx250s');
  await shows('This arm has other joints than wx250s');
  expect([await picture().isVisible(), sceneRequests]).toEqual([false, []]);

  await panel.getByLabel('Model in the picture').selectOption('px100');
  await shows('Tip: x 249, y 0, z 193 mm');
  await picture().waitFor();
});

it.each([
  ['without WebGL', () => page.addInitScript(withholdWebGl), /needs WebGL 2.*sliders still work/, 0],
  [
    'when three cannot be fetched',
    () => page.route(/arm-scene/, (route) => route.abort()),
    /could not be loaded.*sliders still work/,
    1,
  ],
])(
  'moves the arm by its sliders %s, and says why there is no picture',
  async (_, spoil, reason, requests) => {
    await spoil();
    await open(SIMULATED_PX100);
    await shows(reason);
    const arrived = panel.getByRole('row', { name: 'waist' }).getByText('0.500');
    await repeatUntil(arrived, () => panel.getByLabel('Joint waist').fill('0.5'));
    expect(await picture().isVisible()).toBe(false);
    expect(sceneRequests).toHaveLength(requests);
  },
);
