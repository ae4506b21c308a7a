import type { Device } from '@taxelkit/device-kit';
import * as list from './list.js';

/** The description of every device that comes with taxelkit. */
export const DEVICES: readonly Device[] = Object.values(list);
