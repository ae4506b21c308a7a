// A user's TypeScript project. `prefix` is `taxelkit/` or `@taxelkit/`, according to how taxelkit was installed.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@taxelkit/testing';

/** The project has this of its own, and taxelkit cannot work with it. */
export const OTHER_ZOD = 'zod@3.23.8';

/** No skipLibCheck, so every declaration that these files reach must be whole. */
export const TSC = [
  join(repositoryRoot, 'node_modules/.bin/tsc'),
  ...['--strict', '--declaration', '--module', 'nodenext', 'main.ts', 'every-entry.ts'],
];

const entryNames = readdirSync(join(repositoryRoot, 'packages')).flatMap((name) => {
  const { exports } = JSON.parse(
    readFileSync(join(repositoryRoot, 'packages', name, 'package.json'), 'utf8'),
  );
  const subpaths = Object.keys(exports).filter(
    (subpath) => !['./package.json', './internal'].includes(subpath),
  );
  return subpaths.map((subpath) => name + subpath.slice(1));
});

const myNode = (prefix) => `
  import { UsageError } from '${prefix}foundation';
  import { defineNode, z } from '${prefix}ros-runtime';
  import { String } from '${prefix}standard-msgs';

  export default defineNode({
    name: 'greeter',
    executable: 'greeter_node',
    summary: 'Greets',
    parameters: z.object({ text: z.string().default('hello') }),
    setup(node, { text }) {
      if (text === 'rude') throw new UsageError('RUDE', 'Be polite');
      const publisher = node.createPublisher(String, 'greeting');
      node.createTimer({ periodMs: 10 }, () => publisher.publish({ data: text }));
      return { letterCount: text.length };
    },
  });`;

const main = (prefix) => `
  import { TaxelkitError } from '${prefix}foundation';
  import { FtpHand } from '${prefix}inspire-ftp-hand';
  import { Runtime } from '${prefix}ros-runtime';
  import greeter from './my-node.js';

  const hand = await FtpHand.open({ ip: 'sim' });
  const touch = await hand.readTouch();
  // @ts-expect-error: the types are real, not any
  touch.nothing;
  console.log(touch.fingerfour_tip_touch.length);
  await hand.bus.close();

  const runtime = await Runtime.create();
  try {
    // @ts-expect-error: the node has no such parameter
    await runtime.add(greeter, { txet: 'hi' });
  } catch (error) {
    if (error instanceof TaxelkitError) console.log(error.code);
  }
  const { letterCount } = await runtime.add(greeter, { text: 'hi' });
  console.log(letterCount.toFixed(0));
  await runtime.stop();`;

/** What `main.js` prints. The fingertip has nine taxels. */
export const MAIN_OUTPUT = '9\nPARAMETER_INVALID\n2';

export function writeUserProject(folder, prefix) {
  const everyEntry = entryNames.map((name, index) => `export * as entry${index} from '${prefix}${name}';`);
  writeFileSync(join(folder, 'every-entry.ts'), everyEntry.join('\n'));
  writeFileSync(join(folder, 'my-node.ts'), myNode(prefix));
  writeFileSync(join(folder, 'main.ts'), main(prefix));
}
