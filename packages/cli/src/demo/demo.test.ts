import { bin } from '../../test/taxelkit.js';

it('prints plain lines when not on a terminal, and ignores a sourced ROS', async () => {
  const demo = bin('taxelkit', ['demo', '--port', '0'], { TAXELKIT_BACKEND: 'ros' });
  await demo.waitFor(/^\/x_taxel_2f frame \d+: uSPa46 #1 peak/);
  expect(await demo.interrupt()).toBe(0);
  expect(demo.output).not.toContain('\x1b');
});

it('stops by itself after --duration', async () => {
  expect(await bin('taxelkit', ['demo', '--duration', '0.1', '--port', '0']).exited).toBe(0);
});
