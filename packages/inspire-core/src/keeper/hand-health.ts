import type { Bus } from '@taxelkit/device-link';
import type { HandKeeper } from './hand-keeper.js';

/** What a driver's polls show of a hand. The first of these that holds is the one that counts. */
export type HandCondition =
  | { name: 'missing'; reason: string; hasTimedOut: boolean }
  | { name: 'faulty'; faults: readonly string[] }
  | { name: 'partly read'; unread: readonly string[] }
  | { name: 'busy'; activity: string }
  | { name: 'ready' };

interface Summary {
  level: 'ok' | 'warn' | 'error';
  message: string;
}

function summarise(condition: HandCondition): Summary {
  switch (condition.name) {
    case 'missing':
      return { level: 'error', message: condition.reason };
    case 'faulty':
      return { level: 'error', message: condition.faults.join('; ') };
    case 'partly read':
      return { level: 'warn', message: `Not read, or out of range: ${condition.unread.join(', ')}` };
    case 'busy':
      return { level: 'ok', message: condition.activity };
    case 'ready':
      return { level: 'ok', message: 'Ready' };
  }
}

/** A hand's line on `/diagnostics`. It is never "Ready" while the hand awaits something, or another program has its port. */
export function handHealth(condition: HandCondition, hand: { keeper: HandKeeper; bus: Bus }): Summary {
  const { level, message } = summarise(condition);
  const { awaited } = hand.keeper;
  const { sharingProblem } = hand.bus;
  const notes = awaited === undefined ? [] : [`It awaits ${awaited}`];
  // The error of a timeout names the other programs itself.
  const isSharingNamed = condition.name === 'missing' && condition.hasTimedOut;
  if (sharingProblem !== undefined && !isSharingNamed) notes.push(sharingProblem);
  if (notes.length === 0) return { level, message };
  const sentences = condition.name === 'ready' ? notes : [message, ...notes];
  return { level: level === 'ok' ? 'warn' : level, message: sentences.join('. ') };
}
