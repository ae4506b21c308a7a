import { Runtime } from '@taxelkit/ros-runtime';
import { EventLog, scratchFile } from '@taxelkit/testing';
import { xelaAhNode } from './index.js';

it.each([
  ['left', 'XR23AHLCPP', 0],
  ['r', 'XR23AHRCPP', 1],
])('publishes the %s hand as 18 modules, each taxel with its own values', async (side, model, digit) => {
  const integer = Array.from({ length: 3 * 368 }, (_, index) => index);
  const path = scratchFile(
    'hand.json',
    JSON.stringify({ message: 1, 1: { sensor: 1, model, integer, calibrated: integer } }),
  );
  const runtime = await Runtime.create({ backend: 'embedded', onLog: () => undefined });
  await runtime.add(xelaAhNode, { input_json_path: path, playback_interval_ms: 1, hand_side: side });
  const messages = new EventLog();
  runtime
    .createNode('probe')
    .subscribe(runtime.publishedTopics().get('/x_taxel_ah'), '/x_taxel_ah', messages.record);
  await runtime.start();
  const [{ x_modules }] = await messages.take(1);
  await runtime.stop();

  // The thumb's base begins at index 13 of the frame.
  const [{ frame_ids, taxels, forces }] = x_modules;
  expect(x_modules).toHaveLength(18);
  expect([frame_ids[0], taxels[0], forces[0]]).toEqual([
    `x_taxel_${digit}_01_uSPa44_01_joint`,
    { x: 39, y: 40, z: 41 },
    { x: 39, y: 40, z: 41 },
  ]);
});
