import { freePort, parameters, ScriptedServer } from '@taxelkit/testing';
import { useFreshPages } from '../browser-page.js';
import '../peers.js';
import { openViewer } from '../web-stack.js';

const REST_COUNTS = 30_000;

let page;
useFreshPages((freshPage) => (page = freshPage));

const heading = (panel, name) => panel.getByRole('heading', { name }).waitFor();

/** Waits for a band in the plot: a column of pixels that has nearly this colour for half of the plot's height. */
async function showsBand(panel, colour) {
  const canvas = await panel
    .getByRole('img', { name: 'The last 10 seconds' })
    .locator('canvas')
    .elementHandle();
  const hasBand = ([plot, channels]) => {
    const { width, height } = plot;
    if (width === 0) return false;
    const { data } = plot.getContext('2d').getImageData(0, 0, width, height);
    const countByColumn = Array(width).fill(0);
    for (let pixel = 0; pixel < width * height; pixel++) {
      const isSimilar = channels.every((value, channel) => Math.abs(data[4 * pixel + channel] - value) < 60);
      if (isSimilar && data[4 * pixel + 3] > 0) countByColumn[pixel % width] += 1;
    }
    return countByColumn.some((count) => count > height / 2);
  };
  await page.waitForFunction(hasBand, [canvas, colour], { polling: 500 });
}

it('plots the sum over the pad until a taxel is picked, and goes back to it', async () => {
  const server = await ScriptedServer.start();
  const opening = openViewer(page, [
    'run',
    'xela_server2_2f_node',
    ...parameters({ ws_host: '127.0.0.1', ws_port: server.port }),
  ]);
  const [socket] = await server.connections.take(1);
  // x, y and z for each of 16 taxels.
  const integer = Array(48).fill(REST_COUNTS);
  const send = () => socket.send(JSON.stringify({ message: 1, 1: { sensor: 1, model: 'uSPa44', integer } }));
  const sending = setInterval(send, 20);
  try {
    await opening;
    const pad = page.getByRole('region', { name: '/x_taxel_2f' });
    const value = (text) => pad.getByRole('definition').filter({ hasText: text }).first().waitFor();
    await heading(pad, 'Total load');
    await value(/^0 counts$/);
    await pad.getByText('To mark contact and slip, run touch_processor_node').waitFor();
    integer[3 * 5 + 2] += 1000;
    integer[3 * 10 + 2] += 2500;
    await value(/^3,500 counts$/);

    const map = pad.getByRole('application');
    await map.press('ArrowRight');
    await heading(pad, /_joint$/);
    await pad.getByRole('button', { name: 'Show total' }).click();
    await value(/^3,500 counts$/);
    await map.press('ArrowRight');
    await heading(pad, /_joint$/);
    await map.press('Escape');
    await heading(pad, 'Total load');
  } finally {
    clearInterval(sending);
    await server.close();
  }
});

it("marks contact and slip, as a touch processor in the skin's own namespace finds them", async () => {
  const port = await freePort();
  const values = {
    model_name: 'uSPa46',
    variation_mode: 'contact',
    bind_host: '127.0.0.1',
    bind_port: port,
    ws_host: '127.0.0.1',
    ws_port: port,
    xela_topics: "['/left/pads']",
  };
  const nodes = ['sim_xela_server_node', 'xela_server2_2f_node', 'touch_processor_node'];
  const remapping = ['-r', 'touch_processor:__ns:=/left', '-r', '/x_taxel_2f:=/left/pads'];
  await openViewer(page, ['run', ...nodes, ...parameters(values), ...remapping]);
  const pads = page.getByRole('region', { name: '/left/pads' });
  await pads.getByText('In contact').waitFor();
  await showsBand(pads, [0, 158, 115]);
  // The slip's red lies over the contact's green.
  await showsBand(pads, [195, 80, 65]);
});
