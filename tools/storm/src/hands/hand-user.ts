import { SetParameters } from '@taxelkit/standard-msgs';
import type { Commander } from '../gateway-client.js';
import type { LimitValues } from './limit-judge.js';

/** Whether a driver is to carry a command out, as far as stalls of its process decide that. */
export type Freshness = 'fresh' | 'doubtful' | 'too old';

/** Sends commands through one driver's topics and services, and tells the judges what was asked. */
export interface HandUser<Command> {
  /** True while a command of this user has the hand to itself. */
  readonly isBusy: boolean;
  act(command: Command, freshness: Freshness): void;
  openAll(): void;
  /** Called when the judges have been told of new limits for all fingers. */
  noteNewLimits(): void;
  /** Called when the driver's process is gone. */
  leave(): void;
}

const PARAMETER_NAMES = { speed: 'finger_speed', forceLimit: 'finger_force_limit' } as const;
/** The code of rcl_interfaces/ParameterType. */
const INTEGER = 2;

export function limitParameters({ speed, forceLimit }: Partial<LimitValues>): Record<string, number> {
  return {
    ...(speed !== undefined && { [PARAMETER_NAMES.speed]: speed }),
    ...(forceLimit !== undefined && { [PARAMETER_NAMES.forceLimit]: forceLimit }),
  };
}

export function setLimitParameters(
  commander: Commander,
  nodeName: string,
  limits: Partial<LimitValues>,
): void {
  const parameters = Object.entries(limitParameters(limits)).map(([name, value]) => ({
    name,
    value: { type: INTEGER, integer_value: BigInt(value) },
  }));
  // A call fails when the driver ends.
  commander.callService(SetParameters, `${nodeName}/set_parameters`, { parameters }).catch(() => undefined);
}
