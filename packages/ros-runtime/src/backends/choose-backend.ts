import { UsageError } from '@taxelkit/foundation';
import type { BackendKind } from './backend.js';

export interface BackendChoice {
  kind: BackendKind;
  reason: string;
}

export function chooseBackend(environment: NodeJS.ProcessEnv = process.env): BackendChoice {
  const { TAXELKIT_BACKEND: requested, ROS_DISTRO: distribution } = environment;
  if (requested) {
    const kind = requested.trim().toLowerCase();
    if (kind === 'ros' || kind === 'embedded') return { kind, reason: `TAXELKIT_BACKEND is ${kind}` };
    throw new UsageError('USAGE', `TAXELKIT_BACKEND cannot be "${requested}": it takes ros or embedded`);
  }
  return distribution
    ? { kind: 'ros', reason: `ROS_DISTRO is ${distribution}` }
    : { kind: 'embedded', reason: 'ROS_DISTRO is not set' };
}
