import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readBag } from '@taxelkit/recording';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { CompressedImage, Image, String as Text } from '@taxelkit/standard-msgs';
import { scratchFolder } from '@taxelkit/testing';
import { python } from '../peers.js';
import { taxelkit } from '../web-stack.js';

it("records episodes of an rclpy camera that starts later, each with the camera's latched name", async () => {
  const folder = scratchFolder();
  const topics = '/camera/image_raw,/camera/compressed,/camera/name,/absent';
  const run = taxelkit(
    ['run', 'touch_processor_node', '--episodes', folder, '--record-topics', topics],
    'ros',
  );
  await run.waitFor(/absent is recorded if it appears/);
  const answers = await python('camera_peer.py').succeeded();
  expect(answers.map((line) => JSON.parse(line))).toEqual(
    ['000000', '000001'].flatMap((number) => [
      { success: true, message: `Recording episode_${number}.mcap` },
      { success: true, message: expect.stringMatching(/^Saved .* No message came on \/absent\.$/) },
    ]),
  );
  expect(await run.interrupt()).toBe(0);

  expect(readdirSync(folder)).toHaveLength(2);
  for (const name of readdirSync(folder)) {
    const messages = [];
    for await (const message of readBag(join(folder, name))) messages.push(message);
    const on = (wanted, type) =>
      messages.filter(({ topic }) => topic === wanted).map(({ cdr }) => codecFor(type).decode(cdr));
    expect(messages[0].topic).toBe('/camera/name');
    expect(on('/camera/name', Text)).toEqual([{ data: 'wrist' }]);
    expect([...on('/camera/image_raw', Image)[0].data]).toEqual(Array(9216).fill(7));
    expect([...on('/camera/compressed', CompressedImage)[0].data]).toEqual([1, 2, 3]);
  }
});
