import fc from 'fast-check';
import { sequencesOf } from '../storm.js';
import { cableFault, type CableFault } from '../stormy-cable.js';
import { ARM_NAMES, CONSTANTS, JOINT_COUNT, type ArmSetup } from './arms.js';

export const MODE_NAMES = [
  'velocity',
  'position',
  'pwm',
  'current',
  'ext_position',
  'current_based_position',
] as const;
export type ModeName = (typeof MODE_NAMES)[number];

const WRITTEN = ['Profile_Velocity', 'Position_P_Gain', 'Goal_PWM', 'PWM_Limit', 'Goal_Velocity'] as const;
const LOSABLE = ['Operating_Mode', 'Torque_Enable', 'Drive_Mode', 'Profile_Velocity', 'Goal_PWM'] as const;

/** A group's name, or the number of a joint. */
export type Who = 'arm' | 'all' | number;

export type UserEvent =
  | { do: 'set mode'; who: Who; mode: ModeName; profile: 'time' | 'velocity'; profileValue: number }
  /** `level` is in tenths of a radian, of a radian a second, or in tens of PWM or milliamps. */
  | { do: 'command'; who: Who; level: number }
  | { do: 'trajectory'; who: Who; levels: number[]; isNamedBackwards: boolean }
  | { do: 'torque'; who: Who; isOn: boolean }
  | { do: 'reboot'; who: Who; enables: boolean }
  | { do: 'write'; who: Who; register: (typeof WRITTEN)[number]; value: number }
  | { do: 'read'; who: Who; register: keyof typeof CONSTANTS };

export type ArmEvent =
  | UserEvent
  | CableFault
  | { do: 'lose writes'; register: (typeof LOSABLE)[number]; id: number; forMs: number }
  | { do: 'unplug'; id: number; forMs: number }
  /** Of one servo, or with ID 0 of all. */
  | { do: 'power loss'; id: number; forMs: number }
  /** By hand, if a user has released it. */
  | { do: 'push'; joint: number; steps: number }
  /** What the user does meanwhile waits for the end of the stall. */
  | { do: 'stall'; forMs: number; meanwhile?: UserEvent }
  | { do: 'restart'; after: 'crash' | 'shutdown'; downMs: number }
  | { do: 'shut down' };

const joint = fc.nat(JOINT_COUNT - 1);
const who = fc.oneof(joint, fc.constantFrom<Who>('arm', 'all'));
const level = fc.oneof(fc.constant(0), fc.integer({ min: -12, max: 12 }), fc.integer({ min: 3, max: 12 }));
const id = fc.integer({ min: 1, max: 4 });
const forMs = fc.constantFrom(50, 300, 1000);
const named = <Name extends string>(name: Name): fc.Arbitrary<Name> => fc.constant(name);

type Weighted<Event> = [weight: number, fc.Arbitrary<Event>][];

const oneOf = <Event>(choices: Weighted<Event>): fc.Arbitrary<Event> =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const userEvents: Weighted<UserEvent> = [
  [12, fc.record({ do: named('command'), who, level })],
  [
    10,
    fc.record({
      do: named('set mode'),
      who,
      mode: fc.constantFrom(...MODE_NAMES),
      profile: fc.constantFrom('time', 'velocity'),
      profileValue: fc.constantFrom(0, 60, 200),
    }),
  ],
  [4, fc.record({ do: named('torque'), who, isOn: fc.boolean() })],
  [
    4,
    fc.record({
      do: named('trajectory'),
      who,
      levels: fc.array(level, { minLength: 1, maxLength: 6 }),
      isNamedBackwards: fc.boolean(),
    }),
  ],
  [
    4,
    fc.record({
      do: named('write'),
      who,
      register: fc.constantFrom(...WRITTEN),
      value: fc.constantFrom(0, 90, 400),
    }),
  ],
  [
    3,
    fc.record({
      do: named('read'),
      who,
      register: fc.constantFrom(...(Object.keys(CONSTANTS) as (keyof typeof CONSTANTS)[])),
    }),
  ],
  [1, fc.record({ do: named('reboot'), who, enables: fc.boolean() })],
];

const mishaps: Weighted<ArmEvent> = [
  [12, cableFault],
  [3, fc.record({ do: named('lose writes'), register: fc.constantFrom(...LOSABLE), id, forMs })],
  [2, fc.record({ do: named('unplug'), id, forMs })],
  [2, fc.record({ do: named('power loss'), id: fc.oneof(fc.constant(0), id), forMs })],
  [1, fc.record({ do: named('push'), joint, steps: fc.constantFrom(-900, 800, 5000) })],
  [
    2,
    fc.record({ do: named('stall'), forMs, meanwhile: oneOf(userEvents) }, { requiredKeys: ['do', 'forMs'] }),
  ],
  [
    2,
    fc.record({
      do: named('restart'),
      after: fc.constantFrom('crash', 'crash', 'shutdown'),
      downMs: fc.constantFrom(0, 1000),
    }),
  ],
  [1, fc.record({ do: named('shut down') })],
];

const rarely = fc.constantFrom(false, false, false, true);

const setup: fc.Arbitrary<ArmSetup> = fc.record({
  arm: fc.constantFrom(...ARM_NAMES),
  keepsOldGoals: fc.boolean(),
  wakesOnGoal: rarely,
  startsBeyondLimit: rarely,
  isViaGateway: fc.boolean(),
  latencyMs: fc.constantFrom(0, 0, 0, 16),
  usesDefaults: fc.constantFrom(false, false, false, false, false, true),
  watchdogMs: fc.constantFrom(undefined, undefined, 0, 200),
  updateRateHz: fc.constantFrom(0, 0, 0, 5, 5, 5, 10, 10, 10, 20, 20, 100),
});

export const armSequences = sequencesOf(setup, oneOf<ArmEvent>([...userEvents, ...mishaps]));
