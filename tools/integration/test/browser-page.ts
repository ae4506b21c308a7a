import { launchChromium } from '@taxelkit/testing';

/** WebGL without a graphics card is slow to start on a busy machine. */
const PATIENCE_MS = 90_000;

/** Gives each test of the calling file a fresh page, and fails the test if a script on that page throws. */
export function useFreshPages(onPage) {
  let browser;
  let page;
  let problems;
  beforeAll(async () => (browser = await launchChromium(process.env)));
  afterAll(() => browser.close());
  beforeEach(async () => {
    page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    onPage(page);
  });
  afterEach(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
}
