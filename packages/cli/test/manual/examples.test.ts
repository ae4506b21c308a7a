// Runs the manual's examples that need no ROS and no device. SHOW_SKIPPED=1 lists the others, each with its reason.
import { killSpawnedProcesses } from '@taxelkit/testing';
import { MANUAL_PAGES, readPage } from './markdown.js';
import { planPage } from './plan-page.js';
import { runPage } from './run-page.js';

/** This only ends a page whose ready line never comes. */
const PAGE_TIMEOUT_MS = 300_000;

afterEach(killSpawnedProcesses);

it.each(MANUAL_PAGES)(
  'the examples of %s work',
  async (page) => {
    const steps = await planPage(readPage(page));
    const skipped = steps.filter(({ skip }) => skip).map(({ text, skip }) => `${page}: ${text}\n  ${skip}\n`);
    if (process.env.SHOW_SKIPPED) process.stderr.write(skipped.join(''));
    await runPage(steps);
  },
  PAGE_TIMEOUT_MS,
);
