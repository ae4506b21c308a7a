import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser } from 'playwright-core';
import { nativeRequire } from './native-require.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Headless Chromium from `TAXELKIT_CHROMIUM` or `PATH`, kept from calling home. */
export function launchChromium(env: NodeJS.ProcessEnv = process.env): Promise<Browser> {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.TAXELKIT_CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (executablePath === undefined)
    throw new Error('Chromium is needed: apt-get install chromium, or set TAXELKIT_CHROMIUM');
  const { chromium } = nativeRequire('playwright-core') as typeof import('playwright-core');
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath, args, env });
}
