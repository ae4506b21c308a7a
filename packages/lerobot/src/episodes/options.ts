import type { Device } from '@taxelkit/device-kit';
import { DEVICES } from '@taxelkit/devices';
import { UsageError } from '@taxelkit/foundation';

const MAX_FPS = 1000;

/** Each list of topics replaces the choice by type. An empty list, or `['none']`, leaves that feature out. */
export interface TopicOptions {
  state?: readonly string[];
  /** Command topics, or the states of a leader. */
  action?: readonly string[];
  tactile?: readonly string[];
  cameras?: readonly string[];
  /** The choice by type looks only at these. */
  topics?: readonly string[];
  exclude?: readonly string[];
}

export interface LerobotOptions extends TopicOptions {
  /** A whole number. By default, 30. */
  fps?: number;
  task?: string;
  robotType?: string;
  /** Also puts all touch into `observation.environment_state`, which LeRobot's own policies read. */
  environmentState?: boolean;
  /** Adds a zero to a state or an action of one number. LeRobot loads that as a scalar, on which ACT fails. */
  padScalars?: boolean;
  /** The longest time for which a sensor may be silent. By default, 0.5. */
  maxGapSec?: number;
  /** An episode does not wait for its commands to begin. Until they do, the measured positions are the action. */
  startWithSensors?: boolean;
  /** Leaves out the episodes that would be refused. */
  skipBad?: boolean;
  /** Takes recordings that are cut short or damaged, or lost messages, if their data passes all other checks. */
  allowLosses?: boolean;
  /** Replaces a dataset. */
  overwrite?: boolean;
  /** Descriptions of your own devices. Those of taxelkit's are always known. */
  devices?: readonly Device[];
  signal?: AbortSignal;
  onProgress?: (step: 'Checking' | 'Writing', share: number) => void;
  /** Gets lines that say what was chosen. */
  onReport?: (line: string) => void;
  onWarning?: (warning: string) => void;
}

export type Settings = LerobotOptions &
  Required<Pick<LerobotOptions, 'fps' | 'task' | 'maxGapSec' | 'devices'>>;

export function withDefaults(options: LerobotOptions): Settings {
  const { fps = 30, task = 'demonstration', maxGapSec = 0.5, devices = [] } = options;
  if (!Number.isInteger(fps) || fps < 1 || fps > MAX_FPS)
    throw new UsageError('USAGE', `fps takes a whole number from 1 to ${MAX_FPS}`);
  if (!Number.isFinite(maxGapSec) || maxGapSec <= 0)
    throw new UsageError('USAGE', 'maxGapSec takes seconds above 0');
  if (task.trim() === '') throw new UsageError('USAGE', 'The task cannot be empty');
  return { ...options, fps, task, maxGapSec, devices: [...devices, ...DEVICES] };
}
