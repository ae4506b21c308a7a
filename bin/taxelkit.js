#!/usr/bin/env node
// In a checkout this runs the live build. An installed copy has only what `prepare` put into dist/.
import { existsSync } from 'node:fs';

const live = new URL('../packages/cli/dist/main.js', import.meta.url);
await import(existsSync(live) ? live.href : '../dist/node_modules/@taxelkit/cli/dist/main.js');
