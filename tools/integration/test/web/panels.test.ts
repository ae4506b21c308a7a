import { parameters } from '@taxelkit/testing';
import { useFreshPages } from '../browser-page.js';
import { repeatUntil, textIn } from '../page-actions.js';
import '../peers.js';
import { openViewer, simulate, taxelkit } from '../web-stack.js';

let page;
useFreshPages((freshPage) => (page = freshPage));

async function open(executable, values, topic) {
  await openViewer(page, ['run', executable, ...parameters(values)]);
  return page.getByRole('region', { name: topic });
}

const shows = (scope, text) => textIn(scope, text).waitFor();

it('moves RH56 hands by slider and gesture, and shows their faults', async () => {
  const { port, tell } = await simulate('rh56', '--ideal');
  const panel = await open('rh56_driver', { serial_port: port }, '/hands/state');
  const [right, left] = ['Right hand', 'Left hand'].map((name) => panel.getByRole('group', { name }));
  await repeatUntil(textIn(left, '345'), () => left.getByLabel('Left hand index').fill('345'));
  const closedPinky = textIn(right.getByRole('row', { name: 'pinky' }), '0');
  await repeatUntil(closedPinky, () => right.getByRole('button', { name: 'Point' }).click());
  tell('error 1 ring 1');
  await shows(right.getByRole('row', { name: 'ring' }), 'stall');
  tell('unplug 2');
  await shows(left, /Hand 2 is silent/);
  expect(await left.getByLabel('Left hand index').isDisabled()).toBe(true);
  expect(await left.getByRole('button', { name: 'Point' }).isDisabled()).toBe(true);
  await right.getByRole('button', { name: 'Point' }).click({ trial: true });
});

it('shows an FTP grasp, and changes and saves a setting, asking before a risky one', async () => {
  const { port, tell } = await simulate('inspire-ftp', '--object', '800');
  const link = { ip: '127.0.0.1', port: new URL(port).port };
  const panel = await open('inspire_hand_driver', { ...link, unitree_dds: false }, '/inspire_hand/r/state');
  const press = (name) => panel.getByRole('button', { name, exact: true }).click();
  await repeatUntil(textIn(panel, 'Bend fingers: acknowledged'), () => press('Bend fingers'));
  const canvas = await panel.getByTitle('fingerfour_top').locator('canvas').elementHandle();
  await page.waitForFunction((map) => map.getContext('2d').getImageData(4, 5, 1, 1).data[1] > 150, canvas);

  await panel.getByText('Settings').click();
  await panel.getByLabel('Power-on speed of ring').fill('1001');
  await press('Write');
  await shows(panel, /out of range/);
  await panel.getByLabel('Power-on speed of ring').fill('321');
  await panel.getByLabel('IP address').fill('10.0.0.9');
  const questions = [];
  page.on('dialog', (dialog) =>
    questions.push(dialog.message()) === 1 ? dialog.dismiss() : dialog.accept(),
  );
  await press('Write');
  await shows(panel, 'Nothing was written');
  await repeatUntil(textIn(panel, /Wrote 2 of the settings/), () => press('Write'));
  await repeatUntil(textIn(panel, /Restart it/), () => press('Save'));
  expect(questions[1]).toMatch(/IP address from 192.168.11.210 to 10.0.0.9/);
  await tell('restart 1');
  const [settings] = await taxelkit([
    'inspire-ftp',
    'read',
    '--json',
    '--ip',
    link.ip,
    '--port',
    link.port,
  ]).succeeded();
  expect(JSON.parse(settings)).toMatchObject({
    ip: '10.0.0.9',
    powerOnSpeeds: [1000, 321, 1000, 1000, 1000, 1000],
  });
});

it('draws a left FTP hand as a left one, whatever its name', async () => {
  const values = { ip: 'sim', unitree_dds: false, side: 'l', topic_suffix: 'spare' };
  const panel = await open('inspire_hand_driver', values, '/inspire_hand/spare/state');
  await shows(panel, 'Left hand');
  const thumb = await panel.getByTitle('fingerfive_top').boundingBox();
  const littleFinger = await panel.getByTitle('fingerone_top').boundingBox();
  expect(thumb.x).toBeLessThan(littleFinger.x);
});

it('moves an arm, warns before it lets go, and shows a fault', async () => {
  const { port, tell } = await simulate('dynamixel', '--robot-model', 'px100');
  const panel = await open('xs_sdk', { robot_model: 'px100', port }, '/joint_states');
  const row = (name) => panel.getByRole('row', { name });
  await shows(row('waist'), 'position');
  await repeatUntil(textIn(row('shoulder'), '0.000'), () =>
    panel.getByRole('button', { name: 'Home' }).click(),
  );
  await tell('fault 3 overload');
  await shows(row('elbow'), /overload/);
  page.on('dialog', (dialog) => (dialog.message().includes('collapse') ? dialog.accept() : dialog.dismiss()));
  await repeatUntil(textIn(row('waist'), 'limp'), () =>
    panel.getByRole('button', { name: 'Torque off' }).click(),
  );
});

it('has the whole bench live in the demo, with contact and slip, and refuses a second copy', async () => {
  const demo = taxelkit(['demo', '--port', '0']);
  const [url, port] = await demo.waitFor(/http:\S+:(\d+)\//);
  await page.goto(url);
  const panel = (name) => page.getByRole('region', { name });
  for (const topic of [
    '/x_taxel_2f',
    '/x_taxel_ah',
    '/hands/state',
    '/inspire_hand/r/state',
    '/joint_states',
  ])
    await shows(panel(topic), /^Live/);
  await shows(panel('/inspire_hand/r/state'), 'Contact');
  await shows(panel('/x_taxel_2f'), 'Slipping');
  const second = taxelkit(['demo', '--port', port]);
  expect([await second.exited, second.output]).toEqual([
    1,
    expect.stringMatching(/another program has that port/),
  ]);
  expect(await demo.interrupt()).toBe(0);
});
